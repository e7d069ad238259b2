"""Narrows a result's ties, here or on a worker."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from coalign._results.alignments import Alignments

Filter = Callable[[Alignments], Alignments]  # It must pickle, as `operator.methodcaller` does.

_Result = TypeVar("_Result")


def narrowed(filters: Sequence[Filter], result: Alignments) -> Alignments:
    for narrow in filters:
        result = narrow(result)
    return result


def finish_narrowed(
    filters: Sequence[Filter], finish: Callable[[Alignments], _Result], result: Alignments
) -> _Result:
    return finish(narrowed(filters, result))
