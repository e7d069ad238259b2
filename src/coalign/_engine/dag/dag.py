"""The DAG of ties, in a flat array. Every query is a pass over it.

A node is a cell (i, j) and, for each step M, D and I, the node that the step comes from, or
ABSENT. An edge stands for a run of equal steps, as many as lie between the two cells. Edges out of
one node may overlap. GAAT against GAT, whose gap has two places, is:

    (0, 0) ── M ──▶ (1, 1) ── D ──▶ (2, 1) ── M ──▶ (3, 2) ── M ──▶ (4, 3)
       └──── M M ─────────────────▶ (2, 2) ── D ──────┘

These hold for every `Dag`:

- A node comes after those whose cells lie above or left of its own, and the nodes of one cell are
  adjacent. So the source is the first and the sink the last.
- A step into a node comes from one node at most. So a string of steps is one path, and trying M,
  D and I from the sink lists the paths in the documented order.
- Every node is on a path. A DAG with no path has no nodes.
- An edge runs back as far as it can: to a node that some other step enters, or to the source.
- Two nodes of one cell differ in the paths into them. So wherever the choices on the left and the
  right of a cell are independent, all paths cross one node, and regions are as small as can be.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from coalign._engine.dag import counts
from coalign._engine.dag.paths import Paths, has_path
from coalign._engine.dag.ranks import Ranks

STEPS = "MDI"
M, D, I = range(3)
ABSENT = -1

FIELDS = 5  # i, j, and a node for each step
_NODE_BYTES = 4 * FIELDS


class Span(NamedTuple):
    """The nodes of a region, and its letters. Its paths run together from `first` to its start."""

    first: int
    last: int
    a_start: int
    a_stop: int
    b_start: int
    b_stop: int


class Dag(counts.CountedNodes):
    # Worked out on first use. Threads may race to do so, but all would store the same value.
    _regions: list[Span] | None = None
    _region_counts: list[int] | None = None
    _ranks: Ranks | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return Dag, (self.data, self.limits, self.known_count)

    @property
    def size(self) -> int:
        return len(self.data) // _NODE_BYTES

    def _field(self, offset: int) -> "memoryview[int]":
        return memoryview(self.data).cast("i")[offset::FIELDS]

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
        fields = memoryview(self.data).cast("i")[FIELDS * (first + 1) : FIELDS * (last + 1)]
        tails = zip(count(first + 1), fields[2::FIELDS], fields[3::FIELDS], fields[4::FIELDS])
        for head, by_m, by_d, by_i in tails:
            if by_m != ABSENT:
                yield by_m, M, head
            if by_d != ABSENT:
                yield by_d, D, head
            if by_i != ABSENT:
                yield by_i, I, head
            if head % 16384 == 0:
                self.limits.report("Walking the graph", head, self.size)

    @property
    def regions(self) -> list[Span]:
        """Each stretch with more than one path, left to right."""
        if self._regions is None:
            self._regions = list(map(Span._make, counts.find_regions(self.data)))
        return self._regions

    @property
    def region_counts(self) -> list[int]:
        if self._region_counts is None:
            self._region_counts = [
                counts.count_region(self.data, span.first, span.last, self.limits)
                for span in self.regions
            ]
        return self._region_counts

    def _ranked(self) -> Ranks:
        if self._ranks is None:
            self._ranks = Ranks(self.data, self.regions, self.limits)
        return self._ranks

    def paths(self, priority: str = STEPS, start: str | None = None) -> Iterator[str]:
        """Yield the steps of each path, from `start` on. Reverse the priority to go backwards."""
        return Paths(self.data, priority, start)

    def has_path(self, steps: str) -> bool:
        return has_path(self.data, steps)

    # The first and last paths need no count for each node, which dense ties make very large.

    def steps_at(self, index: int) -> str:
        if index == 0 or index == self.count - 1:
            return next(self.paths(STEPS[::-1] if index else STEPS))
        return self._ranked().steps_at(index)

    def index_of(self, steps: str) -> int:
        if self._ranks is None:
            if steps == self.steps_at(0):
                return 0
            if steps == self.steps_at(self.count - 1):
                return self.count - 1
        return self._ranked().index_of(steps)
