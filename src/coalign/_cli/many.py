"""What the commands that align many pairs share: finding the reference, and running them."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

import click

from coalign._batch.filters import finish_narrowed
from coalign._batch.records import map_records
from coalign._batch.work import Work
from coalign._cli.cluster import cluster
from coalign._cli.operands import choose_record
from coalign._cli.options import contradiction
from coalign._cli.request import Request
from coalign._cli.transcript_hint import note_transcripts
from coalign._errors import CoalignError
from coalign._io.pairings import Reader, RecordPair
from coalign._io.records import Record, require_good

_Result = TypeVar("_Result")

# Looking for slips costs a short pair half as much as aligning it, so later pairs are only sampled.
_ALWAYS_CHECKED, _CHECKED_EVERY = 1000, 101


def reader_for(request: Request) -> Reader:
    """Check the files that the command line names, and say how to read them."""
    options = request.options
    files = [options[name] for name in ("a", "b", "reference") if options[name] is not None]
    if len(files) == 3:
        raise contradiction("B", "--reference")
    if files.count("-") > 1:
        raise click.UsageError("Standard input can stand for only one of the files.")
    if options["tokens"] == "lines":
        raise click.UsageError(
            "With many pairs each line is a record, so --tokens lines would leave one token in "
            "each. Choose a smaller unit, such as words."
        )
    request.protect(files)
    note_transcripts(files)
    return Reader(request.limits, options["tokens"], options.get("by_id", False))


def check_reference_record(request: Request) -> None:
    if request.options["reference_record"] is not None and request.options["reference"] is None:
        raise click.UsageError("--reference-record needs --reference.")


def reference_of(request: Request, reader: Reader) -> Record:
    path, key = request.options["reference"], request.options["reference_record"]
    reference = choose_record(path, require_good(reader.whole(path)), key, "--reference-record")
    request.check_statistics(reference.sequence)  # once, and not as an error for each read
    return reference


class Run:
    """Aligns pairs as the request says, and counts those that fail."""

    def __init__(self, request: Request, pairs: Iterable[RecordPair], total: int = 0) -> None:
        """`total` is 0 if the pairs come as a stream."""
        self._request, self._pairs, self._total = request, pairs, total
        self.failures = 0

    def outcomes(
        self, finish: Callable[[Any], _Result]
    ) -> Generator[tuple[RecordPair, _Result | CoalignError], None, None]:
        """`finish` runs on a worker, after the filters, so it must pickle. Close the generator."""
        request = self._request
        if request.filters:
            finish = partial(finish_narrowed, request.filters, finish)
        with cluster(request.options["scheduler"]) as (executor, threads):
            workers = request.options["workers"] or threads
            work = Work(request.job, finish)
            with closing(map_records(work, self._with_hints(), workers, executor)) as outcomes:
                for done, outcome in enumerate(outcomes, 1):
                    self.failures += isinstance(outcome[1], CoalignError)
                    yield outcome
                    request.terminal.progress("Aligning", done, self._total)

    def _with_hints(self) -> Iterator[RecordPair]:
        for done, pair in enumerate(self._pairs):
            if done < _ALWAYS_CHECKED or done % _CHECKED_EVERY == 0:
                self._request.hint_at(*pair)
            yield pair
