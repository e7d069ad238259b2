"""What results, slices and regions have in common: they list alignments in one order."""

import operator
import sys
from collections.abc import Iterator
from itertools import chain, repeat
from typing import SupportsIndex, overload

from coalign._digits import abbreviate, counted
from coalign._engine.ties import Ties
from coalign._errors import InputError
from coalign._queries import ranks
from coalign._queries.lookup import find_steps
from coalign._queries.sampling import Seed, sample
from coalign._results.alignment import Alignment
from coalign._results.rendering import Rendered


class Listed(Rendered):
    __slots__ = ()

    _ties: Ties

    @property
    def count(self) -> int:
        """The exact number of alignments, however large."""
        return self._ties.count

    def __len__(self) -> int:
        if self.count > sys.maxsize:
            raise OverflowError(
                f"There are {abbreviate(self.count)} alignments, too many for len(). "
                "Use .count for the number, and a slice such as [:10] for some of them."
            )
        return self.count

    def __bool__(self) -> bool:
        return bool(self._ties.dag.data if self._ties.ranks is None else self._ties.ranks)

    def __iter__(self) -> Iterator[Alignment]:
        return chain.from_iterable(
            map(Alignment, repeat(self._ties.pair), repeat(total), paths, places)
            for total, paths, places in ranks.by_score(self._ties)
        )

    def __reversed__(self) -> Iterator[Alignment]:
        return iter(self[::-1])

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> "AlignmentSlice": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "Alignment | AlignmentSlice":
        if isinstance(index, slice):
            return AlignmentSlice(ranks.sliced(self._ties, index))
        return Alignment(self._ties.pair, *ranks.path_at(self._ties, operator.index(index)))

    def __contains__(self, alignment: object) -> bool:
        try:
            steps = self._steps_of(alignment)
        except InputError:
            return False
        return steps is not None and ranks.holds(self._ties, steps)

    def index(self, alignment: object) -> int:
        """The place of an `Alignment`, a string of steps, or a pair of gapped rows."""
        ties, steps = self._ties, self._steps_of(alignment)
        if steps is None or (index := ranks.index_of(ties, steps)) is None:
            raise InputError(
                "That is not one of these alignments. Test for it with `in` first. To see why not, "
                "check that it covers both sequences, and compare coalign.rescore of its rows."
            )
        return index

    def sample(self, n: int, seed: Seed = None, replace: bool = True) -> list[Alignment]:
        """Draw `n` alignments, each exactly as likely as any other. A seed repeats the draws."""
        return [Alignment(self._ties.pair, *path) for path in sample(self._ties, n, seed, replace)]

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._ties,)

    def _steps_of(self, wanted: object) -> str | None:
        if isinstance(wanted, Alignment):
            pair = self._ties.pair
            wanted = wanted.steps if (wanted.a, wanted.b) == (pair.a, pair.b) else wanted.rows
        return find_steps(self._ties, wanted)


class AlignmentSlice(Listed):
    """A lazy slice of a result. It has `.count`, iterates, and takes indexes, slices and `in`."""

    __module__ = "coalign"
    __slots__ = ("_ties",)

    def __init__(self, ties: Ties) -> None:
        self._ties = ties

    def __repr__(self) -> str:
        whole = counted(self._ties.paths.count, "alignment")
        return f"<AlignmentSlice: {abbreviate(self.count)} of {whole}>"
