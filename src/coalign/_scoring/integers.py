"""A scoring scaled to integers, so that ties are exact."""

import math
from collections.abc import Sequence
from fractions import Fraction

from coalign._scoring.gaps import Gaps

IntegerGap = tuple[int, int]


class IntegerScores:
    """Every score as a multiple of `unit`, the largest fraction that divides them all.

    With `columns`, `pairs` is a table with a row for each code of a. Without, it is
    (match, mismatch).
    """

    def __init__(self, gaps: Gaps, pairs: Sequence[Fraction | int], columns: int = 0) -> None:
        values = {*pairs, *(score for gap in gaps for score in gap)}
        self.unit = Fraction(
            math.gcd(*(value.numerator for value in values)) or 1,
            math.lcm(*(value.denominator for value in values)),
        )
        scaled = {value: int(value / self.unit) for value in values}
        self.pairs = [scaled[value] for value in pairs]
        self.columns = columns
        self.gaps = [(scaled[opening], scaled[extending]) for opening, extending in gaps]
        self.insertion, self.deletion, self.a_start, self.a_end, self.b_start, self.b_end = (
            self.gaps
        )
        self.affine = any(opening != extending for opening, extending in self.gaps)
        self.largest = max(map(abs, scaled.values()))

    def pair(self, x: int, y: int) -> int:
        return self.pairs[x * self.columns + y] if self.columns else self.pairs[x != y]
