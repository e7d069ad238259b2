"""NumPy's and enums' integers and strings do what `int` and `str` do."""

import io
from enum import Enum, IntEnum

import numpy
import pytest

import coalign


def written(alignments, format):
    coalign.write_alignments(alignments, file := io.StringIO(), format)
    return file.getvalue()


def with_strings(s):
    result = coalign.align(s("GAAT"), coalign.Record(s("r"), "", s("ATC")), s("blastn"), **{
        "strand": s("-"), "mode": s("fit"), "wildcard": s("N"), "same": [s("UT")],
    })  # fmt: skip
    ties, near = coalign.align("GAAT", s("GAT")), coalign.align_within("GAAT", "GAT", margin=2)
    words = coalign.align([s("a"), s("cat")], [s("cat")])
    steps, [region] = s("MMDM"), ties.regions()
    return [
        [written(each, s(f)) for each in (result, words) for f in ("pretty", "plain", "jsonl")],
        [(steps in each, each.index(steps)) for each in (ties, ties[1:], near)],
        (region.index(s("MD")), ties.index((s("GAAT"), s("GA-T")))),
        (ties.pick(s("right")), ties.bounds(s("identity")), ties.sample(9, s("seed"))),
        coalign.fill(s("AC"), s("A"), matrix=s("BLOSUM62")).scores_ending_in(s("D")),
        coalign.rescore(s("GAAT"), s("G-AT")),
        [each.b for each in coalign.align_many([(s("GAAT"), s("GAT"))], max_memory=s("1MB"))],
        coalign.word_errors([(s("a { b / c }"), s("a c")), ([s("a")], ["a"])], s("sclite")),
    ]


def with_integers(n):
    ties = coalign.align("AAAAT", "AAT", match=n(2), gap=n(-1), max_memory=n(10**6))
    near = coalign.align_within("AAAAT", "AAT", margin=n(2), max_cells=n(100))
    return [
        [(each.sample(n(3), n(7)), each.sample(n(2), n(7), False)) for each in (ties, near)],
        [(each[n(0)], each[n(-1)], [*each[n(1) : n(3)]]) for each in (ties, near, *ties.regions())],
        [each.count for each in coalign.align_many([("AA", "A")], workers=n(2))],
        near.at(n(1)).count,
    ]


@pytest.mark.parametrize("kind", [numpy.str_, lambda text: Enum("S", {"X": text}, type=str).X])
def test_strings(kind):
    assert with_strings(kind) == with_strings(str)


@pytest.mark.parametrize("kind", [numpy.int64, numpy.int32, lambda k: IntEnum("N", {"X": k}).X])
def test_integers(kind):
    assert with_integers(kind) == with_integers(int)


def test_other_numbers():
    assert coalign.score("A", "A", match=Enum("F", {"X": 0.25}, type=float).X) == 0.25
    assert coalign.Scoring(ignore_case=numpy.False_).ignore_case is False
    assert len(list(coalign.align_many([("A", "A")], workers=10**30))) == 1
