"""The compiled fill gives the plain fill's DAG, however it is tuned."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coalign
from coalign._engine.encode import encode
from coalign._engine.fills import plain
from coalign._engine.fills.band import Tuning
from coalign._engine.fills.lanes import kernel_for
from coalign._engine.solve import instruction_sets, optimal_alignments, optimal_score
from coalign._limits import Limits
from coalign._scoring.scoring import rules_of

from samples import AMINO_ACIDS, mutate, random_sequence
from strategies import ALPHABET, ENDS, SHAPES, scorings, selective_scorings, shaped_pair

LIMITS = Limits()
SETS = range(len(instruction_sets()))
EVERY_KERNEL = [Tuning(*choice) for choice in product(SETS, (1, 2, 4, 8))]


def encoded(a, b, options):
    return encode(a, b, rules_of(None, options), LIMITS)


def outcome(score_and_dag):
    """A score, and a DAG in a form that ignores the order of the nodes within a cell."""
    score, dag = score_and_dag
    names = []
    for i, j, *tails in zip(dag.rows, dag.columns, *dag.before, strict=True):
        names.append((i, j, hash(tuple(names[tail] if tail >= 0 else 0 for tail in tails))))
    return score, sorted(names)


def check_against_plain(a, b, options, tunings):
    pair = encoded(a, b, options)
    expected = outcome(plain.align(pair, LIMITS))
    for tuning in tunings:
        assert outcome(optimal_alignments(pair, LIMITS, tuning)) == expected, tuning
        assert optimal_score(pair, LIMITS, tuning) == expected[0], tuning


@given(st.text(ALPHABET, max_size=24), st.text(ALPHABET, max_size=24), scorings())
def test_every_kernel_on_every_scoring(a, b, options):
    tunings = EVERY_KERNEL + [tuning._replace(tile=(1, 3)) for tuning in EVERY_KERNEL]
    check_against_plain(a, b, options, tunings)


@pytest.mark.parametrize("length", [1, 2, 3, 15, 16, 17, 18, 32, 33, 34, 64, 65, 66, 129, 257, 258])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"match": 2, "mismatch": -3, "gap_open": -4, "gap_extend": -1},
        {"matrix": "BLOSUM62", "gap": -2},
        {"matrix": "BLOSUM62", "gap_open": -10, "gap_extend": -0.5, "end_gaps": 0},
    ],
)
def test_lengths_around_the_vector_boundaries(length, options):
    generator = random.Random(length)
    a = random_sequence(generator, length, AMINO_ACIDS[:4])
    b = mutate(generator, a, 0.3, AMINO_ACIDS[:4])[:70]
    check_against_plain(a, b, options, EVERY_KERNEL)
    check_against_plain(b, a, options, EVERY_KERNEL)


def strained(shape, size):
    """Scorings whose differences grow with `size`. The 1s keep a common factor from cancelling."""
    return {
        "match": {"match": size, "mismatch": -1, "gap": -1},
        "mismatch": {"match": 1, "mismatch": -size, "gap": -1},
        "gap": {"match": 1, "mismatch": -1, "gap": -size},
        "open": {"match": 1, "mismatch": -1, "gap_open": -size, "gap_extend": -1},
        "open and match": {"match": size, "mismatch": -size, "gap_open": -size, "gap_extend": -1},
        "extend": {"match": 1, "mismatch": -1, "gap_open": -1, "gap_extend": -size},
        "free start": {"gap_open": -2 * size, "gap_extend": -size, "end_gaps": 0},
        "costly start": {"gap": -1, "end_gaps": -size},
    }[shape]


@pytest.mark.parametrize("lane_bytes", [1, 2, 4])
@pytest.mark.parametrize(
    "shape",
    ["match", "mismatch", "gap", "open", "open and match", "extend", "free start", "costly start"],
)
def test_scores_around_the_lane_limits(shape, lane_bytes):
    a, b = shaped_pair("long indel", 20, seed=3)
    a = mutate(random.Random(1), a, 0.2, ALPHABET)

    def width(size):
        pair = encoded(a, b, strained(shape, size))
        return kernel_for(pair).lane_bytes(pair)

    fits, too_large = 1, 2**32
    while too_large - fits > 1:
        middle = (fits + too_large) // 2
        fits, too_large = (middle, too_large) if width(middle) <= lane_bytes else (fits, middle)
    assert (width(fits), width(too_large)) == (lane_bytes, 2 * lane_bytes)
    limit = 2 ** (8 * lane_bytes - 1)
    banded = {"tile": (1, 4), "small_table": 0, "first_band": 1, "scout_share": 9}
    tunings = [Tuning(k, **extra) for k in SETS for extra in ({}, banded)]
    for size in (fits, too_large, limit // 2, limit - 2, limit - 1, limit, 2 * limit - 1):
        check_against_plain(a, b, strained(shape, size), tunings)


@pytest.mark.parametrize("exponent", [40, 50, 51, 52, 53, 61, 62, 63, 64, 400])
def test_scores_past_64_bits_move_to_the_plain_fill(exponent):
    large = 2**exponent
    result = coalign.align("AAAAT", "AAT", match=large + 1, mismatch=-large, gap=-large)
    assert (result.score, result.count) == (large + 3, 6)
    assert coalign.score("AAAAT", "AAT", match=large + 1, mismatch=-large, gap=-large) == large + 3


@pytest.mark.parametrize("kinds", [255, 256, 257, 65536, 65537])
def test_codes_that_differ_only_in_a_high_byte_stay_different(kinds):
    a, b = list(range(kinds)), [0, kinds - 1, 1]
    result = coalign.align(a, b, "lcs")
    assert (result.score, result.bounds("matches")) == (2, (2, 2))
    assert coalign.score(a[::-1], [0, 0, 0], "lcs") == 1
    assert coalign.score([*a, -1], [0, 0, 0], "lcs") == 1


bandings = st.builds(
    Tuning,
    instruction_set=st.sampled_from(SETS),
    # Wide lanes make for the lowest strips.
    least_lane_bytes=st.sampled_from([1, 2, 4, 8, 8]),
    tile=st.tuples(st.integers(1, 20), st.integers(1, 20)),
    first_band=st.integers(0, 4),
    small_table=st.just(0),
    scout_share=st.sampled_from([0.25, 9]),
)


@pytest.mark.parametrize("shape", SHAPES)
@given(
    length=st.integers(1, 200),
    seed=st.integers(0, 10**6),
    options=selective_scorings | scorings(),
    tuning=bandings,
)
def test_the_band_loses_no_tie(shape, length, seed, options, tuning):
    pair = encoded(*shaped_pair(shape, length, seed), options)
    whole, banded = (optimal_alignments(pair, LIMITS, each) for each in (Tuning(), tuning))
    assert outcome(banded) == outcome(whole)


@pytest.mark.parametrize("options", [{"match": 1, "mismatch": -9, "gap": 0}, {}, {"end_gaps": 0}])
@pytest.mark.parametrize("shift", range(1, 9))
def test_ties_exactly_on_the_bound(shift, options):
    """These optima match all they can, so they run along the very edge of the band."""
    tunings = [Tuning(k, 8, (1, 2), 0, 0, 9) for k in SETS]
    x, y = "A" * shift, "C" * shift
    for a, b in [(x * 2 + y * 3, x + y * 3), (x + y, y + x), ((x + y) * 3, (y + x) * 3)]:
        check_against_plain(a, b, options, tunings)
        check_against_plain(b, a, options, tunings)


@pytest.mark.parametrize("seed", range(4))
def test_the_band_against_thousands_of_uneven_matrices(seed):
    """Where letters gain very different amounts, the band's edges take every shape."""
    generator = random.Random(seed)

    def gap():
        return generator.choice([0, -1, -6]), generator.choice([0, -1, -6])

    for _ in range(settings().max_examples):
        values = generator.choice([(0, 0, 1), (-5, -1, 0, 1, 7, 13)])
        scoring = coalign.Scoring(
            matrix={pair: generator.choice(values) for pair in product(ALPHABET, repeat=2)},
            **generator.choice([{"gap": gap()[0]}, {"insertion": gap(), "deletion": gap()}]),
            end_gaps={end: gap() for end in ENDS if generator.random() < 0.2},
        )
        for shape in SHAPES * 2:
            a, b = shaped_pair(shape, generator.randint(1, 30), generator.random())
            pair = encode(a, b, rules_of(scoring, {}), LIMITS)
            tuning = Tuning(SETS[-1], 8, (generator.randint(1, 6), 3), 0, 0, 9)
            whole, banded = (optimal_alignments(pair, LIMITS, each) for each in (Tuning(), tuning))
            assert outcome(banded) == outcome(whole), (a, b, scoring)


