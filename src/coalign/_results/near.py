"""The set of alignments within a margin of the optimum."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from coalign._digits import counted
from coalign._engine.dag.dag import Dag
from coalign._engine.ties import Ties
from coalign._errors import LimitError
from coalign._queries.robustness import losses_without
from coalign._queries.summary import counts_by_score
from coalign._results.alignments import Alignments
from coalign._results.rendering import draw
from coalign._results.result import Result
from coalign._scoring.numbers import Number, exact, nearest, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class NearOptimal(Result):
    """Every alignment that scores at least the optimum minus a margin, produced on demand.

    They come best first, and within one score in the order of `Alignments`. Each has its own score.
    No method but iteration enumerates them.
    """

    __module__ = "coalign"
    __slots__ = ()

    @property
    def margin(self) -> int | float:
        return nearest(self._ties.margin)

    @property
    def counts(self) -> dict[int | float | Fraction, int]:
        """How many have each score, best first. Scores that would share a float are fractions."""
        return counts_by_score(self._ties)

    def at(self, score: Number) -> Alignments:
        """Those with exactly this score, as an ordinary result. There may be none."""
        ties, wanted = self._ties, exact(score, "score")
        loss = ties.total - wanted / ties.pair.scores.unit
        if loss.denominator == 1 and (found := Alignments(ties.losing(int(loss)))):
            return found
        if isinstance(score, float):  # It may be a key of `counts`, which is rounded.
            for key, exactly in zip(self.counts, ties.counts, strict=True):
                if key == score:
                    return self.at(exactly)
        # The score need not be a multiple of the pair's unit, so it becomes the unit.
        pair = ties.pair._replace(scores=ties.pair.scores.replaced(unit=wanted, whole_unit=0))
        return Alignments(Ties(pair, 1, Dag(b"", ties.dag.limits), shortfall=1))

    def robustness(self) -> dict[tuple[int, int], int | float]:
        """For each pair of the first alignment, the least score that one without it gives up.

        That is 0 if a tie lacks the pair, and `math.inf` if nothing within the margin does.
        """
        losses = losses_without(self._ties, self[0].pairs) if self else {}
        return {pair: math.inf if loss is None else nearest(loss) for pair, loss in losses.items()}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Shade each pair by the least that an alignment with it loses. Needs matplotlib."""
        return draw(self, ax)

    def __repr__(self) -> str:
        try:
            many = counted(self.count, "alignment")
        except LimitError:
            many = "uncounted alignments"
        return (
            f"<NearOptimal: score {show(self.exact_score)}, {many} within "
            f"{show(self._ties.margin)}, lengths {len(self.a):,} and {len(self.b):,}>"
        )
