"""What the views and the plots call a set of alignments."""

from coalign._digits import counted
from coalign._errors import LimitError
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._scoring.numbers import show


def span(start: int, stop: int) -> str:
    """The letters of a slice, numbered from 1."""
    return f"after {start}" if start == stop else f"{start + 1}{f'-{stop}' * (start + 1 < stop)}"


def count_if_possible(result: NearOptimal) -> int | None:
    """At a wide margin the count can pass the limits, while the best alignments can be shown."""
    try:
        return result.count
    except LimitError:
        return None


def how_many(result: Alignments | NearOptimal, most_digits: int = 15) -> str:
    if isinstance(result, NearOptimal):
        within = f"within {show(result._margin)}"
        if (count := count_if_possible(result)) is None:
            return f"the alignments {within} are too many to count in max_memory"
        return f"{counted(count, 'alignment', most_digits)} {within}"
    if not result._loss:
        return counted(result.count, "optimal alignment", most_digits)
    below = f", {show(result._loss * result._pair.scores.unit)} below the optimum"
    return counted(result.count, "alignment", most_digits) + below * bool(result)
