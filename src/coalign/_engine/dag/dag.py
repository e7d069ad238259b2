"""The DAG of ties, in flat arrays. Every query is a pass over it.

A node is a cell (i, j) and, for each step M, D and I, the node that the step comes from, or
ABSENT. Nodes are sorted by cell: the source is the first and the sink the last. Three properties
hold for every `Dag`:

- A step into a node comes from one node at most. So a string of steps is one path, and trying M,
  D and I from the sink lists the paths in the documented order.
- Every node is on a path. A DAG with no path has no nodes.
- Two nodes of one cell differ in the paths into them. So wherever the choices on the left and the
  right of a cell are independent, all paths cross one node, and regions are as small as can be.
"""

import math
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from heapq import heappop, heappush
from typing import TypeVar

from coalign._engine import _core
from coalign._limits import Limits

STEPS = "MDI"
M, D, I = range(3)
ABSENT = -1
# A node's masks hold three bits for each step that may follow it: the steps into it that tie.
EVERY_NEXT_STEP = 0o111
ALL_TIES = 0o777

_FIELDS = 5
_BYTES_PER_UNFOLDED_NODE = 100
_State = TypeVar("_State", bound=Hashable)


class Dag:
    # Worked out on first use. Threads may race to do so, but all would store the same value.
    _regions: list[tuple[int, int]] | None = None
    _counted: tuple[int, list[int], int] | None = None
    _ranks: "_core.Ranks | None" = None
    _packed: bytes

    def __init__(self, data: bytes, limits: Limits) -> None:
        self.data, self.limits, self.size = data, limits, len(data) // (4 * _FIELDS)

    @cached_property
    def data(self) -> bytes:
        """After a pickle, the nodes stay packed until needed: often the count is all that is."""
        return _core.unpack(self._packed, self.size)

    def __getstate__(self) -> dict[str, object]:
        state = {"limits": self.limits, "size": self.size, "_counted": self._counted}
        return state | {"_packed": _core.pack(self.data)}

    def _field(self, offset: int) -> "memoryview[int]":
        return memoryview(self.data).cast("i")[offset::_FIELDS]

    @property
    def rows(self) -> "memoryview[int]":
        return self._field(0)

    @property
    def columns(self) -> "memoryview[int]":
        return self._field(1)

    @property
    def before(self) -> "list[memoryview[int]]":
        """`before[step][node]` is the node that `step` comes from, or ABSENT."""
        return [self._field(2 + step) for step in (M, D, I)]

    def edges(self, first: int, last: int) -> Iterator[tuple[int, int, int]]:
        """Yield (tail, step, head) for the edges into nodes `first + 1` to `last`, by head."""
        befores = zip(*(field[first + 1 : last + 1] for field in self.before), strict=True)
        for head, tails in enumerate(befores, first + 1):
            for step, tail in enumerate(tails):
                if tail != ABSENT:
                    yield tail, step, head
            if head % 16384 == 0:
                self.limits.report("Walking the graph", head, self.size)

    def nodes_at(self, i: int, j: int) -> range:
        rows, columns = self.rows, self.columns
        low, high = bisect_left(rows, i), bisect_right(rows, i)
        return range(bisect_left(columns, j, low, high), bisect_right(columns, j, low, high))

    @property
    def regions(self) -> list[tuple[int, int]]:
        """The first and last node of each stretch with more than one path, left to right."""
        if self._regions is None:
            self._regions = _core.find_regions(self.data)
        return self._regions

    def _count(self) -> tuple[int, list[int], int]:
        if self._counted is None:
            totals, memory, _ = _core.count_paths(self.data, self.regions, False, self.limits)
            self._counted = math.prod(totals) if self.size else 0, totals, memory
        return self._counted

    @property
    def count(self) -> int:
        return self._count()[0]

    @property
    def region_counts(self) -> list[int]:
        return self._count()[1]

    @property
    def counts_memory(self) -> int:
        """The bytes that a count for every node would take."""
        return self._count()[2]

    def _ranked(self) -> "_core.Ranks":
        if self._ranks is None:
            self.limits.require_memory(len(self.data) + self.counts_memory, "Indexing the ties")
            totals, _, counts = _core.count_paths(self.data, self.regions, True, self.limits)
            self._ranks = _core.Ranks(self.data, self.regions, totals, counts)
        return self._ranks

    def paths(self, priority: str = STEPS, start: str | None = None) -> Iterator[str]:
        """Yield the steps of each path, from `start` on. Reverse the priority to go backwards."""
        return _core.Paths(self.data, 0, self.size - 1, priority, start)

    def paths_between(self, first: int, last: int, priority: str = STEPS) -> Iterator[str]:
        return _core.Paths(self.data, first, last, priority)

    def has_path(self, steps: str) -> bool:
        return _core.has_path(self.data, steps)

    # The first and last paths need no count for each node, which dense ties make very large.

    def steps_at(self, index: int) -> str:
        if index == 0 or index == self.count - 1:
            return next(self.paths(STEPS[::-1] if index else STEPS))
        return self._ranked().steps_at(index)

    def index_of(self, steps: str) -> int:
        if self._ranks is None:
            for end in (0, self.count - 1):
                if steps == self.steps_at(end):
                    return end
        return self._ranked().index_of(steps)

    def refine(self, masks: bytes) -> "Dag":
        """Keep the paths that a 16-bit word of masks for each node allows."""
        return Dag(_core.refine(self.data, masks, self.limits), self.limits)


def unfold(
    sink: tuple[int, int],
    state: _State,
    steps_into: Callable[[int, int, _State], Iterable[tuple[int, _State]]],
    limits: Limits,
) -> Dag:
    """Walk back from the sink, and build the DAG of the paths that reach cell (0, 0).

    `steps_into(i, j, state)` gives each step into that node with the state that it comes from.
    """
    nodes = array("i")  # last node first
    queue = [(-sink[0], -sink[1])]
    # For each queued cell and state, the places in `nodes` that wait for that node's number.
    waiting: dict[tuple[int, int], dict[_State, list[int]]] = {sink: {state: []}}
    count = 0
    while queue:
        i, j = (-coordinate for coordinate in heappop(queue))
        for state, places in waiting.pop((i, j)).items():
            for place in places:
                nodes[place] = count
            for step, earlier in steps_into(i, j, state):
                cell = i - (step != I), j - (step != D)
                if cell not in waiting:
                    waiting[cell] = {}
                    heappush(queue, (-cell[0], -cell[1]))
                waiting[cell].setdefault(earlier, []).append(len(nodes) + I - step)
            nodes.extend((ABSENT, ABSENT, ABSENT, j, i))
            count += 1
            if count % 4096 == 0:
                limits.require_memory(count * _BYTES_PER_UNFOLDED_NODE, "The graph of ties")
                limits.report("Tracing", sink[0] - i, sink[0])
    nodes.reverse()
    for field in range(2, _FIELDS):
        numbers = (ABSENT if n == ABSENT else count - 1 - n for n in nodes[field::_FIELDS])
        nodes[field::_FIELDS] = array("i", numbers)
    return Dag(nodes.tobytes(), limits).refine((array("H", [ALL_TIES]) * count).tobytes())
