"""The least and the greatest value of a statistic, and the alignments that have them."""

from collections.abc import Callable
from fractions import Fraction

from coalign._engine.dag.dag import Dag
from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted
from coalign._queries.gaps import Gap
from coalign._queries.picking import require_any
from coalign._queries.statistics import Named, Stat, Statistic, Value
from coalign._queries.weighing import Weighing
from coalign._scoring.numbers import Number

GapKey = Callable[[Gap], Number]


def bounds(ties: Ties, stat: Stat) -> tuple[Value, Value]:
    weighing = Weighing(ties.pair, require_any(ties).whole, [stat])
    if isinstance(stat, Named):
        weigher = weighing.weigh(stat)
        low, high = weigher.extreme(-1), weigher.extreme(1)
        return (value := value_of(stat, *low)), value if low == high else value_of(stat, *high)
    weighed = weighing.by_functions(stat)
    least, greatest = (weighing.above_least(weighed.weights, sign)[0] for sign in (1, -1))
    return weighed.value(least), weighed.value(greatest)


def value_of(stat: Named, top: int, bottom: int) -> Value:
    """Two empty sequences have an identity of 1."""
    return top if stat.bottom is None else Fraction(top, bottom) if bottom else Fraction(1)


def keep_extreme(ties: Ties, stat: Stat, sign: int) -> Ties:
    """Those with the greatest value, or the least if `sign` is -1."""
    if not ties.dag.data:
        return ties
    weighing = Weighing(ties.pair, ties.whole, [stat])
    if isinstance(stat, Named):
        weighing.weigh(stat).extreme(sign)
        return ties.narrowed(Dag(weighing.weigher.heaviest_paths(), weighing.limits))
    return ties.narrowed(weighing.above_least(weighing.by_functions(stat).weights, -sign)[1].at(0))


def keep_preferred(ties: Ties, key: GapKey) -> Ties:
    if not callable(key):
        raise InputError(f"prefer_gaps needs a function from a Gap to a number, not {quoted(key)}.")
    try:
        return keep_extreme(ties, Statistic(gap=lambda gap, _: key(gap), name="key"), 1)
    except InputError as error:
        raise error.__cause__ or error from None  # The key's own exceptions pass through.
