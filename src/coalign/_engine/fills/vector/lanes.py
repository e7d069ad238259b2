"""Prepares integer scores for the vector fill, and proves how wide its lanes must be.

Lanes hold differences between neighbouring cells. Let P be the largest size of a pair score, and
let the inner and starting gap steps lie between -L and U, with 0 among them.

A cell scores at least its left neighbour minus L, since a gap step joins them. For the other bound,
take the best path into the cell, and cut out the last letter of b:

    ╲             ╲
     ╲  lost       │   The step with that letter is lost, and was worth at most P or U. The run of D
      │     ─▶     │   after it moves one column left. It loses at most its opening, U, and pays at
      ●            ○   most two new ones, 2L: the second at the band's edge.

So a difference is at most P + 2U + 2L, and the same holds downwards. The loop adds at most one more
gap score to it, so P + 3(U + L) bounds every value.
"""

from typing import NamedTuple

from coalign._scoring.gaps import Gaps
from coalign._scoring.integers import IntegerGap, IntegerScores


class Lanes(NamedTuple):
    """A lane must hold `difference`, and one of the drifts for each letter of a or of b."""

    shifted: IntegerScores
    difference: int
    drift_per_a: int
    drift_per_b: int


def lanes_for(scores: IntegerScores) -> Lanes:
    """Shift the scores so that extending an inner gap scores 0.

    Taking one amount off every column with a letter of a, and another off every column with a
    letter of b, lowers all alignments alike, so the ties stay as they are.
    """
    gaps = scores.gaps
    per_b, per_a = gaps.insertion[0][1], gaps.deletion[0][1]
    pairs = [score - per_a - per_b for score in scores.pairs]
    gaps = Gaps(
        insertion=_shift(gaps.insertion, per_b),
        deletion=_shift(gaps.deletion, per_a),
        a_start=_shift(gaps.a_start, per_b),
        a_end=_shift(gaps.a_end, per_b),
        b_start=_shift(gaps.b_start, per_a),
        b_end=_shift(gaps.b_end, per_a),
    )
    inner = [*gaps.insertion, *gaps.deletion]
    steps = [step for piece in (*inner, *gaps.a_start, *gaps.b_start) for step in piece]
    largest_pair = max(map(abs, pairs))
    difference = largest_pair + 3 * (max(steps) - min(steps))
    if len(inner) > 2:  # The worse piece trails the best score, by one more pair and extension.
        difference += largest_pair + max(steps) - min(extending for _, extending in inner)
    # Beside a start gap that extends for more than an inner one, the difference keeps growing.
    drifts = (max(0, -start[0][1]) for start in (gaps.b_start, gaps.a_start))
    return Lanes(scores.replaced(pairs=pairs, gaps=gaps), difference, *drifts)


def _shift(gap: IntegerGap, amount: int) -> IntegerGap:
    return tuple((opening - amount, extending - amount) for opening, extending in gap)
