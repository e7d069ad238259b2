"""Scores one utterance as another tool does."""

import unicodedata
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache, partial
from itertools import count
from typing import Any

from coalign._arguments import one_of
from coalign._engine.job import Job
from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted, unknown, warn
from coalign._results.alignment import Alignment
from coalign._words import sclite
from coalign._words.best_readings import best_readings
from coalign._words.picks import Picker
from coalign._words.plain_text import PlainText, attached
from coalign._words.readings import Readings, has_marks, readings_of
from coalign._words.results import KINDS, ErrorCount, UtteranceErrors
from coalign._words.splitting import UNITS, Splitter, Unit, Words
from coalign._words.tools import TOOLS, Tool

Tokens = Sequence[Hashable]


class Scorer:
    def __init__(
        self,
        like: str,
        ignore_case: bool | None,
        unit: Unit | None,
        ignore_punctuation: bool,
        *limits: Any,
    ) -> None:
        """`limits` are a job's `max_memory`, `max_cells` and `progress`."""
        if not isinstance(like, str) or like.lower() not in TOOLS:
            remedy = (
                f"The second argument is like: {', '.join(TOOLS)}. "
                "For two lists, pass zip(references, hypotheses, strict=True) as the first."
            )
            raise unknown("tool", like, TOOLS, remedy)
        if ignore_punctuation not in (True, False):
            raise InputError(
                f"ignore_punctuation must be True or False, not {quoted(ignore_punctuation)}."
            )
        self._arguments = like, ignore_case, unit, ignore_punctuation, *limits[:2]
        self.like, self.ignore_punctuation = like.lower(), bool(ignore_punctuation)
        self.tool = tool = TOOLS[self.like]
        self.chose_unit = unit is not None
        unit = "words" if unit is None else one_of(UNITS, unit, "tokens")
        self.splitter = Splitter(self.like, unit, self.ignore_punctuation)
        self.job = Job(
            None,
            {
                "match": 0,
                "mismatch": -tool.substitution_cost,
                "gap": -tool.gap_cost,
                "ignore_case": tool.ignores_case if ignore_case is None else ignore_case,
            },
            "+",
            *limits,
        )
        self.ignore_case = self.job.rules.letters.ignore_case
        self._folds_any_script = self.ignore_case and ignore_case is not None
        as_sclite = self.ignore_case and not self._folds_any_script
        self._fold: Callable[[Hashable], Hashable] = (
            sclite.folded if as_sclite else self.job.rules.letters.key
        )
        self._names = _AsciiNames(self.key)

    def __reduce__(self) -> tuple[object, ...]:
        return Scorer, self._arguments

    def key(self, token: Hashable) -> Hashable:
        """Tokens are equal when their keys are. An accent may be a character of its own."""
        return self._fold(unicodedata.normalize("NFC", token) if isinstance(token, str) else token)

    def plain_text(self) -> PlainText:
        """What gives the same as `score`, for the usual pair of strings."""
        odd = {"sclite": "{;*\\", "kaldi": "{"}.get(self.like, "")
        is_simple = not (self._folds_any_script or self.ignore_punctuation)
        prepare = (
            None
            if is_simple and self.splitter.unit != "graphemes"
            else partial(self._prepared, odd)
        )
        odd += "\r" * (self.splitter.unit == "graphemes")  # CR LF is one.
        return PlainText(self, prepare, self.ignore_punctuation, odd, self.like == "kaldi")

    def _prepared(self, odd: str, text: str) -> str | None:
        unit = self.splitter.unit
        if any(x in text for x in odd) or (unit == "graphemes" and not text.isascii()):
            return None
        if unit != "words" and self._folds_any_script and not text.isascii():
            return None  # A letter may fold to two.
        return str(self.key(self.splitter.bare_text(text)))

    def score(self, reference: Words, hypothesis: Words) -> UtteranceErrors:
        if self.like == "jiwer" or not (has_marks(reference) or has_marks(hypothesis)):
            return attached(self._errors(reference, hypothesis)[1], self, (reference, hypothesis))
        a, b = self._readings(reference), self._readings(hypothesis)
        cost = -self._errors(_Split(a.reading(set())), _Split(b.reading(set())))[0]
        best = best_readings(a, b, self._code, self.tool, cost, self.job.limits)
        first = _Split(best.a), _Split(best.b)
        found = self._errors(*first)[1]
        values = (getattr(found, kind).value for kind in KINDS)
        counts = map(ErrorCount, values, best.least, best.greatest)
        return attached(UtteranceErrors(found.words, *counts), self, first)

    def _readings(self, transcript: Words) -> Readings:
        splitter = self.splitter
        if isinstance(transcript, str) and has_marks(transcript):
            return readings_of(
                transcript, splitter.split, splitter.tokens_of, self.like == "sclite"
            )
        return Readings().add(splitter.tokens(transcript))

    def _code(self, token: Hashable) -> int:
        return int(self._names.of([token])[0])

    def _errors(self, reference: Words, hypothesis: Words) -> tuple[int, UtteranceErrors]:
        ties = self.ties(reference, hypothesis)
        deletions = self._picker.deletions(ties.dag.data, ties.pair)
        return ties.total, self.breakdown(
            len(ties.pair.a), len(ties.pair.b), ties.total, *deletions
        )

    def ties(self, reference: Words, hypothesis: Words) -> Ties:
        a, b = (
            x if type(x) is _Split else self.splitter.tokens(x) for x in (reference, hypothesis)
        )
        [pair] = self.job.encode(self._names.of(a), self._names.of(b))
        join: Any = "".join if self.splitter.unit == "characters" else tuple
        pair = pair._replace(a=join(a), b=join(b))
        return self.job.solve_one((pair,))

    def picked(self, ties: Ties) -> Alignment:
        return Alignment(
            ties.pair, ties.total, self._picker.steps(ties.dag.data, ties.pair), ties.dag
        )

    @property
    def _picker(self) -> Picker:
        return Picker(self.tool.priority, self.job.limits)

    def breakdown(self, words: int, heard: int, score: int, *deletions: int) -> UtteranceErrors:
        return _breakdown(self.tool, words, heard, score, *deletions)


