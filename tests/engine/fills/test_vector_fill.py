"""The vector fill gives the plain fill's DAG, however it is tuned."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coalign
from coalign._engine.fills.vector.lanes import lanes_for

from fills import (
    EVERY_SWEEP,
    SCALAR,
    SETS,
    VECTOR,
    aligned,
    banded,
    check_against_plain,
    encoded,
    solved,
    vector,
)
from samples import AMINO_ACIDS, mutate, random_sequence
from strategies import ALPHABET, ENDS, SHAPES, scorings, selective_scorings, shaped_pair


@given(st.text(ALPHABET, max_size=24), st.text(ALPHABET, max_size=24), scorings())
def test_every_sweep_on_every_scoring(a, b, options):
    tunings = EVERY_SWEEP + [tuning._replace(tile=(1, 3), single_tile=0) for tuning in EVERY_SWEEP]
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
    check_against_plain(a, b, options, EVERY_SWEEP)
    check_against_plain(b, a, options, EVERY_SWEEP)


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
        _, difference, per_a, per_b = lanes_for(pair.scores)
        largest = difference + max(per_a * len(a), per_b * len(b))
        return next(size for size in (1, 2, 4, 8) if largest < 2 ** (8 * size - 1))

    fits, too_large = 1, 2**32
    while too_large - fits > 1:
        middle = (fits + too_large) // 2
        fits, too_large = (middle, too_large) if width(middle) <= lane_bytes else (fits, middle)
    assert (width(fits), width(too_large)) == (lane_bytes, 2 * lane_bytes)
    limit = 2 ** (8 * lane_bytes - 1)
    tunings = [each for k in SETS for each in (vector(instruction_set=k), banded(k, 1, (1, 4), 1))]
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
    banded,
    instruction_set=st.sampled_from(SETS),
    # Wide lanes make for the lowest strips.
    lane_bytes=st.sampled_from([1, 2, 4, 8, 8]),
    tile=st.tuples(st.integers(1, 20), st.integers(1, 20)),
    first_band=st.integers(0, 4),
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
    assert solved(pair, tuning) == solved(pair, SCALAR)


@pytest.mark.parametrize("options", [{"match": 1, "mismatch": -9, "gap": 0}, {}, {"end_gaps": 0}])
@pytest.mark.parametrize("shift", range(1, 9))
def test_ties_exactly_on_the_bound(shift, options):
    """These optima match all they can, so they run along the very edge of the band."""
    tunings = [banded(k, 8, (1, 2)) for k in SETS]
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
            pair = encoded(a, b, {"scoring": scoring})
            tuning = banded(SETS[-1], 8, (generator.randint(1, 6), 3))
            assert solved(pair, tuning) == solved(pair, SCALAR), (a, b, scoring)


def test_a_last_pair_just_right_of_the_band():
    a = random_sequence(random.Random(0), 5000)
    pair = encoded(a, a + "N", {"scoring": "needle-dna"})
    assert list(aligned(pair, VECTOR)[1].paths()) == ["M" * 5000 + "I"]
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
    assert solved(pair, tuning._replace(least_lane_bytes=1)) == solved(pair, SCALAR)


@pytest.mark.parametrize("preset", ["edit", "lcs", "blastn", "needle-dna"])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_usual_tuning_on_longer_pairs(shape, preset):
    pair = encoded(*shaped_pair(shape, 3000, seed=1), {"scoring": preset})
    usual, whole = (aligned(pair, vector(small_table=n)) for n in (0, 10**9))
    assert (usual[0], usual[1].size, usual[1].count) == (whole[0], whole[1].size, whole[1].count)
