"""How many alignments have each value of some statistics.

Each sum gets a digit in one long number, under the loss if there is a margin. A tally of those
numbers is then a tally of all the sums at once, and is a product of the regions' own.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coalign._engine.dag.polynomials import product
from coalign._engine.dag.tallies import count_parts
from coalign._engine.ties import Ties
from coalign._errors import LimitError
from coalign._queries.extremes import value_of
from coalign._queries.statistics import Named, Stat, Value
from coalign._queries.weighing import Sum, Weighing, split_for


class _Digit(NamedTuple):
    sum: Sum
    least: int
    values: int  # from the least to the greatest


def distribution(
    ties: Ties, stats: Sequence[Stat], most_work: int | None = None
) -> dict[tuple[Value, ...], int]:
    """`most_work` bounds the steps, roughly, for a view that would rather go without."""
    if not ties.dag.data:
        return {}
    # Within a margin, `dag` has gaps that no alignment has, and a user's function may not see them.
    within = ties.within if max(map(split_for, stats)) < 2 else None
    try:
        weighing = Weighing(ties.pair, ties.dag if within else ties.whole, stats)
        digits = [digit for stat in stats for digit in _digits(weighing, stat)]
        totals = _tally(ties, weighing, digits, bool(within), most_work)
    except LimitError as error:
        raise LimitError(
            f"The distribution of {', '.join(stat.name for stat in stats)} has too many values. "
            f"{error} Or use bounds for the range, and sample for an estimate."
        ) from None
    counts: Counter[tuple[Value, ...]] = Counter()
    for total, count in totals.items():
        sums = _sums(total, digits)
        counts[tuple([_value(stat, sums) for stat in stats])] += count
    return dict(sorted(counts.items()))


def _digits(weighing: Weighing, stat: Stat) -> Iterator[_Digit]:
    if not isinstance(stat, Named):
        weighed = weighing.by_functions(stat)
        least, greatest = (weighing.above_least(weighed.weights, sign)[0] for sign in (1, -1))
        yield _Digit(weighed, least, greatest - least + 1)
        return
    for terms in filter(None, (stat.top, stat.bottom)):
        weigher = weighing.weigh(Named(stat.name, terms))
        least, greatest = (weigher.extreme(sign)[0] for sign in (-1, 1))
        weighed = weighing.by_terms(stat, terms) if least < greatest else Sum([])
        yield _Digit(weighed, least, greatest - least + 1)


def _tally(
    ties: Ties, weighing: Weighing, digits: list[_Digit], by_loss: bool, most_work: int | None
) -> dict[int, int]:
    """The alignments by their number, in which each digit counts from its least value."""
    count, varying = ties.count, [digit for digit in digits if digit.values > 1]
    if not varying:
        return {0: count}
    losses, margin = (
        (ties.within.losses, ties.within.margin) if ties.within and by_loss else ([], 0)
    )
    weights = [0] * (3 * weighing.dag.size)
    if losses:
        weights = [x for node in weighing.originals for x in losses[3 * node : 3 * node + 3]]
    lowest, numbers = 0, margin + 1
    for digit in reversed(varying):
        weights = [x * digit.values + y for x, y in zip(weights, digit.sum.weights, strict=True)]
        lowest, numbers = lowest * digit.values + digit.least, numbers * digit.values
    if most_work is not None:
        sizes = [span.last - span.first for span in weighing.dag.regions]
        if sum(n * min(n, numbers) for n in sizes) + numbers * count.bit_length() > most_work:
            raise LimitError("It would take too long.")
    least, paths = weighing.above_least(weights)
    paths.margin = lowest + numbers - 1 - least
    totals = product(count_parts(paths, False), weighing.limits, paths.margin)
    return {total + least - lowest: many for total, many in totals.items()}


def _sums(number: int, digits: list[_Digit]) -> Iterator[Value]:
    for digit in digits:
        number, more = divmod(number, digit.values)
        yield digit.sum.value(digit.least + more)


def _value(stat: Stat, sums: Iterator[Value]) -> Value:
    if isinstance(stat, Named) and stat.bottom:
        return value_of(stat, int(next(sums)), int(next(sums)))
    return next(sums)
