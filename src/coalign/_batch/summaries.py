"""Sums up each of many pairs on the workers, so that only a row comes back."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

from coalign._batch.job import Job
from coalign._batch.running import map_pairs
from coalign._errors import CoalignError
from coalign._io.pairings import RecordPair
from coalign._io.records import BadRecord
from coalign._io.summaries import Summary
from coalign._limits import Limits
from coalign._results.alignments import Alignments
from coalign._scoring.rules import Rules

if TYPE_CHECKING:
    from concurrent.futures import Executor


def summarise_pairs(
    pairs: Iterable[RecordPair],
    rules: Rules,
    limits: Limits,
    workers: int | None,
    executor: "Executor | None",
) -> Generator[tuple[tuple[str, str], Summary | CoalignError], None, None]:
    """Yield each pair's ids with its summary or error, in input order."""
    ids: deque[tuple[str, str]] = deque()

    def tasks() -> Iterator[RecordPair | CoalignError]:
        for pair in pairs:
            ids.append((pair[0].id, pair[1].id))
            yield next((each.error for each in pair if isinstance(each, BadRecord)), pair)

    job = Job(rules, limits, _summarise)
    with closing(map_pairs(job, tasks(), workers, executor)) as outcomes:
        for outcome in outcomes:
            yield ids.popleft(), outcome


def _summarise(result: Alignments) -> Summary:
    least, greatest = result.bounds("identity")
    regions = len(result._dag.regions)
    return Summary(result.exact_score, result.count, regions, float(least), float(greatest))
