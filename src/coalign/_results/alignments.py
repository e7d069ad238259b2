"""The set of optimal alignments. Each method hands over to the module for its question."""

from typing import TYPE_CHECKING

from coalign._digits import counted
from coalign._queries import picking
from coalign._queries.distinct import keep_distinct
from coalign._queries.graph import Graph, from_networkx, to_networkx
from coalign._queries.regions import find_regions
from coalign._queries.variants import find_differences
from coalign._results.alignment import Alignment
from coalign._results.regions import Region, RegionList, Variant
from coalign._results.rendering import draw
from coalign._results.result import Result
from coalign._scoring.numbers import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Alignments(Result):
    """Every optimal alignment of two sequences, held as a graph and produced on demand.

    The order is fixed: read the steps from last to first, and sort with M < D < I. So the first
    alignment is the one that the textbook traceback (diagonal, then up, then left) finds.

    A `stat` is a `Statistic`, or a name such as "gap_opens". No method but iteration enumerates
    the alignments.
    """

    __module__ = "coalign"
    __slots__ = ()

    @property
    def count(self) -> int:
        """The exact number of alignments, however large."""
        return self._ties.dag.count  # A short pair would notice the call that this saves.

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
        steps = picking.pick_steps(self._ties, rule)
        return Alignment(self._pair, self._total, steps, 0 if rule == "left" else self._ties.dag)

    def tie_breaks(self) -> dict[str, Alignment]:
        """The alignment that each of the six traceback priorities gives."""
        return {priority: self.pick(priority) for priority in picking.PRIORITIES}

    def regions(self) -> list[Region]:
        """Where the alignments disagree, left to right. The counts multiply to `count`."""
        return RegionList(
            [Region(self._ties, *each) for each in find_regions(self._ties)], self._ties
        )

    def variants(self, rule: str = "left") -> list[Variant]:
        """Each mismatch and gap of `pick(rule)`, with the share of the ties that agree."""
        found = find_differences(self._ties, rule)
        return [Variant(*x[:-1], x.region and Region(self._ties, *x.region)) for x in found]

    def distinct(self) -> "Alignments":
        """The first alignment of each set of paired positions: reordered gaps count once."""
        return Alignments(keep_distinct(self._ties))

    def graph(self) -> Graph:
        """A new `networkx.DiGraph` with exactly one path for each alignment.

        It runs from `graph.graph["source"]` to `graph.graph["sink"]`. A node is a tuple that
        starts with `i, j`. An edge has `step`, `score`, and the `count` of alignments that use it.
        """
        return to_networkx(self._ties, self._pair.scores.number)

    def restrict(self, subgraph: Graph) -> "Alignments":
        """The alignments that are left in an edited copy of `graph()`. There may be none."""
        return Alignments(from_networkx(self._ties, subgraph))

    def plot(self, ax: "Axes | None" = None, *, region: Region | int | None = None) -> "Axes":
        """Draw the graph on the grid or, for a long pair, where it differs. Needs matplotlib.

        `region` zooms in. It is one of `regions()`, or its number as the views show it, from 1.
        """
        return draw(self, ax, region)

    def __repr__(self) -> str:
        return (
            f"<Alignments: score {show(self.exact_score)}, {counted(self.count, 'alignment')}, "
            f"lengths {len(self.a):,} and {len(self.b):,}>"
        )
