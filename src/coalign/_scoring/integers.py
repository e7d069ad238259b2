"""A scoring scaled to integers, so that ties are exact."""

import copy
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any, Self

from coalign._scoring.gaps import Gaps
from coalign._scoring.numbers import nearest

IntegerGap = tuple[tuple[int, int], ...]

# The compiled code adds a few whole-alignment scores, and needs room below them for "unreachable".
_LARGEST_TOTAL = 2**57


class IntegerScores:
    """Every score as a multiple of `unit`, the largest fraction that divides them all.

    With `columns`, `pairs` is a table with a row for each code of a. Without, it is
    (match, mismatch). `kinds` is a table of the same shape, or empty where equal codes match.
    """

    kernel: Any = None  # the engine's compiled form of these scores, once it has made one
    gap_tables: dict[str, list[list[int]]] | None = None  # by step, position and length

    def __init__(
        self,
        label: str,
        gaps: Gaps[Fraction],
        overhangs: tuple[str, ...],
        pairs: Sequence[Fraction | int],
        columns: int,
        kinds: bytes,
        local: bool,
    ) -> None:
        self.label, self.local = label, local
        self.overhangs = overhangs  # the ends whose gaps are no part of the statistics
        self.columns, self.kinds = columns, kinds
        # whether a step's score can depend on more than the one step before it
        self.whole_runs = any(len(gap) != 1 for gap in gaps)
        self.affine = self.whole_runs or any(gap[0][0] != gap[0][1] for gap in gaps)
        self.scale(gaps, pairs, ())

    def scale(
        self, gaps: Gaps[Fraction], pairs: Sequence[Fraction | int], others: Iterable[Fraction]
    ) -> None:
        gap_scores = [score for gap in gaps for piece in gap for score in piece]
        # A Fraction is slow to hash and to divide, and a loop may make new scores for each pair.
        values = {score.as_integer_ratio() for score in chain(pairs, gap_scores, others)}
        top, bottom = math.gcd(*(p for p, _ in values)) or 1, math.lcm(*(q for _, q in values))
        self.unit, self.whole_unit = Fraction(top, bottom), top if bottom == 1 else 0
        scaled = {(p, q): p // top * (bottom // q) for p, q in values}
        self.pairs = [scaled[score.as_integer_ratio()] for score in pairs]
        steps = (scaled[score.as_integer_ratio()] for score in gap_scores)
        self.gaps = Gaps(*(tuple((next(steps), next(steps)) for _ in gap) for gap in gaps))
        self.largest = max(map(abs, scaled.values()))
        # of a and b together, for every total to fit the compiled code
        self.most_letters = _LARGEST_TOTAL // max(1, self.largest) - 9

    def admitting(self, gap_scores: Iterable[Fraction]) -> Self:
        """A copy whose unit also divides these scores of whole gaps."""
        unit, changed = self.unit, self.replaced(whole_runs=True, affine=True)
        gaps = Gaps(*(tuple((x * unit, y * unit) for x, y in gap) for gap in self.gaps))
        changed.scale(gaps, [score * unit for score in self.pairs], gap_scores)
        return changed

    def pair(self, x: int, y: int) -> int:
        return self.pairs[x * self.columns + y] if self.columns else self.pairs[x != y]

    def kind(self, x: int, y: int) -> str:
        """`=` for a match, `X` for a mismatch, and `M` for a pair with a wildcard."""
        return chr(self.kinds[x * self.columns + y]) if self.kinds else "=X"[x != y]

    def number(self, total: int) -> int | float:
        """A total as users see it: an int when whole, else the nearest float."""
        return total * self.whole_unit if self.whole_unit else nearest(total * self.unit)

    def replaced(self, **fields: Any) -> Self:
        """A copy with some fields changed, and nothing worked out again."""
        changed = copy.copy(self)
        vars(changed).update(fields)
        return changed

    def __getstate__(self) -> dict[str, Any]:
        fields = vars(self).copy()  # in one step, since another thread may be adding the kernel
        fields.pop("kernel", None)
        return fields
