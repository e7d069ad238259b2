"""`word_errors`: scores each utterance of a corpus, and adds them up."""

import os
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from contextlib import closing
from itertools import chain, count, islice
from typing import Any

from coalign._errors import InputError, LimitError, quoted
from coalign._limits import MAX_CELLS, MAX_MEMORY, Amount, Progress
from coalign._words.results import KINDS, ErrorCount, UtteranceErrors, WordErrors
from coalign._words.scorer import Scorer
from coalign._words.splitting import Unit, Words, warn_if_unspaced
from coalign._words.tools import Like

_UTTERANCES_BETWEEN_REPORTS = 256
_NOT_ORDERED_WORDS = bytes, bytearray, Set, Mapping, os.PathLike


def word_errors(
    pairs: Iterable[tuple[Words, Words]],
    like: Like = "kaldi",
    *,
    tokens: Unit | None = None,
    ignore_case: bool | None = None,
    ignore_punctuation: bool = False,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
) -> WordErrors:
    """Count a corpus's word errors as Kaldi, sclite or jiwer does, with their ranges over ties.

    >>> word_errors([("d e f", "e f f")]).substitutions
    ErrorCount(value=0, least=0, greatest=2)

    Args:
        pairs: `(reference, hypothesis)` for each utterance. A string is split at white space, and
            `{ A / B }` in it is scored by its best reading. A list is taken word for word.
        like: The tool whose scores and tie-break give each `value`.
        tokens: "words" by default, or "characters" or "graphemes" for the character error rate.
        ignore_case: By default, only "sclite" ignores it.
        ignore_punctuation: Whether to take it out of both texts.
        max_memory, max_cells, progress: As in `align`. The limits hold for each utterance.
    """
    scorer = Scorer(like, ignore_case, tokens, ignore_punctuation, max_memory, max_cells, progress)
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
    tallies: dict[tuple[int, ...], list[Any]] = {}
    others: list[UtteranceErrors] = []
    first_pairs: list[Any] = []

    def general(pair: Any) -> UtteranceErrors:
        try:
            others.append(scorer.score(*_two_transcripts(pair)))
        except (InputError, LimitError) as error:
            kind = InputError if isinstance(error, InputError) else LimitError
            raise kind(f"{name(len(utterances))}: {error}") from None
        return others[-1]

    def noting(pair: Any) -> Any:
        if isinstance(pair, tuple | list):
            first_pairs.append(tuple(pair))
        return pair

    total, plain, rest = (
        len(pairs) if isinstance(pairs, Sized) else 0,
        scorer.plain_text(),
        iter(pairs),
    )
    rest = chain(map(noting, islice(rest, _UTTERANCES_BETWEEN_REPORTS)), rest)
    for done in count(0, _UTTERANCES_BETWEEN_REPORTS):
        plain.score(islice(rest, _UTTERANCES_BETWEEN_REPORTS), general, utterances, tallies)
        if len(utterances) <= done:
            break
        scorer.job.limits.report("Scoring", done, total)
    if not scorer.chose_unit:
        warn_if_unspaced(first_pairs)
    weighed = [*tallies.values(), *([each, 1] for each in others)]
    errors, substitutions, deletions, insertions = (_total(weighed, kind) for kind in KINDS)
    return WordErrors(
        words=sum(each.words * times for each, times in weighed),
        errors=errors,
        substitutions=substitutions,
        deletions=deletions,
        insertions=insertions,
        utterances=tuple(utterances),
        like=scorer.like,
        ignore_case=scorer.ignore_case,
        tokens=scorer.splitter.unit,
        ignore_punctuation=scorer.ignore_punctuation,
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
    if isinstance(transcript, str):
        return transcript
    if isinstance(transcript, _NOT_ORDERED_WORDS) or not isinstance(transcript, Iterable):
        raise InputError(
            f"The {role} must be a string or a list of words, not {quoted(transcript)}. "
            'For an empty one, pass "".'
        )
    return tuple(transcript.tolist() if hasattr(transcript, "tolist") else transcript)


def _total(weighed: list[list[Any]], kind: str) -> ErrorCount:
    """Each utterance breaks its tie by itself, so the extremes add up as the values do."""
    counts = [(getattr(each, kind), times) for each, times in weighed]
    return ErrorCount(
        sum(each.value * times for each, times in counts),
        sum(each.least * times for each, times in counts),
        sum(each.greatest * times for each, times in counts),
    )
