from fractions import Fraction

import pytest

import coalign
from coalign._scoring.scoring import PRESETS


@pytest.mark.parametrize(
    ("options", "label"),
    [
        ({}, "match 1, mismatch -1, gap -1"),
        *(({"scoring": name}, name) for name in PRESETS),
        ({"match": 0.0, "mismatch": -1, "gap": -1}, "edit"),
        ({"scoring": "blastn", "mode": "fit", "wildcard": "N"}, "blastn, mode fit, wildcard N"),
        ({"scoring": "blastp", "gap": Fraction(-1, 3)}, "BLOSUM62, gap -1/3"),
        ({"scoring": "edit", "long_gap": (-9, 0)}, "edit, long gap (-9, 0)"),
        ({"scoring": "edit", "end_gaps": {"a_end": 0}}, "edit, end gaps a_end=0"),
        ({"scoring": "lcs", "ignore_case": False, "same": ["UT"]}, "lcs, case matters, same UT"),
        ({"matrix": lambda x, y: 1, "gap": lambda *_: 0}, "matrix function, gap function"),
        ({"matrix": {("A", "A"): 1}}, "matrix, gap -1"),
    ],
)
def test_a_result_knows_what_to_call_its_scoring(options, label):
    assert coalign.align("A", "A", **options)._pair.scores.label == label
