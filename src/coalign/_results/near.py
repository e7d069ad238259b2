"""The set of alignments within a margin of the optimum."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import chain
from numbers import Real
from typing import TYPE_CHECKING, SupportsIndex, overload

from coalign._arguments import integer
from coalign._digits import counted
from coalign._engine.dag.dag import Dag
from coalign._engine.dag.margins import MarginDag
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError, LimitError, quoted
from coalign._queries import statistics
from coalign._queries.preferring import GapKey
from coalign._queries.robustness import losses_without
from coalign._queries.statistics import Stat, Value, check_stat
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.counted import Counted
from coalign._results.lookup import find_steps
from coalign._results.rendering import draw_losses
from coalign._results.sampling import Seed, sample
from coalign._results.scored import Scored
from coalign._results.slices import AlignmentSlice
from coalign._scoring.numbers import Number, exact, nearest, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def check_margin(margin: object) -> Fraction:
    try:
        if isinstance(margin, Real | Decimal) and (value := exact(margin, "margin")) >= 0:
            return value
    except InputError:
        pass
    raise InputError(
        "margin is how far below the optimum an alignment may score, so it must be a finite "
        f"number from 0 up, not {show(margin) if isinstance(margin, Fraction) else quoted(margin)}."
    )


class NearOptimal(Scored, Counted):
    """Every alignment that scores at least the optimum minus a margin, produced on demand.

    They come best first, and within one score in the order of `Alignments`. Each has its own score.
    No method but iteration enumerates them.
    """

    __module__ = "coalign"
    __slots__ = ("_loss", "_margin", "_within")

    def __init__(
        self, pair: Pair, total: int, within: MarginDag, margin: Fraction, loss: int = 0
    ) -> None:
        """`loss` is how far the best of them falls short of the optimum, as after a filter."""
        self._loss = loss
        self._pair, self._total, self._within, self._margin = pair, total, within, margin

    @property
    def margin(self) -> int | float:
        return nearest(self._margin)

    @property
    def count(self) -> int:
        """The exact number of alignments, however large."""
        return self._within.count

    @property
    def counts(self) -> dict[int | float | Fraction, int]:
        """How many have each score, best first. Scores that would share a float are fractions."""
        counts = self._exact_counts
        uses = Counter(map(nearest, counts))
        keys = (nearest(score) if uses[nearest(score)] == 1 else score for score in counts)
        return dict(zip(keys, counts.values(), strict=True))

    @property
    def _exact_counts(self) -> dict[Fraction, int]:
        unit = self._pair.scores.unit
        return {(self._total - loss) * unit: n for loss, n in self._within.counts.items()}

    def at(self, score: Number) -> Alignments:
        """Those with exactly this score, as an ordinary result. There may be none."""
        wanted = exact(score, "score")
        loss = self._total - wanted / self._pair.scores.unit
        if loss.denominator == 1 and (found := self._losing(int(loss))):
            return found
        if isinstance(score, float):  # It may be a key of `counts`, which is rounded.
            for key, each in zip(self.counts, self._within.counts, strict=True):
                if key == score:
                    return self._losing(each)
        # The score need not be a multiple of the pair's unit, so it becomes the unit.
        pair = self._pair._replace(scores=self._pair.scores.replaced(unit=wanted, whole_unit=0))
        return Alignments(pair, 1, Dag(b"", self._within.limits), 1)

    def _losing(self, loss: int) -> Alignments:
        return Alignments(self._pair, self._total - loss, self._within.at(loss), self._loss + loss)

    @property
    def _best(self) -> Alignments:
        """Those with the best score. Unlike `self[0]`, this needs no counts."""
        return self._losing(0)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Alignment]:
        return chain.from_iterable(self._by_score())

    def _by_score(self) -> Iterator[Iterable[Alignment]]:
        yield (best := self._best)
        yield self[best.count :]

    def __reversed__(self) -> Iterator[Alignment]:
        return iter(self[::-1])

    @overload
    def __getitem__(self, index: SupportsIndex) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice) -> AlignmentSlice: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Alignment | AlignmentSlice:
        if integer(index) == 0:
            return self._best[0]
        return AlignmentSlice(self._pair, self._total, self._within, range(self.count))[index]

    def __contains__(self, alignment: object) -> bool:
        return alignment in self._all

    def index(self, alignment: object) -> int:
        """The rank of an `Alignment`, a string of steps, or a pair of gapped rows."""
        steps = find_steps(alignment, self._pair, self._within.whole)
        if steps is None:
            raise InputError(
                "That is not one of these alignments. Check that it covers both whole sequences, "
                f"and that coalign.rescore of its rows is {show(self.exact_score - self._margin)} "
                "or more."
            )
        return self._within.index_of(steps)

    def sample(self, n: int, seed: Seed = None, replace: bool = True) -> list[Alignment]:
        """Draw `n` alignments, each exactly as likely as any other, whatever its score."""
        return sample(self._pair, self._total, self._within, n, seed, replace)

    def support(self) -> dict[tuple[int, int], Fraction]:
        """The share of alignments that pair `a[i]` with `b[j]`, wherever it is not zero."""
        return self._all.support()

    def robustness(self) -> dict[tuple[int, int], int | float]:
        """For each pair of the first alignment, the least score that one without it gives up.

        That is 0 if a tie lacks the pair, and `math.inf` if nothing within the margin does.
        """
        losses = self._exact_robustness()
        return {pair: math.inf if loss is None else nearest(loss) for pair, loss in losses.items()}

    def _exact_robustness(self) -> dict[tuple[int, int], Fraction | None]:
        scaled = cache(lambda loss: None if loss is None else loss * self._pair.scores.unit)
        losses = losses_without(self._within, self[0].pairs)
        return {pair: scaled(loss) for pair, loss in losses.items()}

    def bounds(self, stat: Stat) -> tuple[Value, Value]:
        """The least and the greatest value of a statistic."""
        return self._all.bounds(stat)

    def distribution(self, stat: Stat) -> dict[Value, int]:
        """How many alignments have each value of a statistic, in rising order of value."""
        return statistics.distribution(self._pair, self._within, check_stat(stat))

    def minimize(self, stat: Stat) -> "NearOptimal":
        """The alignments with the least value of a statistic, whatever their scores."""
        return self._narrowed(self._all.minimize(stat))

    def maximize(self, stat: Stat) -> "NearOptimal":
        """The alignments with the greatest value of a statistic, whatever their scores."""
        return self._narrowed(self._all.maximize(stat))

    def prefer_gaps(self, key: GapKey) -> "NearOptimal":
        """The alignments with the greatest sum of `key(gap)`, whatever their scores."""
        return self._narrowed(self._all.prefer_gaps(key))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Shade each pair by the least that an alignment with it loses. Needs matplotlib."""
        return draw_losses(self, ax)

    @property
    def _all(self) -> Alignments:
        """For the questions in which neither the scores nor the order have a part."""
        return Alignments(self._pair, self._total, self._within.whole)

    def _narrowed(self, kept: Alignments) -> "NearOptimal":
        within = self._within.narrowed(kept._dag)
        lost = self._within.margin - within.margin
        margin = self._margin - lost * self._pair.scores.unit
        return NearOptimal(self._pair, self._total - lost, within, margin, self._loss + lost)

    def __reduce__(self) -> tuple[object, ...]:
        return NearOptimal, (self._pair, self._total, self._within, self._margin, self._loss)

    def __repr__(self) -> str:
        try:
            many = counted(self.count, "alignment")
        except LimitError:
            many = "uncounted alignments"
        return (
            f"<NearOptimal: score {show(self.exact_score)}, {many} within {show(self._margin)}, "
            f"lengths {len(self.a):,} and {len(self.b):,}>"
        )


def best_of(result: Alignments | NearOptimal) -> Alignments:
    """Those that tie for the best score."""
    return result._best if isinstance(result, NearOptimal) else result


def margin_dag_of(result: Alignments | NearOptimal | AlignmentSlice | None) -> MarginDag | None:
    """The DAG of a `NearOptimal`, or of a slice of one."""
    if isinstance(result, AlignmentSlice) and isinstance(result._dag, MarginDag):
        return result._dag
    return result._within if isinstance(result, NearOptimal) else None
