"""What `word_errors` returns."""

import math
from dataclasses import dataclass

from coalign._digits import counted
from coalign._results.rendering import InNotebook

KINDS = ("errors", "substitutions", "deletions", "insertions")


@dataclass(frozen=True, slots=True)
class ErrorCount:
    """`value` is what the imitated tool reports. `least` and `greatest` are over all ties."""

    value: int
    least: int
    greatest: int

    def __str__(self) -> str:
        spread = f" ({self.least:,} to {self.greatest:,})" * (self.least != self.greatest)
        return f"{self.value:,}{spread}"


@dataclass(frozen=True, slots=True, repr=False)
class _Breakdown:
    words: int
    errors: ErrorCount
    substitutions: ErrorCount
    deletions: ErrorCount
    insertions: ErrorCount

    @property
    def rate(self) -> float:
        """Errors for each word of the reference. It is infinite for errors without any words."""
        if not self.words:
            return math.inf if self.errors.value else 0.0
        return self.errors.value / self.words

    @property
    def depends_on_tie(self) -> bool:
        """Whether another tie would give another breakdown."""
        counts = self.substitutions, self.deletions, self.insertions
        return any(count.least != count.greatest for count in counts)

    def __repr__(self) -> str:
        counts = ", ".join(f"{kind} {getattr(self, kind)}" for kind in KINDS)
        return f"<{type(self).__name__} {self.rate:.2%} of {counted(self.words, 'word')}: {counts}>"


@dataclass(frozen=True, slots=True, repr=False)
class UtteranceErrors(_Breakdown):
    """The word errors of one hypothesis against its reference."""


@dataclass(frozen=True, slots=True, repr=False)
class WordErrors(_Breakdown, InNotebook):
    """The totals of a corpus, and each of its `utterances` in the order given."""

    utterances: tuple[UtteranceErrors, ...]
    like: str
    ignore_case: bool
