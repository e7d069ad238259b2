"""What `word_errors` returns."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from coalign._digits import counted
from coalign._engine.ties import Ties
from coalign._errors import InputError
from coalign._queries.confusions import Confusion, add_confusions
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.rendering import InNotebook
from coalign._words.plain_text import attached

if TYPE_CHECKING:
    from coalign._words.scorer import Scorer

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
        x, y, z = self.substitutions, self.deletions, self.insertions
        return x.least != x.greatest or y.least != y.greatest or z.least != z.greatest

    def __repr__(self) -> str:
        counts = ", ".join(f"{kind} {getattr(self, kind)}" for kind in KINDS)
        size = counted(self.words, self._unit)
        return f"<{type(self).__name__} {self.rate:.2%} of {size}: {counts}>"

    @property
    def _unit(self) -> str:
        return "word"


class _Aligned(_Breakdown):
    __slots__ = ("_pair", "_scorer")  # These are no fields, since users compare and copy those.

    _pair: tuple[Any, Any]
    _scorer: "Scorer"


@dataclass(frozen=True, slots=True, repr=False)
class UtteranceErrors(_Aligned, InNotebook):
    """The word errors of one hypothesis against its reference."""

    @property
    def alignments(self) -> Alignments:
        """All the ties of the reading that was scored, with the reference as a."""
        return Alignments(self._ties())

    @property
    def alignment(self) -> Alignment:
        """The tie that the imitated tool takes."""
        ties = self._ties()
        return self._scorer.picked(ties)

    def confusions(self) -> dict[Confusion, ErrorCount]:
        """As `WordErrors.confusions`."""
        return _confusions([self])

    @property
    def _unit(self) -> str:
        return self._scorer.splitter.unit[:-1] if hasattr(self, "_scorer") else "word"

    def _ties(self) -> Ties:
        if not hasattr(self, "_scorer"):
            raise InputError("These counts have no words. Only word_errors gives some that have.")
        return self._scorer.ties(*self._pair)

    def _add_confusions(self, totals: dict[Confusion, list[int]]) -> None:
        ties = self._ties()
        add_confusions(ties, self._scorer.picked(ties).steps, self._scorer.key, totals)

    def __reduce__(self) -> tuple[object, ...]:
        counts = self.words, *(getattr(self, kind) for kind in KINDS)
        if not hasattr(self, "_scorer"):
            return UtteranceErrors, counts
        return _restored, (counts, self._scorer, self._pair)


def _restored(counts: tuple[Any, ...], scorer: object, pair: object) -> UtteranceErrors:
    return attached(UtteranceErrors(*counts), scorer, pair)


def _confusions(utterances: Iterable[UtteranceErrors]) -> dict[Confusion, ErrorCount]:
    totals: dict[Confusion, list[int]] = {}
    for each in utterances:
        if each.errors.value:
            each._add_confusions(totals)  # noqa: SLF001
    commonest = sorted(totals.items(), key=lambda item: (-item[1][0], -item[1][2], -item[1][1]))
    return {confusion: ErrorCount(*counts) for confusion, counts in commonest}


@dataclass(frozen=True, slots=True, repr=False)
class WordErrors(_Breakdown, InNotebook):
    """The totals of a corpus, and each of its `utterances` in the order given."""

    utterances: tuple[UtteranceErrors, ...]
    like: str
    ignore_case: bool
    tokens: str = "words"  # what `words` counts
    ignore_punctuation: bool = False

    def confusions(self) -> dict[Confusion, ErrorCount]:
        """How often each `(reference word, hypothesis word)` is an error, commonest first.

        None stands for a gap. It has every error of any tie, so `least` is 0 for one that a
        tie-break could have made up. Of alternatives, it covers only the reading that was scored.
        """
        return _confusions(self.utterances)

    @property
    def _unit(self) -> str:
        return self.tokens.removesuffix("s")
