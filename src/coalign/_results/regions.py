"""The stretches where alignments disagree."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import SupportsIndex, overload

from coalign._digits import counted
from coalign._engine.dag.dag import ABSENT, STEPS, Dag
from coalign._engine.pair import Pair
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted
from coalign._results.slices import AlignmentSlice

_EXTREMES = ("MDI", "IDM", "DIM", "MID")
_BYTES_PER_COPIED_NODE = 50


class Region(Counted):
    """A stretch whose alternatives combine freely with those of every other region.

    It covers `a[a_start:a_stop]` and `b[b_start:b_stop]`. Iterating gives each alternative, in the
    documented order, as an `Alignment` of those two slices. Their `score` is what the region's
    columns add to the first alignment. Indexes, slices, `in` and `index` work as on a result.

    Two regions are equal when their sequences, their spans and their alternatives are.
    """

    __module__ = "coalign"
    __slots__ = ("_count", "_dag", "_first", "_last", "_listed", "_pair")

    def __init__(self, pair: Pair, dag: Dag, first: int, last: int, count: int) -> None:
        self._pair, self._dag, self._first, self._last, self._count = pair, dag, first, last, count
        self._listed: AlignmentSlice | None = None

    @property
    def a_start(self) -> int:
        return self._dag.rows[self._first] if self._count else 0

    @property
    def a_stop(self) -> int:
        return self._dag.rows[self._last] if self._count else len(self._pair.a)

    @property
    def b_start(self) -> int:
        return self._dag.columns[self._first] if self._count else 0

    @property
    def b_stop(self) -> int:
        return self._dag.columns[self._last] if self._count else len(self._pair.b)

    @property
    def count(self) -> int:
        """How many alternatives there are."""
        return self._count

    def __iter__(self) -> Iterator[Alignment]:
        return self._alternatives(self._dag.paths_between(self._first, self._last))

    def __reversed__(self) -> Iterator[Alignment]:
        return reversed(self._all())

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> AlignmentSlice: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Alignment | AlignmentSlice:
        if isinstance(index, int) and index == 0 and self:  # The usual index needs no copy.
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
            dag = _cut_out(self._dag, self._first, self._last) if self else self._dag
            self._listed = AlignmentSlice(self._part(), total, dag, range(self._count))
        return self._listed

    def _part(self) -> Pair:
        return self._pair.part(slice(self.a_start, self.a_stop), slice(self.b_start, self.b_stop))

    def _varied(self, most: int) -> list[Alignment]:
        """A few alternatives in order. The first ones are near twins, so take the extremes too."""
        dag, first, last = self._dag, self._first, self._last
        extremes = (next(dag.paths_between(first, last, rule)) for rule in _EXTREMES)
        found = dict.fromkeys([*extremes, *islice(dag.paths_between(first, last), most)])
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
        """The step by which the first alignment enters the region."""
        tails = zip(STEPS, self._dag.before, strict=True)
        return next((step for step, before in tails if before[self._first] != ABSENT), "M")

    def _outline(self) -> tuple[int, ...]:
        return self.a_start, self.a_stop, self.b_start, self.b_stop, self._count

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Region):
            return NotImplemented
        own, theirs = ((each._outline(), each._pair.a, each._pair.b) for each in (self, other))
        return own == theirs and (not self or self._has_paths_of(other))

    def __hash__(self) -> int:
        return hash(self._outline())

    def _has_paths_of(self, other: "Region") -> bool:
        """Walk back through both regions in step. They have the same span."""
        if self._dag is other._dag:
            return True
        fields = list(zip(self._dag.before, other._dag.before, strict=True))
        waiting = [(self._last, other._last)]
        seen = {(self._first, other._first), (ABSENT, ABSENT)}
        while waiting:
            node, twin = waiting.pop()
            for tails in {(own[node], theirs[twin]) for own, theirs in fields} - seen:
                if ABSENT in tails:
                    return False
                seen.add(tails)
                waiting.append(tails)
        return True

    def __reduce__(self) -> tuple[object, ...]:
        return Region, (self._pair, self._dag, self._first, self._last, self._count)

    def __repr__(self) -> str:
        spans = f"a[{self.a_start}:{self.a_stop}], b[{self.b_start}:{self.b_stop}]"
        return f"<Region: {spans}, {counted(self._count, 'alternative')}>"


def _cut_out(dag: Dag, first: int, last: int) -> Dag:
    """The DAG of the paths between two nodes that every path crosses, with its source at (0, 0)."""
    size = last - first + 1
    if size == dag.size:
        return dag
    dag.limits.require_memory(size * _BYTES_PER_COPIED_NODE, "Indexing a region")
    fields = [dag.rows, dag.columns, *dag.before]
    origins = [dag.rows[first], dag.columns[first], first, first, first]
    nodes = array("i", [ABSENT]) * (size * len(fields))
    for offset, (field, origin) in enumerate(zip(fields, origins, strict=True)):
        shifted = (n - origin if n >= origin else ABSENT for n in field[first : last + 1])
        nodes[offset :: len(fields)] = array("i", shifted)
    return Dag(nodes.tobytes(), dag.limits)


def find_regions(pair: Pair, dag: Dag) -> list[Region]:
    if not dag.size:  # One region with no alternatives, so that the counts still multiply.
        return [Region(pair, dag, 0, ABSENT, 0)]
    return [
        Region(pair, dag, first, last, count)
        for (first, last), count in zip(dag.regions, dag.region_counts, strict=True)
    ]
