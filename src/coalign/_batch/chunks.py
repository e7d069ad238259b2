"""Runs a function over many pairs: in chunks, in input order, and in bounded memory."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from coalign._errors import CoalignError, InputError, LimitError, held_warnings, warn
from coalign._limits import Limits

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_Result = TypeVar("_Result")
_Outcomes = tuple[list[Any], list[str]]  # a result or an error for each pair, and the warnings
_Submit = Callable[[list[Any]], "Future[_Outcomes]"]

# A chunk is some tens of milliseconds of work: far more than sending it costs.
_CHUNK_PAIRS, _CHUNK_CELLS = 256, 3 * 10**8
_CELLS_PER_LETTER = 1000  # what the traceback costs, which rules when one sequence is short
_CHUNKS_PER_WORKER = 3
_ASSUMED_REMOTE_WORKERS = 16


@dataclass(frozen=True)
class Job(Generic[_Result]):
    function: Callable[..., _Result]  # of a, b and the limits
    limits: Limits

    def __call__(self, chunk: list[Any], stopped: Callable[[], bool] = bool) -> _Outcomes:
        def check(*_: object) -> None:
            if stopped():
                raise KeyboardInterrupt

        outcomes: list[_Result | CoalignError] = []
        notes: list[str] = []
        limits = Limits(self.limits.max_memory, self.limits.max_cells, check)
        token = held_warnings.set(notes)
        try:
            for pair in chunk:
                check()
                outcomes.append(self._attempt(pair, limits))
        finally:
            limits.progress = None  # The results outlive their batch.
            held_warnings.reset(token)
        return outcomes, list(dict.fromkeys(notes))

    def _attempt(self, pair: Any, limits: Limits) -> _Result | CoalignError:
        if isinstance(pair, CoalignError):
            return pair
        try:
            return self.function(*pair, limits)
        except CoalignError as error:
            return error.with_traceback(None)
        except MemoryError:
            return LimitError("The system ran out of memory. Use fewer workers.")


class _Task:
    """A chunk with a ticket of its own: Dask merges equal tasks, and cancels them as one."""

    def __init__(self, job: Job[Any], chunk: list[Any]) -> None:
        self.job, self.chunk, self.ticket = job, chunk, os.urandom(16).hex()

    def __dask_tokenize__(self) -> str:
        return self.ticket


def align_chunk(task: _Task) -> _Outcomes:
    return task.job(task.chunk)


def map_pairs(
    job: Job[_Result], pairs: Iterable[Any], workers: int | None, executor: "Executor | None"
) -> Generator[_Result | CoalignError, None, None]:
    """Yield each pair's result or error. An error in place of a pair is passed through."""
    failures: list[Exception] = []
    chunks = _chunks(_until_failure(pairs, failures))
    if executor is None:
        workers = workers or local_cores()
        first_chunks = list(islice(chunks, workers))
        workers, chunks = len(first_chunks), chain(first_chunks, chunks)
    if executor is not None:
        outcomes = _in_order(
            lambda chunk: executor.submit(align_chunk, _Task(job, chunk)),
            chunks,
            workers or _ASSUMED_REMOTE_WORKERS,
        )
    elif workers and workers > 1:
        outcomes = _on_local_cores(job, chunks, workers)
    else:
        outcomes = (job(chunk) for chunk in chunks)
    try:
        for results, notes in outcomes:
            for note in notes:
                warn(note)
            yield from results  # The executor may have given this list to others too.
    finally:
        outcomes.close()
    if failures:
        raise failures[0]


def _until_failure(pairs: Iterable[Any], failures: list[Exception]) -> Iterator[Any]:
    """Hold back an error from the input, so that the pairs before it still finish."""
    try:
        yield from pairs
    except Exception as error:
        failures.append(error)


def local_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _chunks(pairs: Iterable[Any]) -> Iterator[list[Any]]:
    chunk: list[Any] = []
    cells = 0
    for pair in pairs:
        if not isinstance(pair, CoalignError):
            pair = _checked(pair)
        chunk.append(pair)
        if isinstance(pair, tuple):
            n, m = _length(pair[0]), _length(pair[1])
            cells += n * m + (n + m) * _CELLS_PER_LETTER
        if len(chunk) == _CHUNK_PAIRS or cells >= _CHUNK_CELLS:
            yield chunk
            chunk, cells = [], 0
    if chunk:
        yield chunk


def _checked(pair: Any) -> tuple[Any, Any] | InputError:
    if type(pair) is tuple and len(pair) == 2:
        return pair
    if not isinstance(pair, str | bytes):
        with suppress(TypeError, ValueError):
            a, b = pair
            return a, b
    return InputError(f"Each item must be a pair (a, b), not {repr(pair)[:40]}.")


def _length(sequence: Any) -> int:
    sequence = getattr(sequence, "sequence", sequence)
    return len(sequence) if hasattr(sequence, "__len__") else 0


def _in_order(
    submit: _Submit, chunks: Iterator[list[Any]], workers: int
) -> Generator[_Outcomes, None, None]:
    running: deque[Future[_Outcomes]] = deque()
    try:
        for chunk in chunks:
            running.append(submit(chunk))
            if len(running) >= _CHUNKS_PER_WORKER * workers:
                yield running[0].result()
                running.popleft()
        while running:
            yield running[0].result()
            running.popleft()
    finally:
        for future in running:
            future.cancel()


def _on_local_cores(
    job: Job[Any], chunks: Iterator[list[Any]], workers: int
) -> Generator[_Outcomes, None, None]:
    from coalign._batch.pool import local_pool

    with local_pool(job, workers) as submit:
        yield from _in_order(submit, chunks, workers)
