"""Turns scores into the costs that wavefronts need (Eizenga and Paten, 2022).

Give each letter half of the best pair score. A step costs twice what it falls short of that, so
nothing costs less than 0, and the best alignment is the cheapest.
"""

import math
from typing import NamedTuple

from coalign._scoring.gaps import Gaps
from coalign._scoring.integers import IntegerGap, IntegerScores

# Each cost up to the optimum's has a wavefront, so scores with many digits would make too many.
_DEAREST_STEP = 2000


class Costs(NamedTuple):
    scores: IntegerScores  # minus each cost, in units
    best_pair: int
    unit: int
    dearest: int  # of the steps, in units
    own_ends: bool  # whether a gap at the end is cheaper than an inner one


def costs_of(scores: IntegerScores) -> Costs | None:
    """None where costs could fall along a diagonal, or a wavefront could go on at no cost."""
    best, gaps = max(scores.pairs), scores.gaps
    if not scores.columns and scores.pairs[1] == best:
        return None
    for inner, *ends in (
        (gaps.insertion, gaps.a_start, gaps.a_end),
        (gaps.deletion, gaps.b_start, gaps.b_end),
    ):
        if not all(opening <= extending and 2 * extending < best for opening, extending in inner):
            return None
        if not all(end == inner or _is_cheap_end(end, inner, best) for end in ends):
            return None
    pairs = [2 * (score - best) for score in scores.pairs]
    doubled = [[(2 * x - best, 2 * y - best) for x, y in gap] for gap in gaps]
    steps = {*pairs, *(step for gap in doubled for piece in gap for step in piece)}
    unit = math.gcd(*steps)
    if (dearest := -min(steps) // unit) > _DEAREST_STEP:
        return None
    scaled = Gaps(*(tuple((x // unit, y // unit) for x, y in gap) for gap in doubled))
    own_ends = (gaps.a_end, gaps.b_end) != (gaps.insertion, gaps.deletion)
    negated = scores.replaced(pairs=[score // unit for score in pairs], gaps=scaled)
    return Costs(negated, best, unit, dearest, own_ends)


def _is_cheap_end(end: IntegerGap, inner: IntegerGap, best: int) -> bool:
    """Whether moving an inner gap's steps into this end never costs more."""
    (opening, extending), *more = end
    return (
        not more
        and opening <= extending
        and 2 * extending <= best
        and all(x <= opening and y <= extending for x, y in inner)
    )
