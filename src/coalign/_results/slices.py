"""A lazy range of alignments."""

import operator
from collections.abc import Iterator
from typing import SupportsIndex, overload

from coalign._digits import abbreviate, counted
from coalign._engine.dag.dag import STEPS, Dag
from coalign._engine.pair import Pair
from coalign._errors import InputError
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted
from coalign._results.lookup import find_steps

_FEW = 32


class AlignmentSlice(Counted):
    """A slice of an `Alignments`. It has `.count`, iterates, and takes indexes, slices and `in`."""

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

    def __contains__(self, alignment: object) -> bool:
        try:
            steps = find_steps(alignment, self._pair, self._dag)
        except InputError:
            return False
        whole = self.count == self._dag.count
        return steps is not None and (whole or self._place_of(steps) is not None)

    def index(self, alignment: object) -> int:
        """The place in this slice of an `Alignment`, a string of steps, or two gapped rows."""
        steps = find_steps(alignment, self._pair, self._dag)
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
