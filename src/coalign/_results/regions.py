"""The stretches where alignments disagree, and the variants that may lie in them."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, SupportsIndex, overload

from coalign._digits import counted
from coalign._engine.dag.dag import Span
from coalign._engine.encode.pair import Tokens
from coalign._engine.ties import Ties
from coalign._queries.regions import alternatives, same_paths
from coalign._queries.variants import Kind
from coalign._results.listed import Listed
from coalign._results.rendering import InNotebook


class Region(Listed):
    """A stretch whose alternatives combine freely with those of every other region.

    It covers `a[a_start:a_stop]` and `b[b_start:b_stop]`. Iterating gives each alternative, in the
    documented order, as an `Alignment` of those two slices. Their `score` is what the region's
    columns add to the first alignment. Indexes, slices, `in` and `index` work as on a result.

    Two regions are equal when their sequences, their spans and their alternatives are.
    """

    __module__ = "coalign"

    def __init__(self, whole: Ties, span: Span, count: int) -> None:
        self._whole, self._span, self._count = whole, span, count

    @cached_property
    def _ties(self) -> Ties:  # type: ignore[override]
        return alternatives(self._whole, self._span, self._count)

    @property
    def a_start(self) -> int:
        return self._span.a_start

    @property
    def a_stop(self) -> int:
        return self._span.a_stop

    @property
    def b_start(self) -> int:
        return self._span.b_start

    @property
    def b_stop(self) -> int:
        return self._span.b_stop

    @property
    def count(self) -> int:
        """How many alternatives there are."""
        return self._count

    def __bool__(self) -> bool:
        return self._count > 0

    def index(self, alternative: object) -> int:
        """The place of an `Alignment` of the two slices, a string of steps, or two gapped rows."""
        return super().index(alternative)

    def _outline(self) -> tuple[object, ...]:
        return self._span[2:], self._count, self._whole.pair.a, self._whole.pair.b

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Region):
            return NotImplemented
        return self._outline() == other._outline() and (
            self._whole is other._whole or same_paths(self._ties.dag, other._ties.dag)
        )

    def __hash__(self) -> int:
        return hash(self._outline()[:2])

    def __reduce__(self) -> tuple[object, ...]:
        return Region, (self._whole, self._span, self._count)

    def __repr__(self) -> str:
        spans = f"a[{self.a_start}:{self.a_stop}], b[{self.b_start}:{self.b_stop}]"
        return f"<Region: {spans}, {counted(self._count, 'alternative')}>"


class RegionList(list[Region], InNotebook):
    """A list that draws an overview in a notebook, as its slices do."""

    def __init__(self, regions: Iterable[Region] = (), whole: Ties | None = None) -> None:
        """Code that copies a list by its type gives only the items."""
        super().__init__(regions)
        self._whole = whole

    @overload
    def __getitem__(self, index: SupportsIndex) -> Region: ...
    @overload
    def __getitem__(self, index: slice) -> list[Region]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Region | list[Region]:
        if isinstance(index, slice):
            return RegionList(super().__getitem__(index), self._whole)
        return super().__getitem__(index)

    def _repr_html_(self) -> str | None:
        """None leaves it to be shown as any list is, once it holds anything else."""
        is_intact = self._whole and all(getattr(r, "_whole", None) is self._whole for r in self)
        return super()._repr_html_() if is_intact else None


class Variant(NamedTuple):
    """A mismatch or a gap: `b[b_start:b_stop]` stands where a has `a[a_start:a_stop]`.

    `support` is the share of the ties that hold exactly this variant. `region` is where the ties
    put it otherwise, or None if they all agree around it.
    """

    kind: Kind
    a_start: int
    a_stop: int
    b_start: int
    b_stop: int
    ref: Tokens
    alt: Tokens
    support: Fraction
    region: Region | None


Variant.__module__ = "coalign"
