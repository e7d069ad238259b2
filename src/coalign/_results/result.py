"""The questions that the ties and the alignments within a margin answer alike."""

from fractions import Fraction
from typing import Self

from coalign._engine.ties import Ties
from coalign._queries import shares, statistics
from coalign._queries.preferring import GapKey, keep_preferred
from coalign._queries.statistics import Stat, Value, check_stat
from coalign._results.listed import Listed
from coalign._results.scored import Scored


class Result(Scored, Listed):
    """Within a margin, each alignment counts once, whatever its score."""

    __slots__ = ("_ties",)

    def __init__(self, ties: Ties) -> None:
        self._ties, self._pair, self._total = ties, ties.pair, ties.total

    def support(self) -> dict[tuple[int, int], Fraction]:
        """The share of alignments that pair `a[i]` with `b[j]`, wherever it is not zero."""
        return shares.support(self._ties)

    def bounds(self, stat: Stat) -> tuple[Value, Value]:
        """The least and the greatest value of a statistic."""
        return statistics.bounds(self._ties, check_stat(stat))

    def distribution(self, stat: Stat) -> dict[Value, int]:
        """How many alignments have each value of a statistic, in rising order of value."""
        return statistics.distribution(self._ties, check_stat(stat))

    def minimize(self, stat: Stat) -> Self:
        """The alignments with the least value of a statistic."""
        return type(self)(statistics.keep_extreme(self._ties, check_stat(stat), -1))

    def maximize(self, stat: Stat) -> Self:
        """The alignments with the greatest value of a statistic."""
        return type(self)(statistics.keep_extreme(self._ties, check_stat(stat), 1))

    def prefer_gaps(self, key: GapKey) -> Self:
        """The alignments with the greatest sum of `key(gap)` over their `gaps`."""
        return type(self)(keep_preferred(self._ties, key))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._ties,)
