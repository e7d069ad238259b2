"""Needleman-Wunsch and Smith-Waterman as the textbook has them, with every tie kept.

It serves `coalign.fill` and scores beyond 64 bits, and the compiled fills are tested against it.

What a gap step scores may depend on how long its run is so far. So a cell has a best score for
each last step and each length of its run, as far as the length makes a difference.
"""

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from coalign._engine.dag.dag import STEPS, D, Dag, I, M
from coalign._engine.dag.margins import MarginDag, unfold_within
from coalign._engine.dag.minimise import minimised
from coalign._engine.dag.unfold import unfold
from coalign._engine.encode.pair import Pair
from coalign._errors import warn
from coalign._limits import Limits

Runs = dict[int, int]  # the best score for each length of a run
Cell = tuple[Runs, Runs, Runs]  # by the last step: M, D and I
Row = list[Cell]
State = tuple[int, int]  # of a node: the step that follows it, and the length of that run

_OVERHANG = -1  # in place of a length, after the end of a local alignment

_BYTES_PER_CELL, _BYTES_PER_RUN = 700, 130
_SLOW = 100_000  # cells, about a second


def fill(pair: Pair, limits: Limits, top: int = 0, above: Row | None = None) -> Iterator[Row]:
    """Yield the table row by row, from row `top` on."""
    n, m, above = len(pair.a), len(pair.b), above or []
    limits.require_cells(n * m)
    limits.require_memory(2 * row_bytes(pair), "The fill")
    (a, b), deletions = pair.codes, [pair.gap_steps("D", 0, j) for j in range(m + 1)]
    for i in range(top, n + 1):
        row: Row = []
        insertions = pair.gap_steps("I", i, 0)
        for j in range(m + 1):
            by_pair = initialise(i, j)
            if i and j:
                by_pair = {1: best(*above[j - 1]) + pair.scores.pair(a[i - 1], b[j - 1])}
            if pair.scores.local:  # Smith and Waterman: an empty alignment can stand anywhere.
                by_pair = {1: max(0, by_pair.get(1, 0))}
            by_deletion = _gap_step(above[j], D, deletions[j]) if i else {}
            by_insertion = _gap_step(row[j - 1], I, insertions) if j else {}
            row.append((by_pair, by_deletion, by_insertion))
        yield row
        above = row
        if i and i * m // 16384 != (i - 1) * m // 16384:
            limits.report("Filling", i, n)


def initialise(i: int, j: int) -> Runs:
    """The empty alignment scores 0. It counts as ending in M, so that a first gap opens."""
    return {1: 0} if i == j == 0 else {}


def best(*runs: Runs) -> int:
    return max([score for each in runs for score in each.values()])


def _gap_step(tail: Cell, step: int, step_scores: Sequence[int]) -> Runs:
    longest, runs, others = len(step_scores) - 1, {}, (tail[M], tail[I if step == D else D])
    if any(others):  # A gap opens only after a different step, so no run is scored in two ways.
        runs[1] = best(*others) + step_scores[0]
    for length, score in tail[step].items():
        longer, score = min(length + 1, longest), score + step_scores[length]
        runs[longer] = max(score, runs.get(longer, score))
    return runs


def losses(pair: Pair, cell: Cell, i: int, j: int, following: int, run: int) -> dict[int, int]:
    """How far each step into a cell falls short of the best, if `run` steps `following` follow."""
    totals = {step: best(runs) for step, runs in enumerate(cell) if runs}
    if following != M and cell[following]:  # That step would lengthen the gap that follows.

        def gap(length: int) -> int:
            return pair.gap_score(STEPS[following], i, j, length)

        joined = (score - gap(k) + gap(k + run) for k, score in cell[following].items())
        totals[following] = max(joined) - gap(run)
    highest = max(totals.values())
    return {step: highest - total for step, total in totals.items()}


def traceback(pair: Pair, row_at: Callable[[int], Row], margin: int, limits: Limits) -> MarginDag:
    """Follow each step back from the last cell, unless the path would lose more than the margin."""
    sink = len(pair.a), len(pair.b)
    slacks = {(*sink, M, 0): margin}  # how much a path through each node may still lose

    def edges_into(i: int, j: int, state: State) -> Iterator[tuple[int, int, State, int]]:
        slack = slacks.pop((i, j, *state))
        for step, loss in losses(pair, row_at(i)[j], i, j, *state).items() if i or j else ():
            if loss <= slack:
                before = _state_before(pair, i, j, step, state)
                tail = i - (step != I), j - (step != D), *before
                slacks[tail] = max(slack - loss, slacks.get(tail, 0))
                yield step, 1, before, loss

    return unfold_within(sink, (M, 0), edges_into, margin, limits)