def test_a_last_pair_just_right_of_the_band():
    a = random_sequence(random.Random(0), 5000)
    assert [each.cigar for each in coalign.align(a, a + "N", "needle-dna")] == ["5000=1I"]
    base = random_sequence(random.Random(0), 5000, AMINO_ACIDS)
    assert coalign.align(base + "AD", base + "ADDA", matrix="BLOSUM62", gap=-1).count == 2


@given(
    shape=st.sampled_from(SHAPES),
    seed=st.integers(0, 10**6),
    options=scorings(st.integers(-40, 40), st.integers(-25, 0)),
    tuning=bandings,
)
def test_the_narrowest_lane_holds_every_difference_inside_a_band(shape, seed, options, tuning):
    pair = encoded(*shaped_pair(shape, 120, seed), options)
    wide = optimal_alignments(pair, LIMITS, Tuning(least_lane_bytes=8))
    narrow = optimal_alignments(pair, LIMITS, tuning._replace(least_lane_bytes=1))
    assert outcome(narrow) == outcome(wide)


@pytest.mark.parametrize("preset", ["edit", "lcs", "blastn", "needle-dna"])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_usual_tuning_on_longer_pairs(shape, preset):
    pair = encode(*shaped_pair(shape, 6000, seed=1), rules_of(preset, {}), LIMITS)
    usual, whole = (optimal_alignments(pair, LIMITS, Tuning(small_table=n)) for n in (0, 10**9))
    assert outcome(usual) == outcome(whole)
