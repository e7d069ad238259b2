"""Needleman-Wunsch as the textbook has it, with three states and every tie kept.

It serves `coalign.fill` and scores beyond 64 bits, and the compiled fill is tested against it.
"""

from array import array
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from coalign._engine.dag.dag import D, Dag, I, M
from coalign._engine.dag.unfold import unfold
from coalign._engine.pair import Pair
from coalign._errors import warn
from coalign._limits import Limits

_BYTES_PER_LIVE_CELL = 400
_SLOW = 100_000  # cells, about a second


class Cell(NamedTuple):
    """Each field but `masks` has an entry for M, D and I."""

    into: tuple[int | None, ...]  # the best score whose last step is that one, if there is any
    onward: tuple[int, ...]  # the best score once that step has followed, before any pair score
    masks: int  # three bits for each following step: the last steps that tie for `onward`


def fill(pair: Pair, limits: Limits) -> Iterator[list[Cell]]:
    """Yield the table row by row."""
    n, m = len(pair.a), len(pair.b)
    limits.require_cells(n * m)
    limits.require_memory(2 * m * _BYTES_PER_LIVE_CELL, "The fill")
    above: list[Cell] = []
    for i in range(n + 1):
        row: list[Cell] = []
        for j in range(m + 1):
            by_pair = initialise(i, j)
            if i and j:
                by_pair = above[j - 1].onward[M] + pair.pairs_score(i - 1, j - 1)
            by_deletion = above[j].onward[D] if i else None
            by_insertion = row[j - 1].onward[I] if j else None
            row.append(_cell((by_pair, by_deletion, by_insertion), pair, i, j))
        yield row
        above = row
        if i and i * m // 16384 != (i - 1) * m // 16384:
            limits.report("Filling", i, n)


def initialise(i: int, j: int) -> int | None:
    """The empty alignment scores 0. It counts as ending in M, so that a first gap opens."""
    return 0 if i == j == 0 else None


def _cell(into: tuple[int | None, ...], pair: Pair, i: int, j: int) -> Cell:
    onward, masks = [], 0
    for following, (opening, extending) in enumerate(
        [(0, 0), pair.gap_at("D", i, j)[0], pair.gap_at("I", i, j)[0]]
    ):
        # A gap opens only after a different step, so that no run is scored in two ways.
        totals = {
            last: score + (extending if last == following else opening)
            for last, score in enumerate(into)
            if score is not None
        }
        best = max(totals.values())
        onward.append(best)
        masks |= sum(1 << last for last in totals if totals[last] == best) << 3 * following
    return Cell(into, tuple(onward), masks)


def traceback(masks: "list[array[int]]", limits: Limits) -> Dag:
    """Follow every tie back from the last cell. A node's state is the step that follows it."""

    def edges_into(i: int, j: int, following: int) -> list[tuple[int, int, int]]:
        ties = masks[i][j] >> 3 * following if i or j else 0
        return [(step, 1, step) for step in (M, D, I) if ties >> step & 1]

    return unfold((len(masks) - 1, len(masks[0]) - 1), M, edges_into, limits)


def score(pair: Pair, limits: Limits) -> int:
    _warn_if_slow(pair)
    return deque(fill(pair, limits), maxlen=1)[0][-1].onward[M]


def align(pair: Pair, limits: Limits) -> tuple[int, Dag]:
    _warn_if_slow(pair)
    limits.require_memory(2 * (len(pair.a) + 1) * (len(pair.b) + 40), "The fill")
    masks = []
    for row in fill(pair, limits):
        masks.append(array("H", (cell.masks for cell in row)))
    return row[-1].onward[M], traceback(masks, limits)


def _warn_if_slow(pair: Pair) -> None:
    if len(pair.a) * len(pair.b) > _SLOW:
        warn(
            "Keeping these scores exact takes more than 64 bits, so the fill runs in plain Python, "
            "which is very slow. Round the scores to a few decimals."
        )
