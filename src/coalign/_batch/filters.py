"""Narrows a result's ties, here or on a worker."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from coalign._digits import counted
from coalign._errors import InputError
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal

# From a result to one of the same type. It must pickle, as `operator.methodcaller` does.
Filter = Callable[[Any], Any]

_Found = TypeVar("_Found", Alignments, NearOptimal)
_Result = TypeVar("_Result")


def narrowed(filters: Sequence[Filter], result: _Found) -> _Found:
    for narrow in filters:
        result = narrow(result)
    return result


def finish_narrowed(
    filters: Sequence[Filter], finish: Callable[[_Found], _Result], result: _Found
) -> _Result:
    return finish(narrowed(filters, result))


def gaps_at(point: int, result: _Found) -> _Found:
    """The most gaps that touch the point after so many letters of a."""
    _require_letter("--gaps-at", point, result)
    return result.prefer_gaps(lambda gap: gap.a_start <= point <= gap.a_stop)


def gaps_in_frame(first: int, result: _Found) -> _Found:
    """The fewest gaps that start inside a codon, where letter `first` of a, from 1, starts one."""
    _require_letter("--gaps-in-frame", first, result)
    return result.prefer_gaps(lambda gap: -((gap.a_start - first + 1) % 3 != 0))


def _require_letter(flag: str, place: int, result: Alignments | NearOptimal) -> None:
    if place > max(len(result.a), 1):
        raise InputError(
            f"{flag} is {place:,}, but a has only {counted(len(result.a), 'letter')}. "
            "Count along a, the first sequence."
        )
