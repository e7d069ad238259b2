"""`word_errors`: scores each utterance of a corpus, and adds them up."""

import os
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from contextlib import closing
from operator import attrgetter
from typing import Any

from coalign._errors import InputError, LimitError, quoted
from coalign._limits import MAX_CELLS, MAX_MEMORY, Amount, Progress
from coalign._words.results import KINDS, ErrorCount, UtteranceErrors, WordErrors
from coalign._words.scorer import Like, Scorer, Words

_UTTERANCES_BETWEEN_REPORTS = 256
_NOT_ORDERED_WORDS = bytes, bytearray, Set, Mapping, os.PathLike


def word_errors(
    pairs: Iterable[tuple[Words, Words]],
    like: Like = "kaldi",
    *,
    ignore_case: bool | None = None,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
) -> WordErrors:
    """Count a corpus's word errors as Kaldi or sclite does, with their ranges over all ties.

    >>> word_errors([("d e f", "e f f")]).substitutions
    ErrorCount(value=0, least=0, greatest=2)

    Args:
        pairs: `(reference, hypothesis)` for each utterance. A string is split at white space, and
            `{ A / B }` in it is scored by its best reading. A list is taken word for word.
        like: The tool whose scores and tie-break give each `value`.
        ignore_case: By default, case matters to "kaldi" and not to "sclite".
        max_memory, max_cells, progress: As in `align`. The limits hold for each utterance.
    """
    scorer = Scorer(like, ignore_case, max_memory, max_cells, progress)
    if isinstance(pairs, (str, *_NOT_ORDERED_WORDS)) or not isinstance(pairs, Iterable):
        raise InputError(
            f"pairs must list (reference, hypothesis) pairs, not be a {type(pairs).__name__}. "
            "For two lists, pass zip(references, hypotheses, strict=True)."
        )
    with closing(scorer.job.limits):
        return score_corpus(pairs, scorer, "pairs[{}]".format)


def score_corpus(pairs: Iterable[Any], scorer: Scorer, name: Callable[[int], str]) -> WordErrors:
    """`name` says which utterance has an index, for errors."""
    utterances: list[UtteranceErrors] = []
    total = len(pairs) if isinstance(pairs, Sized) else 0
    for index, pair in enumerate(pairs):
        try:
            utterances.append(scorer.score(*_two_transcripts(pair)))
        except (InputError, LimitError) as error:
            kind = InputError if isinstance(error, InputError) else LimitError
            raise kind(f"{name(index)}: {error}") from None
        if index % _UTTERANCES_BETWEEN_REPORTS == 0:
            scorer.job.limits.report("Scoring", index, total)
    errors, substitutions, deletions, insertions = (_total(utterances, kind) for kind in KINDS)
    return WordErrors(
        words=sum(utterance.words for utterance in utterances),
        errors=errors,
        substitutions=substitutions,
        deletions=deletions,
        insertions=insertions,
        utterances=tuple(utterances),
        like=scorer.like,
        ignore_case=scorer.ignore_case,
    )


def _two_transcripts(pair: Any) -> tuple[Words, Words]:
    try:
        # A string of two letters, or a dict of two keys, would unpack too.
        reference, hypothesis = [] if isinstance(pair, (str, dict, set)) else pair
    except (TypeError, ValueError):
        raise InputError(
            f"Expected (reference, hypothesis), and found {quoted(pair)}. For one utterance, pass "
            "[(reference, hypothesis)]; for two lists, zip(references, hypotheses, strict=True)."
        ) from None
    return _words(reference, "reference"), _words(hypothesis, "hypothesis")


def _words(transcript: Any, role: str) -> Words:
    if isinstance(transcript, (str, list)):
        return transcript
    if isinstance(transcript, _NOT_ORDERED_WORDS) or not isinstance(transcript, Iterable):
        raise InputError(
            f"The {role} must be a string or a list of words, not {quoted(transcript)}. "
            'For an empty one, pass "".'
        )
    return list(transcript.tolist() if hasattr(transcript, "tolist") else transcript)


def _total(utterances: list[UtteranceErrors], kind: str) -> ErrorCount:
    """Each utterance breaks its tie by itself, so the extremes add up as the values do."""
    counts = list(map(attrgetter(kind), utterances))
    return ErrorCount(*(sum(map(attrgetter(f), counts)) for f in ("value", "least", "greatest")))