def local_traceback(pair: Pair, row_at: Callable[[int], Row], total: int, limits: Limits) -> Dag:
    """The ties' running scores stay above 0, and reach the optimum only in their last column."""

    def edges_into(i: int, j: int, state: State) -> Iterator[tuple[int, int, State]]:
        cell, (following, run) = row_at(i)[j], state
        if run == _OVERHANG:  # Come back along the last row, and then up a column, to an end.
            if best(cell[M]) == total:
                yield M, 1, (M, 0)
            if i > 1:
                yield D, 1, (D, _OVERHANG)
            if j > 1 and following == I:
                yield I, 1, (I, _OVERHANG)
        elif best(*cell) > 0:
            for step, loss in losses(pair, cell, i, j, *state).items():
                if loss == 0 and not (step == M and best(cell[M]) == total):
                    yield step, 1, _state_before(pair, i, j, step, state)
        elif i or j:  # It starts here, and all that comes before overhangs.
            yield (I, j, (M, 0)) if j else (D, i, (M, 0))

    sink = len(pair.a), len(pair.b)
    return unfold(sink, (I, _OVERHANG), edges_into, limits) if total else Dag(b"", limits)


def _state_before(pair: Pair, i: int, j: int, step: int, state: State) -> State:
    if step == M or i + j == 1:
        return M, 0
    length = state[1] + 1 if step == state[0] else 1
    return step, min(length, len(pair.gap_steps(STEPS[step], i, j)) - 1)


def optimum(pair: Pair, rows: Iterable[Row]) -> int:
    if pair.scores.local:
        return max(best(*cell) for row in rows for cell in row)
    return best(*deque(rows, maxlen=1)[0][-1])


def score(pair: Pair, limits: Limits) -> int:
    _warn_if_slow(pair)
    return optimum(pair, fill(pair, limits))


def align(pair: Pair, limits: Limits) -> tuple[int, Dag]:
    if pair.scores.local:
        total, row_at = _fill_in_strips(pair, limits)
        return total, local_traceback(pair, row_at, total, limits)
    total, within = align_within(pair, 0, limits)
    return total, Dag(minimised(within.steps.data), limits)


def align_within(pair: Pair, margin: int, limits: Limits) -> tuple[int, MarginDag]:
    total, row_at = _fill_in_strips(pair, limits)
    return total, traceback(pair, row_at, margin, limits)


def _fill_in_strips(pair: Pair, limits: Limits) -> tuple[int, Callable[[int], Row]]:
    """The optimum, and each row. One strip of them is kept, and the others are filled again."""
    _warn_if_slow(pair)
    n = len(pair.a)
    height = max(math.isqrt(n), min(n + 1, limits.max_memory // 10 // row_bytes(pair)), 1)
    limits.require_memory((2 * height + n // height) * row_bytes(pair), "The fill")
    borders: list[Row] = [[]]  # the row above each strip

    @lru_cache(maxsize=1)
    def strip(k: int) -> list[Row]:
        return list(islice(fill(pair, limits, k * height, borders[k]), height))

    def rows() -> Iterator[Row]:
        for k in range(n // height + 1):
            borders.append(strip(k)[-1])
            yield from strip(k)

    return optimum(pair, rows()), lambda i: strip(i // height)[i % height]


def row_bytes(pair: Pair) -> int:
    return (len(pair.b) + 1) * (_BYTES_PER_CELL + _lengths(pair) * _BYTES_PER_RUN)


def _lengths(pair: Pair) -> int:
    """How many lengths of run a cell tells apart."""
    inside = len(pair.a) // 2, len(pair.b) // 2
    return sum(len(pair.gap_steps(step, *inside)) - 1 for step in "DI")


def _warn_if_slow(pair: Pair) -> None:
    if len(pair.a) * len(pair.b) * (1 + _lengths(pair) // 20) > _SLOW:
        warn(
            "Keeping these scores exact takes more than 64 bits, so the fill runs in plain Python, "
            "which is very slow. Round the scores to a few decimals."
        )
