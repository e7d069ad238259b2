"""The stretches where alignments disagree."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, SupportsIndex, overload

from coalign._arguments import integer
from coalign._digits import counted
from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M, Span
from coalign._engine.dag.parts import cut_out, same_paths
from coalign._engine.encode.pair import Pair
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted
from coalign._results.rendering import InNotebook
from coalign._results.slices import AlignmentSlice

if TYPE_CHECKING:
    from coalign._results.alignments import Alignments

_EXTREMES = ("MDI", "IDM", "DIM", "MID")


class Region(Counted):
    """A stretch whose alternatives combine freely with those of every other region.

    It covers `a[a_start:a_stop]` and `b[b_start:b_stop]`. Iterating gives each alternative, in the
    documented order, as an `Alignment` of those two slices. Their `score` is what the region's
    columns add to the first alignment. Indexes, slices, `in` and `index` work as on a result.

    Two regions are equal when their sequences, their spans and their alternatives are.
    """

    __module__ = "coalign"
    __slots__ = ("_count", "_dag", "_listed", "_pair", "_span")

    def __init__(self, pair: Pair, dag: Dag, span: Span, count: int) -> None:
        self._pair, self._dag, self._span, self._count = pair, dag, span, count
        self._listed: AlignmentSlice | None = None

    @property
    def a_start(self) -> int:
        return self._span.i

    @property
    def a_stop(self) -> int:
        return self._dag.rows[self._span.last] if self._count else len(self._pair.a)

    @property
    def b_start(self) -> int:
        return self._span.j

    @property
    def b_stop(self) -> int:
        return self._dag.columns[self._span.last] if self._count else len(self._pair.b)

    @property
    def count(self) -> int:
        """How many alternatives there are."""
        return self._count

    def __iter__(self) -> Iterator[Alignment]:
        return self._alternatives(self._paths())

    def __reversed__(self) -> Iterator[Alignment]:
        return reversed(self._all())

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> AlignmentSlice: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Alignment | AlignmentSlice:
        if integer(index) == 0 and self:  # The usual index needs no copy.
            return next(iter(self))
        return self._all()[index]

    def __contains__(self, alternative: object) -> bool:
        return alternative in self._all()

    def index(self, alternative: object) -> int:
        """The rank of an `Alignment` of the two slices, a string of steps, or two gapped rows."""
        return self._all().index(alternative)

    def _all(self) -> AlignmentSlice:
        if self._listed is None:
            total = self[0]._total if self else 0
            dag = cut_out(self._dag, self._span) if self else self._dag
            self._listed = AlignmentSlice(self._part(), total, dag, range(self._count))
        return self._listed

    def _paths(self, priority: str = STEPS) -> Iterator[str]:
        dag, span = self._dag, self._span
        shared = dag.shared_steps(span) if self._count else 0
        return (steps[shared:] for steps in dag.paths_between(span.first, span.last, priority))

    def _part(self) -> Pair:
        return self._pair.part(slice(self.a_start, self.a_stop), slice(self.b_start, self.b_stop))

    def _varied(self, most: int) -> list[Alignment]:
        """A few alternatives in order. The first ones are near twins, so take the extremes too."""
        extremes = (next(self._paths(rule)) for rule in _EXTREMES)
        found = dict.fromkeys([*extremes, *islice(self._paths(), most)])
        chosen = sorted(islice(found, most), key=lambda steps: [*map(STEPS.index, steps[::-1])])
        return list(self._alternatives(chosen))

    def _alternatives(self, paths: Iterable[str]) -> Iterator[Alignment]:
        """`paths` starts with the first alternative."""
        part, total = self._part(), None
        for rank, steps in enumerate(paths):
            if total is None:
                total = self._pair.score_steps(steps, self.a_start, self.b_start, self._entry())
            yield Alignment(part, total, steps, rank)

    def _entry(self) -> str:
        """The run of equal steps by which the first alignment enters the region."""
        dag, span = self._dag, self._span
        rows, columns, before = dag.rows, dag.columns, dag.before
        node, length = span.first, dag.shared_steps(span)
        entry = next(step for step in (M, D, I) if before[step][node + 1] == node)
        while node and (entry != M or not length):  # The length of a run of M makes no difference.
            step = next(step for step in (M, D, I) if before[step][node] != ABSENT)
            if length and step != entry:
                break
            entry, tail = step, before[step][node]
            length += max(rows[node] - rows[tail], columns[node] - columns[tail])
            node = tail
        return STEPS[entry] * length

    def _outline(self) -> tuple[int, ...]:
        return self.a_start, self.a_stop, self.b_start, self.b_stop, self._count

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Region):
            return NotImplemented
        own, theirs = ((each._outline(), each._pair.a, each._pair.b) for each in (self, other))
        if own != theirs:
            return False
        return self._dag is other._dag or same_paths(
            *(each._all()._dag.whole for each in (self, other))
        )

    def __hash__(self) -> int:
        return hash(self._outline())

    def __reduce__(self) -> tuple[object, ...]:
        return Region, (self._pair, self._dag, self._span, self._count)

    def __repr__(self) -> str:
        spans = f"a[{self.a_start}:{self.a_stop}], b[{self.b_start}:{self.b_stop}]"
        return f"<Region: {spans}, {counted(self._count, 'alternative')}>"


class RegionList(list[Region], InNotebook):
    """A list that draws an overview in a notebook, as its slices do."""

    _result: "Alignments | None" = None  # Code that copies a list by its type gives only the items.

    @classmethod
    def _of(cls, result: "Alignments | None", regions: list[Region]) -> "RegionList":
        made = cls(regions)
        made._result = result
        return made

    @overload
    def __getitem__(self, index: SupportsIndex) -> Region: ...
    @overload
    def __getitem__(self, index: slice) -> list[Region]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Region | list[Region]:
        if isinstance(index, slice):
            return self._of(self._result, super().__getitem__(index))
        return super().__getitem__(index)

    def _repr_html_(self) -> str | None:
        """None leaves it to be shown as any list is, once it holds anything else."""
        result = self._result
        if result is None or not all(isinstance(r, Region) and r._dag is result._dag for r in self):
            return None
        return super()._repr_html_()


def find_regions(pair: Pair, dag: Dag) -> list[Region]:
    if not dag.size:  # One region with no alternatives, so that the counts still multiply.
        return [Region(pair, dag, Span(0, ABSENT, 0, 0), 0)]
    return [
        Region(pair, dag, span, count)
        for span, count in zip(dag.regions, dag.region_counts, strict=True)
    ]
