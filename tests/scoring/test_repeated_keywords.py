"""Keywords that a loop repeats are resolved once, and never go stale."""

from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
from Bio.Align import substitution_matrices

import coalign
from coalign import CoalignWarning, InputError, Scoring
from coalign._scoring.scoring import scoring_of


@pytest.mark.parametrize("base", [None, "blastp", Scoring(matrix="PAM250")])
@pytest.mark.parametrize(
    "keywords",
    [
        lambda: {"end_gaps": {"a_start": 0, "b_end": [-2, -1]}},
        lambda: {"insertion": (-5, -1), "deletion": None},
        lambda: {"gap": Fraction(-1, 3), "end_gaps": Decimal("-0.5")},
        lambda: {"gap": numpy.float32(-2)},
        lambda: {"same": [("colour", "color")]},
        lambda: {"matrix": {("A", "A"): 2}},
        lambda: {"matrix": substitution_matrices.load("PAM30")},
    ],
)
def test_equal_keywords_are_resolved_once(base, keywords):
    assert scoring_of(base, keywords()) is scoring_of(base, keywords())


def test_a_change_between_calls_is_seen():
    ends, pairs, array = {}, {}, substitution_matrices.load("BLOSUM62")
    for value in (-1, 0):
        ends["b_end"] = pairs["A", "A"] = array["A", "A"] = value
        assert coalign.score("AC", "A", end_gaps=ends) == 1 + value
        for matrix in (pairs, array, lambda x, y: pairs[x, y]):
            assert coalign.score("A", "A", matrix=matrix) == value


def test_each_base_has_its_own_overrides():
    for match in range(100):
        assert coalign.score("A", "A", Scoring(match=match), end_gaps=(-1, -1)) == match


def test_equal_numbers_of_other_types_keep_their_meaning():
    for number, meaning in [(-0.1, Fraction(-1, 10)), (Fraction(-0.1), Fraction(-0.1))]:
        assert coalign.align("A", "", end_gaps={"b_start": number}).exact_score == meaning


def test_a_generator_is_read_once():
    assert coalign.score("U", "T", same=(group for group in ["UT"])) == 1


def test_warnings_and_errors_come_every_time():
    for _ in range(2):
        with pytest.warns(CoalignWarning, match="merge") as caught:
            coalign.score("A", "C", same=["NA", "NC"])
        assert [each.filename for each in caught] == [__file__]
        with pytest.raises(InputError, match="finite"):
            coalign.score("A", "C", gap=Decimal("sNaN"))
