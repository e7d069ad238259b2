"""What a worker does with a chunk of pairs."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from coalign import __version__
from coalign._engine.dag.dag import Dag
from coalign._engine.encode import encode
from coalign._engine.pair import Pair
from coalign._engine.solve import several_alignments
from coalign._errors import CoalignError, LimitError, held_warnings
from coalign._limits import Limits
from coalign._results.alignments import Alignments
from coalign._scoring.rules import Rules

_Result = TypeVar("_Result")
Chunk = Sequence[tuple[object, object] | CoalignError]  # an error stands for an unreadable pair


class Report(NamedTuple):
    """A chunk's outcomes. An executor may keep or share it, so it must never change."""

    outcomes: tuple[Any, ...]  # a result or an exception for each pair
    warnings: tuple[str, ...]


def solve_chunk(chunk: Chunk, rules: Rules, limits: Limits) -> Iterable[Alignments | Exception]:
    """Give a result or an exception for each item, in order. An error stands for itself."""
    encoded = [
        item if isinstance(item, CoalignError) else _attempt(encode, *item, rules, limits)
        for item in chunk
    ]
    answers = _answers([pair for pair in encoded if isinstance(pair, Pair)], limits)
    for pair in encoded:
        if isinstance(pair, Exception):
            yield pair
        elif isinstance(answer := next(answers), CoalignError):
            yield answer
        else:
            yield Alignments(pair, *answer)


def _answers(pairs: list[Pair], limits: Limits) -> Iterator[tuple[int, Dag] | CoalignError]:
    done = 0
    while done < len(pairs):
        answers = several_alignments(pairs[done:], limits)
        done += len(answers)
        yield from answers


@dataclass(frozen=True)
class Job(Generic[_Result]):
    rules: Rules
    limits: Limits
    finish: Callable[[Alignments], _Result]  # makes what is sent back for each result

    def run(self, chunk: Chunk, stopped: Callable[[], bool] = bool) -> Report:
        def check(*_: object) -> None:
            if stopped():
                raise KeyboardInterrupt

        outcomes: list[_Result | Exception] = []
        notes: list[str] = []
        limits = Limits(self.limits.max_memory, self.limits.max_cells, check)
        token = held_warnings.set(notes)
        try:
            for solved in solve_chunk(chunk, self.rules, limits):
                check()
                outcomes.append(
                    solved if isinstance(solved, Exception) else _attempt(self.finish, solved)
                )
        finally:
            limits.progress = None  # The results outlive their batch.
            held_warnings.reset(token)
        return Report(tuple(outcomes), tuple(dict.fromkeys(notes)))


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

    def __init__(self, job: Job[Any], chunk: Chunk) -> None:
        self.job, self.chunk = job, chunk
        self.ticket, self.version = os.urandom(16).hex(), __version__

    def __dask_tokenize__(self) -> str:
        return self.ticket


def align_chunk(task: Task) -> Report:
    """What an executor runs."""
    if task.version != __version__:
        raise wrong_version("A worker", __version__, task.version)
    return task.job.run(task.chunk)


def wrong_version(who: str, found: str | None, wanted: str) -> CoalignError:
    has = f"has coalign {found}" if found else "cannot import coalign"
    return CoalignError(f"{who} {has}. Install coalign {wanted} there, and restart it.")
