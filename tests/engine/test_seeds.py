"""Filling only around the pieces of b must give what filling everything gives."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign._engine.encode.strands import reverse_complement
from coalign._engine.job import Job
from coalign._engine.runtime.tuning import Tuning

from fills import outcome
from samples import mutate, random_sequence

SCORES = [
    {"scoring": "blastn"},
    {"scoring": "edit"},
    {"match": 1, "mismatch": -1, "gap": -1},
    {"match": 2, "mismatch": -9, "gap": -1},
    {"match": 1, "mismatch": -9, "insertion": 0, "deletion": -7},
    {"match": 1, "mismatch": -4, "gap_open": -5, "gap_extend": -1},
    {"match": 3, "mismatch": -5, "gap_open": -1, "gap_extend": -4},
    {"match": 2, "mismatch": -4, "gap_open": -6, "gap_extend": -2, "long_gap": (-9, -1)},
    {"match": 5, "mismatch": 2, "gap": -8, "same": "CT"},
    {"scoring": "blastn", "wildcard": "N"},
]
ENDS = [
    {"mode": "fit"},
    {"mode": "overlap"},
    {"mode": "global"},
    {"mode": "local", "match": 2},
    {"end_gaps": {"b_start": 0, "b_end": 0, "a_start": 0}},
    {"end_gaps": {"b_start": 0, "b_end": 0, "a_end": -1}},
    {"end_gaps": {"b_start": 0}},
]


def reference_and_read(seed):
    """Copies of a unit, exact and not, among random letters, runs of N and short repeats."""
    draw = random.Random(seed)
    letters = draw.choice(["ACGT", "ACGT", "AC", "ACGTacgtN"])
    unit = random_sequence(draw, draw.randint(8, 50), letters)
    parts = [
        lambda: unit,
        lambda: unit,
        lambda: unit[: draw.randrange(len(unit))],
        lambda: unit[draw.randrange(len(unit)) :],
        lambda: mutate(draw, unit, 0.05),
        lambda: reverse_complement(unit),
        lambda: random_sequence(draw, draw.randint(1, 70), letters),
        lambda: random_sequence(draw, draw.randint(30, 70), letters),
        lambda: "N" * draw.randint(1, 20),
        lambda: unit[: draw.randint(1, 3)] * draw.randint(2, 12),
    ]
    a = "".join(draw.choice(parts)() for _ in range(draw.randint(1, 9))) or unit
    around = random_sequence(draw, 12) + a + random_sequence(draw, 12)
    start = draw.randrange(len(around) - 12)
    b = draw.choice([unit, around[start : start + draw.randint(12, 60)]])
    for _ in range(draw.choice([0, 0, 1, 1, 2, 3])):
        at, length = draw.randint(0, len(b)), draw.choice([1, 1, 2, 3, 6])
        other = random_sequence(draw, length)
        b = b[:at] + draw.choice([other + b[at:], b[at + length :], other[0] + b[at + 1 :]])
    return a, draw.choice([b, b, b, b, reverse_complement(b), random_sequence(draw, 30)])


def answers(a, b, options, piece, **job):
    options = dict(options)
    job = Job(options.pop("scoring", None), options, tuning=Tuning(piece=piece), **job)
    ties = job.once(a, b)
    found = ties.pair.strand, ties.counts, outcome((ties.total, ties.whole))
    return *found, job.once(a, b, traced=False).total


@pytest.mark.filterwarnings("ignore:Both strands")
@pytest.mark.parametrize("ends", ENDS, ids=str)
@given(st.integers(0, 2**32), st.sampled_from(SCORES))
def test_the_same_alignments_with_and_without_narrowing(ends, seed, scores):
    margins = [None] * 6 if ends.get("mode") == "local" else [None, None, 1, 4, None, None]
    for k in range(6):
        a, b = reference_and_read(seed + k)
        job = {"strand": "both" if k % 2 else "+", "margin": margins[k]}
        expected = answers(a, b, scores | ends, 0, **job)
        for piece in (None, 2, 3, 4, 6):
            assert answers(a, b, scores | ends, piece, **job) == expected, (a, b, piece, job)


@pytest.mark.parametrize("mode", ["fit", "overlap"])
def test_a_read_fills_only_its_copies(mode):
    draw = random.Random(1)
    unit, rest = random_sequence(draw, 150), [random_sequence(draw, 20_000) for _ in range(3)]
    read = reverse_complement(unit[:70] + "N" + unit[71:])
    found = coalign.align(
        unit.join([*rest, ""]), read, scoring="blastn", mode=mode, strand="both", max_cells=200_000
    )
    assert sorted(each.a_span[0] for each in found) == [20_000, 40_150, 60_300]


def test_a_batch_with_an_index_agrees_with_single_calls():
    draw = random.Random(2)
    references = [random_sequence(draw, 400) * 2 + random_sequence(draw, 900) for _ in range(2)]
    pairs = [
        (a, mutate(draw, a[start : start + 90], 0.03))
        for a in references * 2
        for start in (0, 1610, *draw.sample(range(1600), 150))
    ]
    options = {"scoring": "blastn", "mode": "fit"}
    for (a, b), found in zip(pairs, coalign.align_many(pairs, workers=2, **options), strict=True):
        assert [x.steps for x in found] == [x.steps for x in coalign.align(a, b, **options)]


def test_a_short_insertion_can_spoil_two_pieces():
    """The worse-looking strand ties, and its every gap lies across the edge of a piece."""
    b = random_sequence(random.Random(3), 160)

    def without(*places):
        return "".join(x for k, x in enumerate(b) if not {k, k - 1} & set(places))

    across, inside = without(*range(15, 144, 24)), without(*range(18, 144, 24))
    a = f"{across}{'N' * 50}{reverse_complement(inside)}"
    scores = {"match": 1, "mismatch": -9, "insertion": (-3, 0), "deletion": -7, "mode": "fit"}
    with pytest.warns(coalign.CoalignWarning, match="Both strands"):
        assert answers(a, b, scores, 8, strand="both") == answers(a, b, scores, 0, strand="both")


@pytest.mark.parametrize("length", range(72, 82))
def test_the_index_has_the_first_piece_and_the_last(length):
    unit, between = (random_sequence(random.Random(n), n) for n in (length, 900))
    pairs = [(unit + between + unit, unit)] * 4
    assert [each.count for each in coalign.align_many(pairs, "blastn", mode="fit")] == [2] * 4
