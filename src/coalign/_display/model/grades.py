"""How sure each pair of the first alignment is. The taller its bar, the less sure."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from coalign._queries.robustness import losses_without
from coalign._results.inside import ties_of
from coalign._results.result import Result
from coalign._scoring.numbers import show

BARS = "█▅▃▁ "  # from the most doubt to none

_SURE = len(BARS) - 1
_BY_SHARE = "up to 25%", "up to 50%", "up to 75%", "over 75%, not all", "all"


class Grades(NamedTuple):
    bars: str  # for each column
    header: tuple[str, str, str]  # of the legend
    legend: list[tuple[str, str, str]]  # each bar, its meaning, and its pairs


def grades_of(result: Result) -> Grades:
    first, ties = result[0], ties_of(result)
    labels: tuple[str, ...]
    if ties.within:
        limits = Fraction(0), ties.margin / 4, ties.margin / 2, ties.margin
        losses = losses_without(ties, first.pairs).values()
        grades = [_SURE if x is None else sum(x > limit for limit in limits) for x in losses]
        between = (f"up to {show(limit)}" for limit in limits[1:])
        labels = "0: a tie lacks it", *between, f"over {show(ties.margin)}"
        question = "least loss without the pair"
    else:
        shares = map(result.support().__getitem__, first.pairs)
        grades = [_SURE if x == 1 else sum(4 * x > k for k in (1, 2, 3)) for x in shares]
        labels, question = _BY_SHARE, "ties that have the pair"
    each = iter(grades)
    bars = "".join(BARS[next(each) if step == "M" else _SURE] for step in first.steps)
    legend = [(BARS[k], labels[k], f"{n:,}") for k, n in sorted(Counter(grades).items())]
    return Grades(bars, ("bar", question, "pairs"), legend)
