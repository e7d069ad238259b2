"""The batch command."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import TYPE_CHECKING, Any

import click

from coalign._batch.summaries import summarise_pairs
from coalign._cli import completion, options
from coalign._cli.operands import choose_record
from coalign._cli.request import Request
from coalign._digits import counted
from coalign._errors import CoalignError, InputError
from coalign._io import pairings
from coalign._io.sequences import read_records
from coalign._io.summaries import SUMMARY_FORMATS, SummaryWriter

if TYPE_CHECKING:
    from concurrent.futures import Executor

_CONNECT_SECONDS = 10


@options.command(
    "batch",
    [*options.OPERANDS, *options.SCORING, *options.LIMITS],
    "family.fa --scoring blastn -o pairs.tsv",
    "reads.fq.gz --reference amplicon.fa --format jsonl",
    "expected.fa observed.fa --scheduler tcp://127.0.0.1:8786",
)
@click.option(
    "--reference",
    metavar="FILE",
    shell_complete=completion.files,
    help="Align each record of A, as b, against this.",
)
@click.option("--reference-record", metavar="ID|INDEX", help="Which record of that file.")
@click.option(
    "--workers", type=click.IntRange(1), metavar="N", help="Threads.  [default: one for each core]"
)
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@options.format_of(SUMMARY_FORMATS)
@options.output
def batch(
    reference: str | None,
    reference_record: str | None,
    workers: int | None,
    scheduler: str | None,
    **shared: Any,
) -> None:
    """Print a row for each of many pairs.

    The pairs are all those within file A, each record of A against --reference, or the records of
    files A and B side by side. A bad pair gives an error row and exit status 1.
    """
    request = Request(shared)
    pairs, total = _pairs(request, shared["a"], shared["b"], reference, reference_record)
    failures = 0
    with _cluster(scheduler) as (executor, threads), request.output() as stream:
        writer = SummaryWriter(stream, request.format(SUMMARY_FORMATS))
        checked = _with_hints(request, pairs)
        rows = summarise_pairs(checked, request.rules, request.limits, workers or threads, executor)
        with closing(rows):
            for done, (ids, summary) in enumerate(rows, 1):
                writer.write(ids, summary)
                failures += isinstance(summary, CoalignError)
                request.terminal.progress("Aligning", done, total)
    if failures:
        raise InputError(f"{counted(failures, 'pair')} failed. The error column says why.")


def _pairs(
    request: Request, a: str, b: str | None, reference: str | None, key: str | None
) -> tuple[Iterator[pairings.RecordPair], int]:
    """The pairs, and their number or 0 if they come as a stream."""
    files = [path for path in (a, b, reference) if path is not None]
    if len(files) == 3:
        raise click.UsageError("B and --reference contradict each other. Give one of them.")
    if key is not None and reference is None:
        raise click.UsageError("--reference-record needs --reference.")
    if files.count("-") > 1:
        raise click.UsageError("Standard input can stand for only one of the files.")
    request.protect(files)
    if reference is not None:
        records = read_records(reference, request.limits)
        chosen = choose_record(reference, records, key, "--reference-record")
        return pairings.against(chosen, a, request.limits), 0
    if b is not None:
        return pairings.side_by_side(a, b, request.limits), 0
    return pairings.all_pairs(a, request.limits)


def _with_hints(
    request: Request, pairs: Iterator[pairings.RecordPair]
) -> Iterator[pairings.RecordPair]:
    for pair in pairs:
        request.hint_at(*pair)
        yield pair


@contextmanager
def _cluster(address: str | None) -> Iterator[tuple["Executor | None", int | None]]:
    """The executor of a Dask cluster, and how many threads it has."""
    if address is None:
        yield None, None
        return
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise CoalignError(
            "--scheduler needs Dask. Install the dask extra (pip install '.[dask]' in coalign's "
            "folder), or run: pip install distributed"
        ) from None
    with ExitStack() as stack:
        # Dask logs a traceback for each failure that is reported here in one line.
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        try:
            client: Any = Client(address, timeout=_CONNECT_SECONDS)  # type: ignore[no-untyped-call]
            threads = sum(stack.enter_context(client).nthreads().values())
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {address} ({error}). "
                "Start one with `dask scheduler`."
            ) from None
        try:
            yield client.get_executor(), threads or None
        except KilledWorker:
            raise CoalignError(
                "The same pairs killed several workers, most likely for want of memory. "
                "Give the workers more, or lower --max-memory."
            ) from None


COMMANDS = [batch]
