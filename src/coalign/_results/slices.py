"""A lazy range of alignments."""

import operator
from collections.abc import Iterator
from typing import SupportsIndex, overload

from coalign._digits import abbreviate, counted
from coalign._engine.dag import STEPS, Dag
from coalign._engine.pair import Pair
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted


class AlignmentSlice(Counted):
    """A slice of an `Alignments`. It has `.count`, iterates, and takes indexes and slices."""

    __module__ = "coalign"
    __slots__ = ("_dag", "_indexes", "_pair", "_total")

    def __init__(self, pair: Pair, total: int, dag: Dag, indexes: range) -> None:
        self._pair, self._total, self._dag, self._indexes = pair, total, dag, indexes

    @property
    def count(self) -> int:
        """How many alignments the slice holds."""
        indexes = self._indexes
        return (indexes[-1] - indexes[0]) // indexes.step + 1 if indexes else 0

    def __iter__(self) -> Iterator[Alignment]:
        indexes, dag = self._indexes, self._dag
        if indexes and abs(indexes.step) == 1:
            paths = dag.paths(STEPS[:: indexes.step], dag.steps_at(indexes[0]))
        else:
            paths = map(dag.steps_at, indexes)
        pair, total = self._pair, self._total
        return (Alignment(pair, total, steps, k) for k, steps in zip(indexes, paths, strict=False))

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
        rank = self._indexes[index]
        return Alignment(self._pair, self._total, self._dag.steps_at(rank), rank)

    def __reduce__(self) -> tuple[object, ...]:
        return AlignmentSlice, (self._pair, self._total, self._dag, self._indexes)

    def __repr__(self) -> str:
        return (
            f"<AlignmentSlice: {abbreviate(self.count)} of {counted(self._dag.count, 'alignment')}>"
        )
