"""A lazy range of alignments."""

import operator
from collections.abc import Iterator
from itertools import chain, repeat
from typing import SupportsIndex, overload

from coalign._digits import abbreviate, counted
from coalign._engine.dag.dag import STEPS, Dag
from coalign._engine.dag.margins import MarginDag
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted
from coalign._results.lookup import find_steps

_FEW = 32


def alignment_at(pair: Pair, total: int, ranked: Dag | MarginDag, rank: int) -> Alignment:
    loss, dag, offset = ranked.part_with(rank)
    return Alignment(pair, total - loss, dag.steps_at(rank - offset), rank)


class AlignmentSlice(Counted):
    """A slice of a result. It has `.count`, iterates, and takes indexes, slices and `in`."""

    __module__ = "coalign"
    __slots__ = ("_dag", "_indexes", "_pair", "_total")

    def __init__(self, pair: Pair, total: int, dag: Dag | MarginDag, indexes: range) -> None:
        """`total` is the score of a path that loses nothing."""
        self._pair, self._total, self._dag, self._indexes = pair, total, dag, indexes

    @property
    def count(self) -> int:
        """How many alignments the slice holds."""
        indexes = self._indexes
        return (indexes[-1] - indexes[0]) // indexes.step + 1 if indexes else 0

    def __iter__(self) -> Iterator[Alignment]:
        return chain.from_iterable(self._by_score())

    def _by_score(self) -> Iterator[Iterator[Alignment]]:
        indexes, step = self._indexes, self._indexes.step
        while indexes:
            loss, dag, offset = self._dag.part_with(indexes[0])
            stop = min(max(indexes.stop - offset, -1), dag.count)
            inside = range(indexes[0] - offset, stop, step)
            if abs(step) == 1:
                paths = dag.paths(STEPS[::step], dag.steps_at(inside[0]))
            else:
                paths = map(dag.steps_at, inside)
            ranks = range(indexes[0], stop + offset, step)
            total = repeat(self._total - loss)
            yield map(Alignment, repeat(self._pair), total, paths, ranks)
            indexes = range(ranks[-1] + step, indexes.stop, step)

    def __reversed__(self) -> Iterator[Alignment]:
        return iter(self[::-1])

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> "AlignmentSlice": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Alignment | AlignmentSlice":
        if isinstance(index, slice):
            return AlignmentSlice(self._pair, self._total, self._dag, self._indexes[index])
        index = operator.index(index)
        if not -self.count <= index < self.count:
            raise IndexError(
                f"Index {abbreviate(index)} is out of range for {counted(self.count, 'alignment')}."
            )
        return alignment_at(self._pair, self._total, self._dag, self._indexes[index])

    def __contains__(self, alignment: object) -> bool:
        try:
            steps = find_steps(alignment, self._pair, self._dag.whole)
        except InputError:
            return False
        whole = self.count == self._dag.count
        return steps is not None and (whole or self._place_of(steps) is not None)

    def index(self, alignment: object) -> int:
        """The place in this slice of an `Alignment`, a string of steps, or two gapped rows."""
        steps = find_steps(alignment, self._pair, self._dag.whole)
        if steps is None or (place := self._place_of(steps)) is None:
            raise InputError("That is not one of these alignments. Test for it with `in` first.")
        return place

    def _place_of(self, steps: str) -> int | None:
        indexes = self._indexes
        # Listing a few neighbours can do without the index, which dense ties make very large.
        if self.count <= _FEW and abs(indexes.step) == 1:
            return next((k for k, each in enumerate(self) if each.steps == steps), None)
        rank = self._dag.index_of(steps)
        return indexes.index(rank) if rank in indexes else None

    def __reduce__(self) -> tuple[object, ...]:
        return AlignmentSlice, (self._pair, self._total, self._dag, self._indexes)

    def __repr__(self) -> str:
        return (
            f"<AlignmentSlice: {abbreviate(self.count)} of {counted(self._dag.count, 'alignment')}>"
        )