class _Split(tuple[Hashable, ...]):
    """A reading's tokens, which need no more splitting."""


class _AsciiNames(dict[Hashable, str]):
    """An ASCII name for each word of any script, since only ASCII takes the engine's short cut."""

    def __init__(self, key: Callable[[Hashable], Hashable]) -> None:
        self._key = key
        self._numbers: dict[Hashable, int] = {}
        self._unused = count()
        self._warned = False

    def __missing__(self, word: Hashable) -> str:
        if not self._warned and isinstance(word, str) and " " in word.strip():
            self._warned = True
            warn(
                f"{quoted(word)} counts as one word, because it is an item of a list. "
                "For lists of utterances, pass zip(references, hypotheses, strict=True)."
            )
        self[word] = str(self._numbers.setdefault(self._key(word), next(self._unused)))
        return self[word]

    def of(self, words: Tokens) -> list[str]:
        try:
            return list(map(self.__getitem__, words))
        except TypeError as error:
            raise InputError(f"Each word must be a string or a number ({error}).") from None


@lru_cache(maxsize=1 << 14)  # A corpus repeats a few thousand breakdowns, so they are shared.
def _breakdown(tool: Tool, words: int, heard: int, score: int, *deletions: int) -> UtteranceErrors:
    """From the deletions of the tool's own tie, and the least and greatest of any.

    All ties share the lengths and the score, so a tie's deletions settle its other counts.
    """
    ties = []
    for deleted in deletions:
        inserted = deleted + heard - words
        substituted = (-score - tool.gap_cost * (deleted + inserted)) // tool.substitution_cost
        ties.append((substituted + deleted + inserted, substituted, deleted, inserted))
    counts = (ErrorCount(each[0], min(each), max(each)) for each in zip(*ties, strict=True))
    return UtteranceErrors(words, *counts)
