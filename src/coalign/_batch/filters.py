"""Narrows a result's ties, here or on a worker."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from coalign._digits import counted
from coalign._engine.dag.paths import longest_end_insertion
from coalign._errors import InputError, warn
from coalign._results.inside import ties_of
from coalign._results.result import Result

# From a result to one of the same type. It must pickle, as `operator.methodcaller` does.
Filter = Callable[[Any], Any]

_SHORTEST_OVERRUN = 4  # letters. Fewer may well be an error in a read that ends with the reference.
_Found = TypeVar("_Found", bound=Result)


def narrowed(filters: Sequence[Filter], result: _Found) -> _Found:
    for narrow in filters:
        result = narrow(result)
    return result


def noting_overruns(result: _Found) -> _Found:
    """For the mode fit. It keeps every tie."""
    note_overrun(longest_end_insertion(ties_of(result).losing(0).dag.data))
    return result


def note_overrun(letters: int) -> None:
    if letters >= _SHORTEST_OVERRUN:
        warn(
            "A read runs past an end of the reference, and under --mode fit that part counts "
            "as insertions. --mode overlap leaves it out."
        )


def gaps_at(point: int, result: _Found) -> _Found:
    """The most gaps that touch the point after so many letters of a."""
    _require_letter("--gaps-at", point, result)
    return result.maximize(f"gaps_at:{min(point, len(result.a))}")


def gaps_in_frame(first: int, result: _Found) -> _Found:
    """The fewest gaps that start inside a codon, where letter `first` of a, from 1, starts one."""
    _require_letter("--gaps-in-frame", first, result)
    return result.prefer_gaps(lambda gap: -((gap.a_start - first + 1) % 3 != 0))


def _require_letter(flag: str, place: int, result: Result) -> None:
    if place > max(len(result.a), 1):
        raise InputError(
            f"{flag} is {place:,}, but a has only {counted(len(result.a), 'letter')}. "
            "Count along a, the first sequence."
        )
