"""The stretches where alignments disagree."""

from collections.abc import Iterable, Iterator
from itertools import islice

from coalign._digits import counted
from coalign._engine.dag import ABSENT, STEPS, Dag
from coalign._engine.pair import Pair
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted

_EXTREMES = ("MDI", "IDM", "DIM", "MID")


class Region(Counted):
    """A stretch whose alternatives combine freely with those of every other region.

    It covers `a[a_start:a_stop]` and `b[b_start:b_stop]`. Iterating gives each alternative, in the
    documented order, as an `Alignment` of those two slices. Their `score` is what the region's
    columns add to the first alignment.
    """

    __module__ = "coalign"
    __slots__ = ("_count", "_dag", "_first", "_last", "_pair")

    def __init__(self, pair: Pair, dag: Dag, first: int, last: int, count: int) -> None:
        self._pair, self._dag, self._first, self._last, self._count = pair, dag, first, last, count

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

    def _varied(self, most: int) -> list[Alignment]:
        """A few alternatives in order. The first ones are near twins, so take the extremes too."""
        dag, first, last = self._dag, self._first, self._last
        extremes = (next(dag.paths_between(first, last, rule)) for rule in _EXTREMES)
        found = dict.fromkeys([*extremes, *islice(dag.paths_between(first, last), most)])
        chosen = sorted(islice(found, most), key=lambda steps: [*map(STEPS.index, steps[::-1])])
        return list(self._alternatives(chosen))

    def _alternatives(self, paths: Iterable[str]) -> Iterator[Alignment]:
        """`paths` starts with the first alternative."""
        part = self._pair.part(slice(self.a_start, self.a_stop), slice(self.b_start, self.b_stop))
        total = None
        for rank, steps in enumerate(paths):
            if total is None:
                total = self._pair.score_steps(steps, self.a_start, self.b_start, self._entry())
            yield Alignment(part, total, steps, rank)

    def _entry(self) -> str:
        """The step by which the first alignment enters the region."""
        tails = zip(STEPS, self._dag.before, strict=True)
        return next((step for step, before in tails if before[self._first] != ABSENT), "M")

    def __reduce__(self) -> tuple[object, ...]:
        return Region, (self._pair, self._dag, self._first, self._last, self._count)

    def __repr__(self) -> str:
        spans = f"a[{self.a_start}:{self.a_stop}], b[{self.b_start}:{self.b_stop}]"
        return f"<Region: {spans}, {counted(self._count, 'alternative')}>"


def find_regions(pair: Pair, dag: Dag) -> list[Region]:
    if not dag.size:  # One region with no alternatives, so that the counts still multiply.
        return [Region(pair, dag, 0, ABSENT, 0)]
    return [
        Region(pair, dag, first, last, count)
        for (first, last), count in zip(dag.regions, dag.region_counts, strict=True)
    ]
