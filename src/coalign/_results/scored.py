"""What one alignment and a set of them have in common."""

from fractions import Fraction

from coalign._engine.encode.pair import Pair, Tokens
from coalign._results.rendering import Rendered


class Scored(Rendered):
    __slots__ = ("_pair", "_total")

    _pair: Pair
    _total: int

    @property
    def a(self) -> Tokens:
        """The first sequence, as a string or a tuple of tokens."""
        return self._pair.a

    @property
    def b(self) -> Tokens:
        """The second sequence."""
        return self._pair.b

    @property
    def strand(self) -> str:
        """`+`, or `-` if `b` is the reverse complement of what was given."""
        return self._pair.strand

    @property
    def score(self) -> int | float:
        """The score, or the best of several: an int when whole, else the nearest float."""
        scores = self._pair.scores
        return self._total * scores.whole_unit or scores.number(self._total)

    @property
    def exact_score(self) -> Fraction:
        return self._total * self._pair.scores.unit
