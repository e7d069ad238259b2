"""Each statistic's range, and its distribution as a small histogram."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from coalign._display.model.tracks import bars
from coalign._errors import LimitError
from coalign._queries.distribution import distribution
from coalign._queries.extremes import bounds
from coalign._queries.statistics import Named, Value
from coalign._results.inside import ties_of
from coalign._results.result import Result

LEGEND = "Share of the alignments by value. [ ] marks that of the default pick."
TOO_MANY = "too many to draw"

_MOST_BINS = 20
_MOST_WORK = 2 * 10**7  # a few seconds


class Spread(NamedTuple):
    name: str
    least: str
    greatest: str
    varies: bool
    default: str  # the first alignment's value
    shares: list[float]  # of each bin; none if it does not vary, or would take too long
    marked: int  # the bin of the default

    @property
    def bars(self) -> str:
        """A bin with any alignment shows, however small its share."""
        return bars(self.shares)


def remark_for(result: Result) -> str:
    return "varies" if ties_of(result).within else "depends on the tie"


def spreads(result: Result, stats: Iterable[Named], most_bins: int = _MOST_BINS) -> list[Spread]:
    return [_spread(result, stat, min(most_bins, _MOST_BINS)) for stat in stats] if result else []


def _spread(result: Result, stat: Named, most_bins: int) -> Spread:
    ties, own = ties_of(result), result[0].measure(stat.name)
    least, greatest = bounds(ties, stat)
    try:
        counts = distribution(ties, [stat], _MOST_WORK) if least < greatest else {}
    except LimitError:
        counts = {}
    # Whole values go a fixed number to a bin, or some bins would stand out for holding one more.
    width = Fraction(greatest - least) / max(1, min(most_bins, len(counts)) - 1) or 1
    if stat.bottom is None:
        stride = math.gcd(*(int(value - least) for (value,) in counts)) or 1
        width = stride * ((greatest - least) // stride // most_bins + 1)
    shares = [0.0] * ((greatest - least) // width + 1 if counts else 0)
    for (value,), count in counts.items():
        shares[(value - least) // width] += max(count / ties.count, 1e-300)
    least_text, greatest_text, default = map(_text, (least, greatest, own))
    varies, marked = least < greatest, (own - least) // width
    return Spread(stat.name, least_text, greatest_text, varies, default, shares, marked)


def _text(value: Value) -> str:
    return f"{float(value):.2%}" if isinstance(value, Fraction) else str(value)
