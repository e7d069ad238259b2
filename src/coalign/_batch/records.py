"""Runs a job over pairs of records, and gives each outcome back beside its pair."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, TypeVar

from coalign._batch.running import map_pairs
from coalign._batch.work import Work
from coalign._errors import CoalignError
from coalign._io.pairings import RecordPair
from coalign._io.records import BadRecord

if TYPE_CHECKING:
    from concurrent.futures import Executor

_Result = TypeVar("_Result")


def map_records(
    work: Work[_Result],
    pairs: Iterable[RecordPair],
    workers: int | None,
    executor: "Executor | None",
) -> Generator[tuple[RecordPair, _Result | CoalignError], None, None]:
    """Yield each pair with its result or error, in input order."""
    waiting: deque[RecordPair] = deque()

    def tasks() -> Iterator[RecordPair | CoalignError]:
        for pair in pairs:
            waiting.append(pair)
            a, b = pair
            yield a.error if type(a) is BadRecord else b.error if type(b) is BadRecord else pair

    with closing(map_pairs(work, tasks(), workers, executor)) as outcomes:
        for outcome in outcomes:
            yield waiting.popleft(), outcome
