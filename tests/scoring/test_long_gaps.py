"""Two-piece gaps. The comparisons with brute force draw them too."""

import pytest

import coalign
from coalign import CoalignWarning, InputError, Scoring

from fills import EACH_FILL, EVERY_SWEEP, SCALAR, WAVEFRONTS, check_against_plain, encoded, solved
from samples import related_pair

AFFINE = {"match": 0, "mismatch": -4, "gap_open": -6, "gap_extend": -2}


def test_a_long_gap_takes_the_second_piece():
    a, b = "ACGTTGCAGTCA" + 14 * "C" + "GATTACAGGCTA", "ACGTGCAGTCAGATTACAGGCTA"
    result = coalign.align(a, b, **AFFINE, long_gap=(-16, -1))
    assert (result.score, [each.cigar for each in result]) == (
        -35,
        ["3=1D8=14D12=", "4=1D7=14D12="],
    )
    assert coalign.rescore(*result[0].rows, **AFFINE, long_gap=(-16, -1)) == -35


@pytest.mark.parametrize("length", range(9, 14))
def test_a_gap_at_the_crossover_counts_once(length):
    a, b = "GAT" + "C" * length + "TAG", "GATTAG"
    options = AFFINE | {"long_gap": (-16, -1)}
    result = coalign.align(a, b, **options)
    assert (result.score, result.count) == (max(-4 - 2 * length, -15 - length), 1)
    check_against_plain(a, b, options, EACH_FILL + EVERY_SWEEP)
    check_against_plain(b, a, options, EACH_FILL + EVERY_SWEEP)


@pytest.mark.parametrize("long_gap", [(-25, -1), (-12, -1), (-300, -1)])
def test_every_fill_on_a_longer_pair(long_gap):
    a, b = related_pair(1200, 0.1)
    pair = encoded(a[:300] + a[700:], b[:900] + b[930:], AFFINE | {"long_gap": long_gap})
    expected = solved(pair, SCALAR)
    for tuning in (WAVEFRONTS, *EVERY_SWEEP):
        assert solved(pair, tuning) == expected


def test_an_end_keeps_a_score_of_its_own():
    options = {"match": 0, "gap": -3, "long_gap": (-4, 0)}
    assert coalign.score("GGGGGA", "A", **options) == -4
    assert coalign.score("GGGGGA", "A", **options, mismatch=-9, end_gaps=-2) == -10


def test_a_long_gap_that_never_wins():
    with pytest.warns(CoalignWarning, match="long_gap has no effect"):
        scoring = Scoring(gap=-1, long_gap=(-5, -1))
    assert scoring == Scoring(gap=-1)


@pytest.mark.parametrize("value", [-5, (-5,), (5, 1), "-5,-1"])
def test_a_bad_long_gap(value):
    with pytest.raises(InputError, match="long_gap"):
        Scoring(long_gap=value)
