"""The alignments within a margin, against enumeration and with each fill."""

import math
import pickle
from collections import Counter
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coalign
from coalign._engine.fills import plain
from coalign._engine.ties import Ties
from coalign._limits import Limits

import oracle
from fills import EACH_FILL, LIMITS, SCALAR, SETS, WAVEFRONTS, aligned, banded, encoded, outcome
from samples import GLOBIN_ALPHA, GLOBIN_BETA, related_pair
from strategies import (
    SHAPES,
    gap_keys,
    scorings,
    selective_scorings,
    shaped_pair,
    small_cases,
    wavefront_scorings,
)

margins = st.integers(0, 6) | st.sampled_from([Fraction(1, 2), Fraction(7, 3), 0.25, 10**30])


def listing(alignments):
    return [(each.exact_score, each.steps) for each in alignments]


def check_ranks(result, expected):
    assert listing(result) == expected
    assert listing(reversed(result)) == expected[::-1]
    counts = Counter(score for score, _ in expected)
    assert list(result.counts.items()) == [(float(score), n) for score, n in counts.items()]
    assert result.count == len(result) == len(expected)
    for k in range(0, len(expected), len(expected) // 20 + 1):
        assert listing([result[k], result[k - len(expected)]]) == [expected[k]] * 2
        assert result.index(result[k]) == result.index(result[k].rows) == k
    for score in list(counts)[:: len(counts) // 4 + 1]:
        assert listing(result.at(score)) == [each for each in expected if each[0] == score]


def check_summaries(result, expected, case):
    pairs = [(score, set(oracle.pairs(steps))) for score, steps in expected]
    shares = Counter(pair for _, own in pairs for pair in own)
    assert result.support() == {pair: Fraction(n, len(expected)) for pair, n in shares.items()}
    best, first = pairs[0]
    assert list(result.robustness().items()) == [
        (pair, next((float(best - score) for score, own in pairs if pair not in own), math.inf))
        for pair in sorted(first)
    ]
    for stat in oracle.STATS:
        values = [oracle.statistic(stat, steps, *case) for _, steps in expected]
        assert list(result.distribution(stat).items()) == sorted(Counter(values).items())
        assert result.bounds(stat) == (min(values), max(values))


def test_the_textbook_pair():
    result = coalign.align_within("GATTACA", "GCATGCT", margin=2)
    assert (result.score, result.margin, result.counts) == (0, 2, {0: 3, -1: 12, -2: 27})
    assert repr(result) == "<NearOptimal: score 0, 42 alignments within 2, lengths 7 and 7>"


def test_globins():
    result = coalign.align_within(GLOBIN_ALPHA, GLOBIN_BETA, "blastp", margin=8)
    assert result.counts == {282: 3, 281: 9, 278: 4, 277: 3, 276: 1, 275: 16, 274: 32}


@given(small_cases(4), margins)
def test_every_answer(case, margin):
    a, b, options = case
    result, expected = (
        coalign.align_within(a, b, margin=margin, **options),
        oracle.within(*case, margin),
    )
    check_ranks(result, expected)
    check_summaries(result, expected, case)
    inside = {steps for _, steps in expected}
    for steps in oracle.every_alignment(len(a), len(b))[::7]:
        assert (steps in result) == (steps in inside)
    assert sorted(listing(result.sample(len(expected), 0, replace=False))) == sorted(expected)


@given(small_cases(), margins)
def test_each_fill_lists_what_brute_force_does(case, margin):
    pair, expected = encoded(*case), oracle.within(*case, margin)
    units = int(Fraction(margin) // pair.scores.unit)
    answers = [aligned(pair, tuning, margin=units * pair.scores.unit) for tuning in EACH_FILL]
    for total, within in [plain.align_within(pair, units, LIMITS), *answers]:
        assert listing(coalign.NearOptimal(Ties(pair, total, within.steps, within))) == expected


@given(small_cases(4), margins, st.slices(60))
def test_slices(case, margin, part):
    a, b, options = case
    result = coalign.align_within(a, b, margin=margin, **options)
    expected = list(result)[part]
    assert listing(result[part]) == listing(expected)
    assert listing(result[part][::-2]) == listing(expected[::-2])
    assert [each._index for each in result[part]] == list(range(result.count)[part])
    assert [result[part].index(each) for each in expected[:5]] == list(range(len(expected[:5])))


filters = st.tuples(st.sampled_from(["minimize", "maximize"]), st.sampled_from(oracle.STATS))
filters |= st.tuples(st.just("prefer_gaps"), gap_keys())


@given(small_cases(4), margins, st.lists(filters, min_size=1, max_size=2))
def test_filters(case, margin, chain):
    a, b, options = case
    result, expected = (
        coalign.align_within(a, b, margin=margin, **options),
        oracle.within(*case, margin),
    )
    for name, argument in chain:
        kept = set(oracle.keep(name, argument, [steps for _, steps in expected], *case))
        expected = [each for each in expected if each[1] in kept]
        lowest = result.exact_score - result._ties.margin
        result = getattr(result, name)(argument)
        assert (result.exact_score, result._ties.margin) == (
            expected[0][0],
            expected[0][0] - lowest,
        )
    check_ranks(result, expected)
    check_summaries(result, expected, case)


def solved(pair, margin, tuning):
    total, within = aligned(pair, tuning, margin=margin * pair.scores.unit)
    return outcome((total, within.whole)), within.counts


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=settings().max_examples // 3)
@given(st.integers(1, 60), st.integers(0, 10**6), st.integers(1, 9), st.data())
def test_the_band_loses_nothing_on_the_margin(shape, length, seed, margin, data):
    pair = encoded(*shaped_pair(shape, length, seed), data.draw(selective_scorings | scorings()))
    tile = data.draw(st.tuples(st.integers(1, 20), st.integers(1, 20)))
    tuning = banded(data.draw(st.sampled_from(SETS)), data.draw(st.sampled_from([1, 8])), tile)
    assert solved(pair, margin, tuning) == solved(pair, margin, SCALAR)


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=settings().max_examples // 3)
@given(st.integers(1, 60), st.integers(0, 10**6), st.integers(1, 12), wavefront_scorings())
def test_the_wavefronts_lose_nothing_on_the_margin(shape, length, seed, margin, options):
    pair = encoded(*shaped_pair(shape, length, seed), options)
    assert solved(pair, margin, WAVEFRONTS) == solved(pair, margin, SCALAR)


@given(small_cases())
def test_margin_0_is_align(case):
    a, b, options = case
    result, ties = coalign.align_within(a, b, margin=0, **options), coalign.align(a, b, **options)
    assert list(result) == list(ties)
    assert result.sample(5, seed=1) == ties.sample(5, seed=1)
    assert result.at(result.score).regions() == ties.regions()


def test_samples_are_uniform():
    result = coalign.align_within("GATTACA", "GCATGCT", margin=2)
    seen = Counter(each.steps for each in result.sample(42_000, seed=0))
    assert len(seen) == 42
    assert sum((n - 1000) ** 2 / 1000 for n in seen.values()) < 74.7  # chi squared, 41, p = 0.001


def test_scores_with_many_digits():
    options = {"match": math.pi, "mismatch": -1e-20, "gap": -math.e / 100}
    result = coalign.align_within("GATTA", "GCAT", margin=math.tau, **options)
    exact = {name: Fraction(str(value)) for name, value in options.items()}
    expected = oracle.within("GATTA", "GCAT", exact, Fraction(str(math.tau)))
    assert listing(result) == expected
    assert [result.at(score).count for score in result.counts] == list(result.counts.values())
    assert sum(result.counts.values()) == len(expected)


def test_the_plain_fill_in_strips():
    pair = encoded(*related_pair(100, 0.2), {"scoring": "blastn"})
    total, within = plain.align_within(pair, 6, Limits(max_memory=4_000_000))
    assert (outcome((total, within.whole)), within.counts) == solved(pair, 6, SCALAR)


@pytest.mark.parametrize("score", [1, -3, -0.5, Fraction(1, 3), -100])
def test_a_score_that_none_has(score):
    none = coalign.align_within("GATTACA", "GCATGCT", margin=2).at(score)
    assert (none.count, list(none), none.exact_score) == (0, [], score)


def test_strands_and_pickles():
    result = coalign.align_within(
        "GGATTACAGG", "TGTAATC", "blastn", mode="fit", strand="both", margin=12
    )
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.strand, copy.b, copy[0].cigar) == ("-", "GATTACA", "7=")
    assert listing(copy) == listing(result) != listing(result[:1])
    assert listing(pickle.loads(pickle.dumps(result[1:4]))) == listing(result)[1:4]


@pytest.mark.parametrize("margin", [-1, -1e-9, math.inf, math.nan, None, "8"])
def test_a_bad_margin(margin):
    with pytest.raises(coalign.InputError, match=r"margin .* finite number from 0 up"):
        coalign.align_within("A", "C", margin=margin)


@pytest.mark.parametrize("margin", [60, 10**6])
def test_a_margin_past_the_limits(margin):
    with pytest.raises(coalign.LimitError, match="smaller margin"):
        len(
            coalign.align_within(
                *related_pair(3000, 0.2), "blastn", margin=margin, max_memory="30MB"
            )
        )


def test_the_best_need_no_counts():
    a, b = related_pair(300, 0.2)
    result = coalign.align_within(a, b, gap=-1.0001, mismatch=-1.01, margin=30, max_memory="12MB")
    assert "uncounted" in repr(result)
    assert list(islice(result, 2)) == list(coalign.align(a, b, gap=-1.0001, mismatch=-1.01)[:2])
    assert set(result.robustness()) == set(result[0].pairs)
