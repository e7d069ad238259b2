"""The set of optimal alignments. Each method hands over to the module for its question."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, SupportsIndex, overload

from coalign._digits import counted
from coalign._engine.dag.dag import Dag
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError
from coalign._queries import picking, shares, statistics
from coalign._queries.distinct import keep_distinct
from coalign._queries.graph import Graph, from_networkx, to_networkx
from coalign._queries.preferring import GapKey, keep_preferred
from coalign._queries.statistics import Stat, Value, check_stat
from coalign._results.alignment import Alignment
from coalign._results.counted import Counted
from coalign._results.lookup import find_steps
from coalign._results.regions import Region, RegionList, find_regions
from coalign._results.rendering import draw
from coalign._results.sampling import Seed, sample
from coalign._results.scored import Scored
from coalign._results.slices import AlignmentSlice
from coalign._results.variants import Variant, find_variants
from coalign._scoring.numbers import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Alignments(Scored, Counted):
    """Every optimal alignment of two sequences, held as a graph and produced on demand.

    The order is fixed: read the steps from last to first, and sort with M < D < I. So the first
    alignment is the one that the textbook traceback (diagonal, then up, then left) finds.

    A `stat` is "length", "matches", "mismatches", "insertions", "deletions", "gap_opens" or
    "identity". No method but iteration enumerates the alignments.
    """

    __module__ = "coalign"
    __slots__ = ("_dag", "_loss")

    def __init__(self, pair: Pair, total: int, dag: Dag, loss: int = 0) -> None:
        """`loss` is how far they fall short of the optimum, as those of `NearOptimal.at` may."""
        self._pair, self._total, self._dag, self._loss = pair, total, dag, loss

    @property
    def count(self) -> int:
        """The exact number of alignments, however large."""
        return self._dag.count

    def __bool__(self) -> bool:
        return bool(self._dag.data)

    def __iter__(self) -> Iterator[Alignment]:
        pair, total = self._pair, self._total
        return (Alignment(pair, total, steps, k) for k, steps in enumerate(self._dag.paths()))

    def __reversed__(self) -> Iterator[Alignment]:
        return iter(self[::-1])

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> AlignmentSlice: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Alignment | AlignmentSlice:
        return AlignmentSlice(self._pair, self._total, self._dag, range(self.count))[index]

    def __contains__(self, alignment: object) -> bool:
        try:
            return find_steps(alignment, self._pair, self._dag) is not None
        except InputError:
            return False

    def index(self, alignment: object) -> int:
        """The rank of an `Alignment`, a string of steps, or a pair of gapped rows."""
        steps = find_steps(alignment, self._pair, self._dag)
        if steps is None:
            raise InputError(
                "That is not one of these alignments. Check that it covers both whole sequences, "
                f"and compare coalign.rescore of its rows with {show(self.exact_score)}."
            )
        return self._dag.index_of(steps)

    def sample(self, n: int, seed: Seed = None, replace: bool = True) -> list[Alignment]:
        """Draw `n` alignments, each exactly as likely as any other. A seed repeats the draws."""
        return sample(self._pair, self._total, self._dag, n, seed, replace)

    def pick(self, rule: str = "left") -> Alignment:
        """One alignment, by a rule.

        - "left": from the last step, prefer M, then D, then I. Gaps move left. This is `self[0]`.
        - "right": from the first step, prefer M, then D, then I. Gaps move right.
        - An order such as "DIM": from the last step, prefer the steps in that order.

              GAGAGGTGTAGAAT
              GAGAG--GTAGAAT  left
              GAGAGGT--AGAAT  right
        """
        rule = picking.check_rule(rule)
        steps = picking.pick_steps(self._require_any(), rule)
        return Alignment(self._pair, self._total, steps, 0 if rule == "left" else self._dag)

    def tie_breaks(self) -> dict[str, Alignment]:
        """The alignment that each of the six traceback priorities gives."""
        return {priority: self.pick(priority) for priority in picking.PRIORITIES}

    def regions(self) -> list[Region]:
        """Where the alignments disagree, left to right. The counts multiply to `count`."""
        return RegionList._of(self, find_regions(self._pair, self._dag))

    def variants(self, rule: str = "left") -> list[Variant]:
        """Each mismatch and gap of `pick(rule)`, with the share of the ties that agree."""
        return find_variants(self.pick(rule), self._dag)

    def support(self) -> dict[tuple[int, int], Fraction]:
        """The share of alignments that pair `a[i]` with `b[j]`, wherever it is not zero."""
        return shares.support(self._dag)

    def bounds(self, stat: Stat) -> tuple[Value, Value]:
        """The least and the greatest value of a statistic."""
        return statistics.bounds(self._pair, self._require_any(), check_stat(stat))

    def distribution(self, stat: Stat) -> dict[Value, int]:
        """How many alignments have each value of a statistic, in rising order of value."""
        return statistics.distribution(self._pair, self._dag, check_stat(stat))

    def minimize(self, stat: Stat) -> "Alignments":
        """The alignments with the least value of a statistic."""
        return self._best_by(check_stat(stat), -1)

    def maximize(self, stat: Stat) -> "Alignments":
        """The alignments with the greatest value of a statistic."""
        return self._best_by(check_stat(stat), 1)

    def prefer_gaps(self, key: GapKey) -> "Alignments":
        """The alignments with the greatest sum of `key(gap)` over their `gaps`."""
        return self._narrowed(keep_preferred(self._pair, self._dag, key))

    def distinct(self) -> "Alignments":
        """The first alignment of each set of paired positions: reordered gaps count once."""
        return self._narrowed(keep_distinct(self._dag))

    def graph(self) -> Graph:
        """A new `networkx.DiGraph` with exactly one path for each alignment.

        It runs from `graph.graph["source"]` to `graph.graph["sink"]`. A node is a tuple that
        starts with `i, j`. An edge has `step`, `score`, and the `count` of alignments that use it.
        """
        return to_networkx(self._pair, self._dag, self._pair.scores.number)

    def restrict(self, subgraph: Graph) -> "Alignments":
        """The alignments that are left in an edited copy of `graph()`. There may be none."""
        return self._narrowed(from_networkx(self._pair, self._dag, subgraph))

    def plot(self, ax: "Axes | None" = None, *, region: Region | int | None = None) -> "Axes":
        """Draw the graph on the grid or, for a long pair, where it differs. Needs matplotlib.

        `region` zooms in. It is one of `regions()`, or its number as the views show it, from 1.
        """
        self._require_any()
        return draw(self, ax, region)

    def _narrowed(self, dag: Dag) -> "Alignments":
        return Alignments(self._pair, self._total, dag, self._loss)

    def _numbered_region(self, number: int) -> Region:
        regions = self.regions()
        if not 1 <= number <= len(regions):
            raise InputError(
                f"There is no region {number}: the pair has {counted(len(regions), 'region')}. "
                "regions lists them, and their numbers count from 1."
            )
        return regions[number - 1]

    def _best_by(self, stat: Stat, sign: int) -> "Alignments":
        if not self:
            return self
        return self._narrowed(statistics.keep_extreme(self._pair, self._dag, stat, sign))

    def _require_any(self) -> Dag:
        if not self:
            raise InputError(
                "No alignment is left in this result. Check .count after restrict or at."
            )
        return self._dag

    def __reduce__(self) -> tuple[object, ...]:
        return Alignments, (self._pair, self._total, self._dag, self._loss)

    def __repr__(self) -> str:
        return (
            f"<Alignments: score {show(self.exact_score)}, {counted(self.count, 'alignment')}, "
            f"lengths {len(self.a):,} and {len(self.b):,}>"
        )
