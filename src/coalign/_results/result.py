"""The questions that the ties and the alignments within a margin answer alike."""

from fractions import Fraction
from typing import Any, Self, overload

from coalign._engine.ties import Ties
from coalign._queries import extremes, shares
from coalign._queries.distribution import distribution
from coalign._queries.statistics import Statistic, Value, check_stat, check_stats, is_several
from coalign._queries.summary import summary
from coalign._queries.where import keep_values
from coalign._results.listed import Listed
from coalign._results.scored import Scored

_Several = tuple[str | Statistic, ...]


class Result(Scored, Listed):
    """Within a margin, each alignment counts once, whatever its score.

    A `stat` is a `Statistic` or a name: "length", "matches", "mismatches", "insertions",
    "deletions", "gap_opens", "identity", "transitions", "transversions", "start", "stop",
    "gaps_at:K" or "gaps_at:K-L".
    """

    __slots__ = ("_ties",)

    def __init__(self, ties: Ties) -> None:
        self._ties, self._pair, self._total = ties, ties.pair, ties.total

    def support(self) -> dict[tuple[int, int], Fraction]:
        """The share of alignments that pair `a[i]` with `b[j]`, wherever it is not zero."""
        return shares.support(self._ties)

    def bounds(self, stat: str | Statistic) -> tuple[Value, Value]:
        """The least and the greatest value of a statistic."""
        return extremes.bounds(self._ties, check_stat(stat))

    @overload
    def distribution(self, stat: str | Statistic) -> dict[Value, int]: ...
    @overload
    def distribution(self, stat: _Several) -> dict[tuple[Value, ...], int]: ...
    def distribution(self, stat: str | Statistic | _Several) -> dict[Any, int]:
        """How many alignments have each value, in rising order. A tuple gives tuples of values."""
        counts = distribution(self._ties, check_stats(stat))
        return counts if is_several(stat) else {value: n for (value,), n in counts.items()}

    def minimize(self, stat: str | Statistic) -> Self:
        """The alignments with the least value of a statistic."""
        return type(self)(extremes.keep_extreme(self._ties, check_stat(stat), -1))

    def maximize(self, stat: str | Statistic) -> Self:
        """The alignments with the greatest value of a statistic."""
        return type(self)(extremes.keep_extreme(self._ties, check_stat(stat), 1))

    def where(self, stat: str | Statistic | _Several, value: object) -> Self:
        """The alignments with exactly this value, or tuple of values. There may be none."""
        return type(self)(keep_values(self._ties, stat, value))

    def prefer_gaps(self, key: extremes.GapKey) -> Self:
        """The alignments with the greatest sum of `key(gap)` over their `gaps`."""
        return type(self)(extremes.keep_preferred(self._ties, key))

    def summary(self, *stats: str | Statistic) -> dict[str, Any]:
        """A row of `coalign batch`, with `NAME_min` and `NAME_max` for each statistic."""
        return summary(self._ties, map(check_stat, stats))
