"""Forcing each compiled fill, and comparing what it gives with the plain fill."""

from itertools import product

from coalign._engine.fills import plain
from coalign._engine.job import Job
from coalign._engine.runtime.tuning import Tuning
from coalign._engine.solver import instruction_sets
from coalign._limits import Limits

LIMITS = Limits()
SETS = range(len(instruction_sets()))
SCALAR = Tuning(tiny_table=10**9)
VECTOR = Tuning(tiny_table=0, wavefronts=False)
WAVEFRONTS = Tuning(tiny_table=0, most_cost=10**9)  # wherever the scoring allows them


def vector(**choices):
    return VECTOR._replace(**choices)


def banded(instruction_set, lane_bytes, tile, first_band=0, scout_share=9):
    """The vector fill, with a band and checkpoints however small the table."""
    choices = {"instruction_set": instruction_set, "least_lane_bytes": lane_bytes, "tile": tile}
    return vector(**choices, first_band=first_band, scout_share=scout_share, small_table=0)


EVERY_SWEEP = [
    vector(instruction_set=k, least_lane_bytes=size) for k, size in product(SETS, (1, 2, 4, 8))
]
EVERY_ADVANCE = [WAVEFRONTS._replace(instruction_set=k) for k in SETS]
EACH_FILL = [SCALAR, VECTOR, banded(SETS[-1], 8, (1, 2)), WAVEFRONTS]


def encoded(a, b, options):
    options = dict(options)
    return Job(options.pop("scoring", None), options).encode(a, b)[0]


def aligned(pair, tuning=None, **job):
    ties = Job(None, {}, tuning=tuning, **job).solve_one((pair,))
    return ties.total, ties.within or ties.dag


def outcome(score_and_dag):
    """A score, and a DAG in a form that ignores the order of its nodes.

    Equal forms have the same paths, and so the same listing.
    """
    score, dag = score_and_dag
    names = []
    for i, j, *tails in zip(dag.rows, dag.columns, *dag.before, strict=True):
        names.append((i, j, hash(tuple(names[tail] if tail >= 0 else 0 for tail in tails))))
    return score, sorted(names)


def solved(pair, tuning):
    return outcome(aligned(pair, tuning))


def check_against_plain(a, b, options, tunings):
    pair = encoded(a, b, options)
    expected = outcome(plain.align(pair, LIMITS))
    for tuning in tunings:
        assert solved(pair, tuning) == expected, tuning
        assert Job(None, {}, tuning=tuning).solve_one((pair,), traced=False).total == expected[0], (
            tuning
        )
