"""Scores one utterance as Kaldi or sclite does."""

import unicodedata
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, product
from typing import Any, Literal, NamedTuple

from coalign._engine.job import Job
from coalign._errors import InputError, quoted, unknown, warn
from coalign._queries.extremes import bounds
from coalign._queries.statistics import named
from coalign._words import sclite
from coalign._words.readings import Reading, check_readings, readings_of
from coalign._words.results import KINDS, ErrorCount, UtteranceErrors

Like = Literal["kaldi", "sclite"]
Words = str | Sequence[Hashable]


class Tool(NamedTuple):
    substitution_cost: int
    gap_cost: int
    priority: str
    ignores_case: bool


TOOLS = {"kaldi": Tool(1, 1, "IDM", False), "sclite": Tool(4, 3, "MID", True)}


class Scorer:
    def __init__(self, like: str, ignore_case: bool | None, *limits: Any) -> None:
        """`limits` are a job's `max_memory`, `max_cells` and `progress`."""
        if not isinstance(like, str) or like.lower() not in TOOLS:
            remedy = (
                f"The second argument is like: {' or '.join(TOOLS)}. "
                "For two lists, pass zip(references, hypotheses, strict=True) as the first."
            )
            raise unknown("tool", like, TOOLS, remedy)
        self.like = like.lower()
        self._tool = tool = TOOLS[self.like]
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
        self._like_sclite = self.like == "sclite"
        self._split = sclite.split if self._like_sclite else str.split
        self.key = (
            sclite.folded
            if self._like_sclite and ignore_case is None
            else self.job.rules.letters.key
        )
        self._ascii_names = _AsciiNames(self.key)

    def score(self, reference: Words, hypothesis: Words) -> UtteranceErrors:
        if _is_plain(reference) and _is_plain(hypothesis):
            return self._align(reference, hypothesis)[1]
        scored = [self._align(a, b) for a, b in self._reading_pairs(reference, hypothesis)]
        best = max(score for score, _ in scored)
        return _merged([errors for score, errors in scored if score == best])

    def _reading_pairs(self, *both: Words) -> Iterator[tuple[Words, ...]]:
        def spelled(words: Words, reading: Reading) -> Words:
            return [*chain.from_iterable(reading)] if isinstance(words, str) else words

        a_readings, b_readings = (
            readings_of(words, self._split, self._like_sclite) if isinstance(words, str) else [()]
            for words in both
        )
        check_readings(len(a_readings) * len(b_readings))
        return (tuple(map(spelled, both, each)) for each in product(a_readings, b_readings))

    def _align(self, reference: Words, hypothesis: Words) -> tuple[int, UtteranceErrors]:
        a = self._split(reference) if isinstance(reference, str) else reference
        b = self._split(hypothesis) if isinstance(hypothesis, str) else hypothesis
        if a == b:
            return 0, _breakdown(self._tool, len(a), len(b), 0, 0, 0, 0)
        if not (_is_ascii(reference) and _is_ascii(hypothesis)):
            a, b = self._ascii_names.of(a), self._ascii_names.of(b)
        ties = self.job.solve_one(self.job.encode(a, b))
        score, dag = ties.total, ties.dag
        least = greatest = deletions = next(dag.paths(self._tool.priority)).count("D")
        if dag.count > 1:
            least, greatest = map(int, bounds(ties, named("deletions")))
        return score, _breakdown(self._tool, len(a), len(b), score, deletions, least, greatest)


class _AsciiNames(dict[Hashable, str]):
    """An ASCII name for each word of any script, since only ASCII takes the engine's short cut."""

    def __init__(self, key: Callable[[Hashable], Hashable]) -> None:
        self._key = key
        self._numbers: dict[Hashable, int] = {}
        self._warned = False

    def __missing__(self, word: Hashable) -> str:
        if not self._warned and isinstance(word, str) and " " in word.strip():
            self._warned = True
            warn(
                f"{quoted(word)} counts as one word, because it is an item of a list. "
                "For lists of utterances, pass zip(references, hypotheses, strict=True)."
            )
        # An accent may be typed as a character of its own.
        composed = unicodedata.normalize("NFC", word) if isinstance(word, str) else word
        self[word] = str(self._numbers.setdefault(self._key(composed), len(self._numbers)))
        return self[word]

    def of(self, words: Sequence[Hashable]) -> list[str]:
        try:
            return list(map(self.__getitem__, words))
        except TypeError as error:
            raise InputError(f"Each word must be a string or a number ({error}).") from None


def _is_plain(words: Words) -> bool:
    return type(words) is str and "{" not in words


def _is_ascii(words: Words) -> bool:
    return isinstance(words, str) and words.isascii()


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


def _merged(tied: list[UtteranceErrors]) -> UtteranceErrors:
    """Of readings that score alike, the first gives the values, and all give the ranges."""
    if len(tied) == 1:
        return tied[0]
    counts = []
    for kind in KINDS:
        each: list[ErrorCount] = [getattr(reading, kind) for reading in tied]
        least, greatest = min(c.least for c in each), max(c.greatest for c in each)
        counts.append(ErrorCount(each[0].value, least, greatest))
    return UtteranceErrors(tied[0].words, *counts)
