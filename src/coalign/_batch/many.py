"""Aligns many pairs at once."""

from collections.abc import Generator, Iterable, Iterator, Sized
from contextlib import closing
from typing import TYPE_CHECKING, Literal, Unpack, overload

from coalign._arguments import whole_number
from coalign._engine.encode.strands import Strand
from coalign._engine.job import Job
from coalign._errors import CoalignError, InputError
from coalign._limits import MAX_CELLS, MAX_MEMORY, Amount, Progress
from coalign._results.alignments import Alignments
from coalign._scoring.scoring import ScoreOptions, Scoring
from coalign._scoring.signatures import naming_scores

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from coalign._batch.work import Report


@overload
def align_many(
    pairs: Iterable[tuple[object, object]],
    scoring: Scoring | str | None = None,
    *,
    strand: Strand = "+",
    workers: int | None = None,
    executor: "Executor | None" = None,
    return_errors: Literal[False] = False,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> Iterator[Alignments]: ...
@overload
def align_many(
    pairs: Iterable[tuple[object, object]],
    scoring: Scoring | str | None = None,
    *,
    strand: Strand = "+",
    workers: int | None = None,
    executor: "Executor | None" = None,
    return_errors: bool,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> Iterator[Alignments | CoalignError]: ...
@naming_scores
def align_many(
    pairs: Iterable[tuple[object, object]],
    scoring: Scoring | str | None = None,
    *,
    strand: Strand = "+",
    workers: int | None = None,
    executor: "Executor | None" = None,
    return_errors: bool = False,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> Iterator[Alignments | CoalignError]:
    """Align and count each `(a, b)`, and yield the results lazily, in input order.

    Args:
        workers: How many threads to use; one for each core by default. With an `executor`, how
            many workers to keep busy; 16 by default.
        executor: Any `concurrent.futures.Executor`, such as Dask's `client.get_executor()`.
        return_errors: Yield a bad pair's error in place of its result, and go on. Otherwise the
            error is raised when that pair's turn comes.
        progress: True for a bar, or a function to call with `("Aligning", done, total)`. `total` is
            0 where it is unknown.

    The other arguments are those of `align`, and the limits apply to each pair.
    """
    from coalign._batch.chunks import checked, chunks_of
    from coalign._batch.products import Product
    from coalign._batch.running import map_chunks
    from coalign._batch.work import Work

    job = Job(scoring, scores, strand, max_memory, max_cells, progress)
    if not isinstance(pairs, Iterable):
        raise InputError(f"pairs must be an iterable of (a, b), not {type(pairs).__name__}.")
    if workers is not None:
        workers = whole_number(workers, "workers", 1)
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be an Executor, not {type(executor).__name__}.")
    if hasattr(executor, "get_executor"):
        raise InputError("executor is a Dask client. Pass client.get_executor() instead.")
    total = len(pairs) if isinstance(pairs, Sized) else 0
    chunks = chunks_of(checked(pair) for pair in pairs)
    reports = map_chunks(Work(job, Product()), chunks, workers, executor)
    return _deliver(reports, total, job, return_errors)


def _deliver(
    reports: Generator[tuple[object, "Report"], None, None],
    total: int,
    job: Job,
    return_errors: bool,
) -> Iterator[Alignments | CoalignError]:
    with closing(reports), closing(job.limits):
        for index, outcome in enumerate(x for _, report in reports for x in report.outcomes):
            if isinstance(outcome, Exception) and not isinstance(outcome, CoalignError):
                raise outcome
            if isinstance(outcome, CoalignError) and not return_errors:
                raise _noted(outcome, f"In pair {index}. Pass return_errors=True to go on past it.")
            job.limits.report("Aligning", index + 1, total)
            yield outcome


def _noted(error: CoalignError, note: str) -> CoalignError:
    """A copy with a note, since the executor or the caller may still hold the error."""
    noted = type(error)(*error.args)
    noted.__cause__, noted.__notes__ = error.__cause__, [*getattr(error, "__notes__", ()), note]
    return noted
