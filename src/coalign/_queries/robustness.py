"""What it costs to have a pair, and what it costs to do without one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache

from coalign._engine.dag.dag import D, M
from coalign._engine.dag.margins import MarginDag
from coalign._engine.ties import Ties

Cell = tuple[int, int]

_BYTES_PER_NODE, _BYTES_PER_PAIR = 500, 450


def _require_memory(within: MarginDag, pairs: int) -> None:
    needed = within.steps.size * _BYTES_PER_NODE + pairs * _BYTES_PER_PAIR
    within.limits.require_memory(needed, "Weighing each pair")


def _least_through(within: MarginDag, wanted: int) -> Iterator[tuple[int, int, int]]:
    """Yield (the least that a path through it loses, tail, head) for each edge of one step."""
    _require_memory(within, 0)
    dag, losses, onward = within.steps, within.losses, within.onward
    for tail, step, head in dag.edges(0, dag.size - 1):
        if step == wanted:
            yield losses[3 * head + step] + onward[head], tail, head


def losses_with(ties: Ties) -> dict[Cell, int]:
    """For each pair that some path has, the least that such a path loses."""
    within = ties.within
    assert within
    rows, columns = within.steps.rows, within.steps.columns
    # Edges out of one node overlap: a pair is on every edge that is long enough to hold it.
    ending: defaultdict[int, dict[int, int]] = defaultdict(dict)
    for loss, tail, head in _least_through(within, M):
        last = rows[head] - 1
        ending[tail][last] = min(loss, ending[tail].get(last, loss))
    least: dict[Cell, int] = {}
    for tail, by_row in ending.items():
        top, diagonal, bottom = rows[tail], columns[tail] - rows[tail], max(by_row)
        _require_memory(within, len(least) + bottom - top)
        loss = by_row[bottom]
        for i in range(bottom, top - 1, -1):
            loss = min(loss, by_row.get(i, loss))
            least[i, i + diagonal] = min(loss, least.get((i, i + diagonal), loss))
    return least


def losses_without(ties: Ties, pairs: Iterable[Cell]) -> dict[Cell, Fraction | None]:
    """The least score that a path gives up, if it deletes `a[i]` or pairs it otherwise."""
    assert ties.within
    partners, least = dict(pairs), _deletion_losses(ties.within)
    for (i, j), loss in losses_with(ties).items():
        if partners.get(i) != j:
            least[i] = min(loss, least.get(i, loss))
    scaled = cache(lambda loss: None if loss is None else loss * ties.pair.scores.unit)
    return {(i, j): scaled(least.get(i)) for i, j in partners.items()}


def _deletion_losses(within: MarginDag) -> dict[int, int]:
    """For each letter of a that some path deletes, the least that such a path loses."""
    rows = within.steps.rows
    least: dict[int, int] = {}
    skip: dict[int, int] = {}  # from a row that has its loss, to a later one that may have none
    for loss, tail, head in sorted(_least_through(within, D)):
        i, passed = rows[tail], []
        while i < rows[head]:
            passed.append(i)
            least.setdefault(i, loss)
            i = skip.get(i, i + 1)
        skip.update(dict.fromkeys(passed, i))
    return least
