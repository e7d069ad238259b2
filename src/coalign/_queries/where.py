"""The alignments with one value of a statistic."""

from fractions import Fraction

from coalign._engine.dag.dag import Dag
from coalign._engine.ties import Ties
from coalign._errors import InputError, LimitError, quoted
from coalign._queries.statistics import Named, Stat, check_stats, is_several
from coalign._queries.weighing import Weighing, number
from coalign._scoring.numbers import nearest


def keep_values(ties: Ties, stat: object, value: object) -> Ties:
    stats, values = check_stats(stat), value if is_several(stat) and is_several(value) else [value]
    if len(values) != len(stats):
        raise InputError(f"where needs a tuple of {len(stats)} values here, not {quoted(value)}.")
    for each in zip(stats, values, strict=True):
        try:
            ties = _keep_value(ties, *each)
        except LimitError as error:
            raise LimitError(
                f"The ties have too many partial sums of {each[0].name}. {error} "
                "For an extreme value, use minimize or maximize."
            ) from None
    return ties


def _keep_value(ties: Ties, stat: Stat, value: object) -> Ties:
    if (wanted := number(value)) is None:
        raise InputError(f"A value of {stat.name} is a bool or a number, not {quoted(value)}.")
    if not ties.dag.data:
        return ties
    weighing, nothing = Weighing(ties.pair, ties.whole, [stat]), Dag(b"", ties.dag.limits)
    divisor = 1
    if not isinstance(stat, Named):
        weights, divisor = weighing.by_functions(stat)
        wanted *= divisor
    elif stat.bottom is None:
        weights = weighing.by_terms(stat, stat.top).weights
    elif not (letters := len(ties.pair.a) + len(ties.pair.b)):  # Their ratio is 1, with no column.
        return ties if wanted == 1 else ties.narrowed(nothing)
    else:  # A ratio is p / q just when q * top - p * bottom is 0.
        simple = Fraction(wanted).limit_denominator(letters)  # `summary` rounds it to a float.
        p, q = (
            simple if 0 < wanted < 1 and float(simple) == float(wanted) else wanted
        ).as_integer_ratio()
        tops, bottoms = (weighing.by_terms(stat, each).weights for each in (stat.top, stat.bottom))
        weights, wanted = [q * x - p * y for x, y in zip(tops, bottoms, strict=True)], 0
    # Each node gets a copy for each sum up to the wanted one, so start from the nearer extreme.
    (least, rising), (greatest, falling) = (weighing.above_least(weights, sign) for sign in (1, -1))
    if isinstance(value, float) and divisor > 1:  # as `summary` rounds an extreme
        rounded = {nearest(Fraction(x, divisor)): x for x in (least, greatest)}
        wanted = rounded.get(value, wanted)
    if wanted.denominator != 1 or not least <= wanted <= greatest:
        return ties.narrowed(nothing)
    loss, paths = min((wanted - least, rising), (greatest - wanted, falling), key=lambda x: x[0])
    paths.margin = int(loss)
    return ties.narrowed(paths.at(paths.margin))
