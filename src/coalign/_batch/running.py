"""Runs a job over many pairs, on threads or an executor: in input order, and in bounded memory."""

import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import closing
from functools import partial
from itertools import chain, islice
from pickle import PicklingError, dumps
from threading import Event
from typing import TypeVar

from coalign._batch.cluster import Pending, watched
from coalign._batch.cores import local_cores
from coalign._batch.work import Chunk, Report, Task, Work, align_chunk
from coalign._errors import CoalignError, InputError, shortened, warn

_Chunk = TypeVar("_Chunk", bound=Chunk)
_Reports = Generator[Report, None, None]

_CHUNKS_PER_WORKER = 3
_ASSUMED_REMOTE_WORKERS = 16
_REMEMBERED_NOTES = 10_000


def map_chunks(
    work: Work, chunks: Iterable[_Chunk], workers: int | None, executor: Executor | None
) -> Generator[tuple[_Chunk, Report], None, None]:
    """Yield each chunk with its report. An error of the input waits for the chunks before it."""
    failures: list[Exception] = []
    sent: deque[_Chunk] = deque()

    def sending() -> Iterator[_Chunk]:
        try:
            for chunk in chunks:
                sent.append(chunk)
                yield chunk
        except Exception as error:
            failures.append(error)

    if executor is None:
        reports = _on_threads(work, sending(), workers or local_cores())
    else:
        reports = _on_executor(work, sending(), workers or _ASSUMED_REMOTE_WORKERS, executor)
    said: set[str] = set()
    with closing(reports):
        for report in reports:
            for note in (note for note in report.warnings if note not in said):
                warn(note)
                if len(said) < _REMEMBERED_NOTES:
                    said.add(note)
            yield sent.popleft(), report
    if failures:
        raise failures[0]


def _on_threads(work: Work, chunks: Iterator[Chunk], workers: int) -> _Reports:
    first_chunks = list(islice(chunks, min(workers, sys.maxsize)))
    workers, chunks = len(first_chunks), chain(first_chunks, chunks)
    if workers < 2:
        yield from map(work.run, chunks)
        return
    stop = Event()
    with ThreadPoolExecutor(workers, "coalign") as pool:
        try:
            yield from _in_order(
                lambda chunk: pool.submit(work.run, chunk, stop.is_set), chunks, workers
            )
        finally:
            stop.set()


def _on_executor(work: Work, chunks: Iterator[Chunk], workers: int, executor: Executor) -> _Reports:
    unfinished: set[Task] = set()

    def submit(chunk: Chunk) -> Future[Report]:
        unfinished.add(task := Task(work, chunk))
        future = executor.submit(align_chunk, task)
        future.add_done_callback(partial(forget, task))
        return future

    def forget(task: Task, future: Future[Report]) -> None:
        if not (future.cancelled() or future.exception()):
            unfinished.discard(task)

    try:
        with watched(executor, submit) as watched_submit:
            yield from _in_order(watched_submit, chunks, workers)
    except (PicklingError, AttributeError, TypeError):
        # Each Python and each executor words this failure in its own way, so try it here.
        _require_picklable(unfinished.copy())
        raise
    except CancelledError:
        raise CoalignError(
            "The executor cancelled part of the batch. Keep it open until the last result is read."
        ) from None


def _require_picklable(tasks: set[Task]) -> None:
    try:
        dumps(tasks)
    except (PicklingError, AttributeError, TypeError) as error:
        raise InputError(
            f"The work cannot be sent to the executor ({shortened(str(error))}). Define a gap or "
            "matrix function at the top level of a module, or leave out the executor to use "
            "threads."
        ) from error


def _in_order(
    submit: Callable[[Chunk], Pending], chunks: Iterator[Chunk], workers: int
) -> _Reports:
    running: deque[Pending] = deque()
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
        for pending in running:
            pending.cancel()
