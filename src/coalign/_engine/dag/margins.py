"""The alignments within a margin of the optimum, or of the least value of a statistic.

A `MarginDag` has each step that one of them takes, with what that step loses. Its paths are not
the answer: two steps that the margin allows may together lose more. So every query either adds up
the losses, or asks `unroll.pyx` for an ordinary `Dag` of just the right paths.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import TypeVar

from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M
from coalign._engine.dag.polynomials import Polynomial, product
from coalign._engine.dag.tallies import count_parts
from coalign._engine.dag.unfold import draft
from coalign._engine.dag.unroll import least_onward, shift_to_losses, unrolled
from coalign._limits import Limits

_BYTES_PER_INDEXED_NODE = 80
_State = TypeVar("_State", bound=Hashable)
# A place in a DAG is a node and ABSENT, or else the tail and the step of the edge that it is on.
_Places = tuple[tuple[int, int], ...]


class MarginDag:
    """Its paths are ranked by loss, and then in the documented order.

    `steps` has the layout of a `Dag`, but need not be the smallest. `losses[3 * node + step]` is
    what an edge loses. Into each node, some edge loses 0.
    """

    def __init__(self, data: bytes, losses: list[int], margin: int, limits: Limits) -> None:
        self.steps, self.losses, self.margin = Dag(data, limits), losses, margin
        self.limits = limits
        self._recent: dict[int, Dag] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return MarginDag, (self.steps.data, self.losses, self.margin, self.limits)

    @cached_property
    def onward(self) -> list[int]:
        """The least loss from each node to the sink."""
        return least_onward(self.steps.data, self.losses, self.limits)

    @cached_property
    def counts(self) -> Polynomial:
        """The paths by their loss, least first."""
        return product(count_parts(self, True), self.limits, self.margin) if self.steps.data else {}

    @cached_property
    def _offsets(self) -> tuple[list[int], list[int]]:
        """Each loss, and how many paths lose less. The last of those is the count."""
        return list(self.counts), [0, *accumulate(self.counts.values())]

    @property
    def count(self) -> int:
        return self._offsets[1][-1]

    @cached_property
    def whole(self) -> Dag:
        """All the paths within the margin, in an order that ignores their loss."""
        return Dag(unrolled(self, self.margin, False), self.limits)

    def at(self, loss: int) -> Dag:
        """The paths that lose exactly so much."""
        if (dag := self._recent.get(loss)) is None:
            dag = Dag(unrolled(self, loss, True) if loss <= self.margin else b"", self.limits)
            nodes = dag.size + sum(each.size for each in self._recent.values())
            each = (
                _BYTES_PER_INDEXED_NODE + max(self.steps.rows[-1:], default=0) // 50
            )  # and a count's digits
            kept = self._recent if nodes * each < self.limits.max_memory // 8 else {}
            self._recent = kept | {loss: dag}
        return dag

    def part_with(self, rank: int) -> tuple[int, Dag, int]:
        """The loss of a path, the DAG of all with that loss, and the rank of the first of them."""
        losses, offsets = self._offsets
        k = bisect_right(offsets, rank) - 1
        return losses[k], self.at(losses[k]), offsets[k]

    def index_of(self, steps: str) -> int:
        """`steps` must be one of the paths."""
        losses, offsets = self._offsets
        loss, node, left = 0, self.steps.size - 1, len(steps)
        rows, columns, before = self.steps.rows, self.steps.columns, self.steps.before
        while node:
            step = STEPS.index(steps[left - 1])
            loss, tail = loss + self.losses[3 * node + step], before[step][node]
            left, node = left - max(rows[node] - rows[tail], columns[node] - columns[tail]), tail
        return offsets[bisect_right(losses, loss) - 1] + self.at(loss).index_of(steps)

    def narrowed(self, kept: Dag) -> "MarginDag":
        """Only the paths of `kept`, which is part of `whole`.

        Losses then count from the best of those, and the margin shrinks by what that lost.
        """
        if not kept.data:
            return MarginDag(b"", [], self.margin, self.limits)
        sides = [(dag.rows, dag.columns, dag.before) for dag in (self.steps, kept)]

        def edges_into(i: int, j: int, places: _Places) -> Iterator[tuple[int, int, _Places, int]]:
            for step in (M, D, I):
                tails, lengths = [], []
                for (rows, columns, before), (node, along) in zip(sides, places, strict=True):
                    tail = before[step][node] if along == ABSENT else node
                    if tail != ABSENT and along in (ABSENT, step):
                        tails.append(tail)
                        lengths.append(max(i - rows[tail], j - columns[tail]))
                if len(tails) == len(sides):
                    (node, along), length = places[0], min(lengths)
                    earlier = zip(tails, lengths, strict=True)
                    after = tuple((t, ABSENT if left == length else step) for t, left in earlier)
                    yield step, length, after, self.losses[3 * node + step] * (along == ABSENT)

        sink = kept.rows[-1], kept.columns[-1]
        start: _Places = (self.steps.size - 1, ABSENT), (kept.size - 1, ABSENT)
        return unfold_within(sink, start, edges_into, self.margin, self.limits)


def unfold_within(
    sink: tuple[int, int],
    state: _State,
    edges_into: Callable[[int, int, _State], Iterable[tuple[int, int, _State, int]]],
    margin: int,
    limits: Limits,
) -> MarginDag:
    """As `unfold`, with a loss after each edge's state. Every edge must lead to the one source."""
    losses: list[int] = []

    def noting_losses(i: int, j: int, state: _State) -> Iterator[tuple[int, int, _State]]:
        losses.extend((0, 0, 0))
        for step, length, earlier, loss in edges_into(i, j, state):
            losses[-1 - step] = loss
            yield step, length, earlier

    data = draft(sink, state, noting_losses, limits)
    losses.reverse()
    return MarginDag(data, losses, margin - shift_to_losses(data, losses, limits), limits)
