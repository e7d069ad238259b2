"""Prepares integer scores for the vector loop, and proves how wide its lanes must be."""

from array import array
from weakref import WeakKeyDictionary

from coalign._engine.pair import Pair
from coalign._scoring.integers import IntegerGap, IntegerScores

# The compiled code adds a few whole-alignment scores, and needs room below them for "unreachable".
_LARGEST_TOTAL = 2**57


class Kernel:
    """The scores, shifted so that extending an inner gap scores 0.

    Taking `deletion` off every column with a letter of a, and `insertion` off every column with a
    letter of b, lowers all alignments by the same amount, so the ties stay as they are.
    """

    def __init__(self, scores: IntegerScores) -> None:
        self.insertion, self.deletion = scores.insertion[1], scores.deletion[1]
        pairs = [score - self.insertion - self.deletion for score in scores.pairs]
        inner_i, a_start, a_end = (
            _shift(gap, self.insertion) for gap in (scores.insertion, scores.a_start, scores.a_end)
        )
        inner_d, b_start, b_end = (
            _shift(gap, self.deletion) for gap in (scores.deletion, scores.b_start, scores.b_end)
        )
        self.table = array("q", pairs).tobytes() if scores.columns else b""
        match, mismatch = (0, 0) if scores.columns else pairs
        rows = len(pairs) // scores.columns if scores.columns else 0
        fields = [match, mismatch, inner_d[0], inner_i[0], *a_start, *a_end, *b_start, *b_end]
        self.packed = array("q", [*fields, scores.affine, rows, scores.columns]).tobytes()

        # Lanes hold differences between neighbouring cells. One is at least the worst gap step.
        # It is at most what the best path loses when its last letter is cut out: one pair or gap
        # step, and the openings of the gap that replaces it, which docs/how-it-works.md counts.
        steps = [0, inner_i[0], inner_d[0], *a_start, *b_start]
        self._difference = max(map(abs, pairs)) + 3 * (max(steps) - min(steps))
        # Beside a start gap that extends for more than an inner one, the difference keeps growing.
        self._drift_per_a, self._drift_per_b = max(0, -b_start[1]), max(0, -a_start[1])

    def lane_bytes(self, pair: Pair) -> int:
        drift = max(self._drift_per_a * len(pair.a), self._drift_per_b * len(pair.b))
        largest = self._difference + drift
        if not self.table:  # Lanes then hold the letters' codes too, which need no sign.
            largest = max(largest, (pair.code_count - 1) // 2)
        return 1 if largest < 2**7 else 2 if largest < 2**15 else 4 if largest < 2**31 else 8

    def unshift(self, score: int, pair: Pair) -> int:
        return score + self.deletion * len(pair.a) + self.insertion * len(pair.b)


_kernels: WeakKeyDictionary[IntegerScores, Kernel] = WeakKeyDictionary()


def kernel_for(pair: Pair) -> Kernel | None:
    """The kernel for a pair's scores, or None where they could outgrow 64 bits."""
    scores = pair.scores
    if scores.largest * (len(pair.a) + len(pair.b) + 8) >= _LARGEST_TOTAL:
        return None
    return _kernels.get(scores) or _kernels.setdefault(scores, Kernel(scores))


def _shift(gap: IntegerGap, extend: int) -> IntegerGap:
    return gap[0] - extend, gap[1] - extend
