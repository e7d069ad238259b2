"""What the views and the plots call a set of alignments."""

from coalign._digits import counted
from coalign._errors import LimitError
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show
from coalign._words.results import WordErrors


def span(start: int, stop: int) -> str:
    """The letters of a slice, numbered from 1."""
    return f"after {start}" if start == stop else f"{start + 1}{f'-{stop}' * (start + 1 < stop)}"


def count_if_possible(result: NearOptimal) -> int | None:
    """At a wide margin the count can pass the limits, while the best alignments can be shown."""
    try:
        return result.count
    except LimitError:
        return None


def score_name(result: object) -> str:
    """What to call the score in a header."""
    if isinstance(result, NearOptimal):
        return "best score" if ties_of(result).shortfall else "optimum"
    return "score"


def how_many(result: Result, most_digits: int = 15) -> str:
    if isinstance(result, NearOptimal):
        within = f"within {show(ties_of(result).margin)}"
        if (count := count_if_possible(result)) is None:
            return f"the alignments {within} are too many to count in max_memory"
        return f"{counted(count, 'alignment', most_digits)} {within}"
    if not ties_of(result).shortfall:
        return counted(result.count, "optimal alignment", most_digits)
    below = f", {show(ties_of(result).shortfall * pair_of(result).scores.unit)} below the optimum"
    return counted(result.count, "alignment", most_digits) + below * bool(result)


def statistics(alignment: Alignment) -> list[str]:
    mismatches = f"{alignment.mismatches:,} mismatch{'es' * (alignment.mismatches != 1)}"
    identity = f"{alignment.matches:,}/{alignment.length:,} ({float(alignment.identity):.1%})"
    return [f"identity {identity}", mismatches, counted(alignment.gap_opens, "gap")]


def word_error_facts(result: WordErrors) -> list[str]:
    return [
        f"WER {result.rate:.2%}" if result.words else "WER undefined",
        counted(result.words, "word"),
        counted(len(result.utterances), "utterance"),
        f"like {result.like}",
        "case ignored" if result.ignore_case else "case matters",
    ]
