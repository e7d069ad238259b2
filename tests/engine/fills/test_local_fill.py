"""The local fill, in every shape of lane and tile, beside the plain fill and Biopython."""

import random
from itertools import product

import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign._engine.fills import plain
from coalign._engine.runtime.tuning import Tuning

import oracle
from fills import LIMITS, SETS, check_against_plain, encoded, solved
from samples import AMINO_ACIDS, mutate, random_sequence, related_pair
from strategies import as_local, local_cases, scorings

EVERY_SHAPE = [
    Tuning(instruction_set=k, least_lane_bytes=size, tile=tile)
    for k, size, tile in product(SETS, (2, 4, 8), (None, (1, 3)))
]
RICH = [
    {"match": 2, "mismatch": -3, "gap_open": -7, "gap_extend": -2},
    {"match": 1, "mismatch": -1, "gap": -1},
    {"match": 1, "mismatch": 0, "gap": 0},
    {"match": 1, "mismatch": 0, "gap": -2},
    {"match": 2, "mismatch": -4, "gap": 0},
    {"match": 3, "mismatch": -2, "gap_open": -1, "gap_extend": -3},
    {"match": 3, "mismatch": -4, "gap_open": -3, "gap_extend": -2, "long_gap": (-5, 0)},
    {"match": 2, "mismatch": -3, "gap_open": -3, "gap_extend": -1, "wildcard": "G"},
    {"match": 3001, "mismatch": -2999, "gap": -4000},  # outgrows 16 bits in the sweep
    {"match": 2**27 + 1, "mismatch": -(2**27), "gap": -(2**27)},  # and 32
]


def repeats(draw, longest):
    unit = random_sequence(draw, draw.randint(2, 25), "ACG")

    def sequence():
        parts = [unit, mutate(draw, unit, 0.15, "ACG"), random_sequence(draw, 15, "ACG")]
        return "".join(draw.choices(parts, k=draw.randint(1, 12)))[:longest]

    return sequence(), sequence()


@given(local_cases())
def test_every_fill_lists_what_brute_force_does(case):
    total, dag = plain.align(pair := encoded(*case), LIMITS)
    assert (total * pair.scores.unit, list(dag.paths())) == oracle.optimal(*case)
    check_against_plain(*case, EVERY_SHAPE)


@given(st.sampled_from(RICH) | scorings().filter(as_local), st.integers(0, 2**32))
def test_repeats_across_lanes_and_tiles(options, seed):
    check_against_plain(*repeats(random.Random(seed), 36), as_local(options), EVERY_SHAPE)


@pytest.mark.parametrize("options", RICH, ids=str)
def test_whole_sets_of_lanes_agree(options):
    """Strips of 128 rows take the loop's unrolled copies."""
    draw = random.Random(str(options))
    a = random_sequence(draw, 290, "ACG")
    pair = encoded(a, f"CC{mutate(draw, a[20:200], 0.2, 'ACG')}AA", as_local(options))
    expected = solved(pair, Tuning(instruction_set=SETS[-1], least_lane_bytes=8, tile=(1, 7)))
    for k, size in product(SETS, (2, 4)):
        tuning = Tuning(instruction_set=k, least_lane_bytes=size, tile=(128, 48))
        assert solved(pair, tuning) == expected


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", ["dna", "linear", "protein"])
def test_biopython_has_the_same_alignments(kind, seed):
    aligner = PairwiseAligner(mode="local", match_score=2, mismatch_score=-3, gap_score=-4)
    if kind != "linear":
        aligner.open_gap_score, aligner.extend_gap_score = -7, -2
    if kind == "protein":
        aligner.substitution_matrix = substitution_matrices.load("BLOSUM62")
    letters, draw = AMINO_ACIDS if kind == "protein" else "ACGT", random.Random(seed)
    a, b = (
        random_sequence(draw, draw.randint(0, 600), letters) + each
        for each in related_pair(120, 0.1, seed, letters)
    )
    result = coalign.align(a * (1 + seed % 2), b, coalign.Scoring.from_biopython(aligner))
    theirs = aligner.align(result.a, b)
    assert (result.score, result.count) == (theirs.score, len(theirs))
    own = [each.to_biopython().coordinates.tolist() for each in result]
    assert sorted(own) == sorted(each.coordinates.tolist() for each in theirs)


def test_scores_past_64_bits_take_the_plain_fill():
    found = coalign.align("CGATTCA", "GATTGA", match=2**70, mismatch=-(2**70) - 1, mode="local")
    assert found.count == len(list(found)) > 0
    assert coalign.score("A", "C", match=2**70, mode="local", strand="both") == 0
