"""What the commands that align many pairs share: finding the reference, and running them."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from typing import Any

import click

from coalign._batch.products import Product, SetAside
from coalign._batch.running import map_chunks
from coalign._batch.work import Chunk, Report, Work
from coalign._cli.cluster import cluster
from coalign._cli.operands import choose_record
from coalign._cli.options import contradiction
from coalign._cli.request import Request
from coalign._cli.transcript_hint import note_transcripts
from coalign._digits import counted
from coalign._errors import CoalignError, InputError, quoted
from coalign._io.pairings import Reader
from coalign._io.reads import Reads
from coalign._io.records import Record, require_good
from coalign._scoring.numbers import show

# Looking for slips costs a short pair half as much as aligning it, so later pairs are only sampled.
_ALWAYS_CHECKED, _CHECKED_EVERY = 1000, 101
_MOST_SEARCHED = 1_000_000  # letters of a reference, over all the reads that are checked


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
    """Aligns chunks of pairs as the request says, and counts what becomes of them."""

    def __init__(self, request: Request, chunks: Iterable[Chunk], total: int = 0) -> None:
        """`total` is 0 if the pairs come as a stream."""
        self._request, self._chunks, self._total = request, chunks, total
        self.fates: Counter[str] = Counter()

    def reports(self, product: Product) -> Generator[tuple[Any, Report], None, None]:
        """Each chunk, and its report. Close the generator."""
        request = self._request
        with cluster(request.options["scheduler"]) as (executor, threads):
            workers = request.options["workers"] or threads
            work = Work(request.job, product, request.filters, request.options["min_score"])
            with closing(map_chunks(work, self._with_hints(), workers, executor)) as reports:
                for chunk, report in reports:
                    self.fates += report.fates + Counter(all=len(chunk))
                    yield chunk, report
                    request.terminal.progress("Aligning", self.fates["all"], self._total)

    def findings(self, product: Product, name: str) -> Iterator[Sequence[Any]]:
        """Each chunk's outcomes. A failure has only a note, which calls its two ids `name`."""
        with closing(self.reports(product)) as reports:
            for chunk, (outcomes, _, fates) in reports:
                for k, found in enumerate(outcomes if fates["failed"] else ()):
                    if isinstance(found, CoalignError):
                        called = name.format(*(quoted(record.id) for record in chunk[k]))
                        self._request.terminal.note(f"{called} is left out. {found}")
                    elif isinstance(found, Exception):
                        raise found
                if fates["failed"] or fates["set aside"]:
                    yield [x for x in outcomes if not isinstance(x, Exception | SetAside)]
                else:
                    yield outcomes

    def finish(self, noun: str, failures: Callable[[int], str]) -> None:
        """`failures` words the error, given their number."""
        fates, terminal = self.fates, self._request.terminal
        if fates["set aside"]:
            least = show(self._request.options["min_score"])
            terminal.note(
                f"Set aside {fates['set aside']:,} of {counted(fates['all'], noun)}, "
                f"for a score below {least}."
            )
        parts = [f"{fates[fate]:,} {fate}" for fate in ("placed", "set aside", "failed")]
        if others := fates["all"] - fates["placed"] - fates["set aside"] - fates["failed"]:
            parts.append(f"{others:,} with no alignment")
        terminal.remark(
            f"{counted(fates['all'], noun)}: {', '.join(parts)}. {fates['tied']:,} had ties."
        )
        if fates["failed"]:
            raise InputError(failures(fates["failed"]))

    def _with_hints(self) -> Iterator[Chunk]:
        done = searched = 0
        for chunk in self._chunks:
            step = 1 if done < _ALWAYS_CHECKED else _CHECKED_EVERY
            for k in range(-done % step, len(chunk), step):
                if searched < _MOST_SEARCHED:
                    self._request.hint_at(*chunk[k])
                    if isinstance(chunk, Reads):
                        searched += min(len(chunk.reference.sequence), _MOST_SEARCHED // 4)
            done += len(chunk)
            yield chunk
