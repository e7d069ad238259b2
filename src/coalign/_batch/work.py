"""What a worker does with a chunk of pairs."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from coalign import __version__
from coalign._engine.job import Job
from coalign._errors import CoalignError, LimitError, held_warnings
from coalign._results.inside import result_of

_Result = TypeVar("_Result")
Chunk = Sequence[tuple[object, object] | CoalignError]  # an error stands for an unreadable pair


class Report(NamedTuple):
    """A chunk's outcomes. An executor may keep or share it, so it must never change."""

    outcomes: tuple[Any, ...]  # a result or an exception for each pair
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Work(Generic[_Result]):
    job: Job
    finish: Callable[[Any], _Result]  # makes what is sent back for each result

    def run(self, chunk: Chunk, stopped: Callable[[], bool] = bool) -> Report:
        def check(*_: object) -> None:
            if stopped():
                raise KeyboardInterrupt

        job, outcomes, notes = self.job.reporting_to(check), list[Any](), list[str]()
        token = held_warnings.set(notes)
        try:
            for ties in _solved(job, chunk):
                check()
                failed = isinstance(ties, Exception)
                outcomes.append(ties if failed else _attempt(self.finish, result_of(ties)))
        finally:
            job.limits.progress = None  # The results outlive their batch.
            held_warnings.reset(token)
        return Report(tuple(outcomes), tuple(dict.fromkeys(notes)))


def _solved(job: Job, chunk: Chunk) -> Iterator[Any]:
    """The ties or an exception for each item, in order. An error stands for itself."""
    encoded = [x if isinstance(x, CoalignError) else _attempt(job.encode, *x) for x in chunk]
    waiting = [each for each in encoded if not isinstance(each, Exception)]
    answers = list[Any]()
    for each in encoded:
        if not (answers or isinstance(each, Exception)):
            solved = _attempt(job.solve, waiting)
            answers = [solved] if isinstance(solved, Exception) else solved[::-1]
            del waiting[: len(answers)]
        yield each if isinstance(each, Exception) else answers.pop()


def _attempt(function: Callable[..., _Result], *arguments: object) -> _Result | Exception:
    try:
        return function(*arguments)
    except CoalignError as error:
        return error.with_traceback(None)
    except MemoryError:
        return LimitError("The system ran out of memory. Use fewer workers.")
    except Exception as error:  # from the caller's own code, such as a matrix function
        return error


class Task:
    """A chunk with a ticket of its own: Dask merges equal tasks, and cancels them as one."""

    def __init__(self, work: Work[Any], chunk: Chunk) -> None:
        self.work, self.chunk = work, chunk
        self.ticket, self.version = os.urandom(16).hex(), __version__

    def __dask_tokenize__(self) -> str:
        return self.ticket


def align_chunk(task: Task) -> Report:
    """What an executor runs."""
    if task.version != __version__:
        raise wrong_version("A worker", __version__, task.version)
    return task.work.run(task.chunk)


def wrong_version(who: str, found: str | None, wanted: str) -> CoalignError:
    has = f"has coalign {found}" if found else "cannot import coalign"
    return CoalignError(f"{who} {has}. Install coalign {wanted} there, and restart it.")
