"""What a worker does with a chunk of pairs."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

from coalign import __version__
from coalign._api import solve_within
from coalign._engine.encode.pair import Pair
from coalign._engine.encode.strands import (
    Candidates,
    Strand,
    candidates,
    rival_of,
    rival_wins,
    score_to_beat,
)
from coalign._engine.job import optimal_alignments, several_answers
from coalign._errors import CoalignError, LimitError, held_warnings
from coalign._limits import Limits
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._scoring.rules import Rules

_Result = TypeVar("_Result")
Chunk = Sequence[tuple[object, object] | CoalignError]  # an error stands for an unreadable pair


class Report(NamedTuple):
    """A chunk's outcomes. An executor may keep or share it, so it must never change."""

    outcomes: tuple[Any, ...]  # a result or an exception for each pair
    warnings: tuple[str, ...]


def solve_chunk(
    chunk: Chunk, rules: Rules, limits: Limits, strand: Strand
) -> Iterator[Alignments | Exception]:
    """Give a result or an exception for each item, in order. An error stands for itself."""
    encoded = [
        item
        if isinstance(item, CoalignError)
        else _attempt(candidates, *item, rules, limits, strand)
        for item in chunk
    ]
    answers = _answers([each for each in encoded if isinstance(each, Candidates)], rules, limits)
    for each in encoded:
        yield each if isinstance(each, Exception) else next(answers)


def _answers(
    waiting: list[Candidates], rules: Rules, limits: Limits
) -> Iterator[Alignments | Exception]:
    """The compiled code takes many pairs at a time, so that other threads can run meanwhile."""
    both = any(each.other is not None for each in waiting)
    while waiting:
        answers = several_answers([each.likely for each in waiting], limits)
        done, waiting = waiting[: len(answers)], waiting[len(answers) :]
        outcomes: list[Alignments | Exception] = []
        contests: dict[int, tuple[Alignments, Pair]] = {}
        for found, answer in zip(done, answers, strict=True):
            if isinstance(answer, CoalignError):
                outcomes.append(answer)
                continue
            result = Alignments(found.likely, *answer)
            rival = _attempt(rival_of, found, answer[0], rules, limits) if both else None
            if isinstance(rival, Pair):
                contests[len(outcomes)] = result, rival
            outcomes.append(rival if isinstance(rival, Exception) else result)
        floors = [
            (rival, score_to_beat(r._pair, r._total, rival)) for r, rival in contests.values()
        ]
        for (k, (result, rival)), total in zip(
            contests.items(), _rival_totals(floors, limits), strict=True
        ):
            if isinstance(total, CoalignError):
                outcomes[k] = total
            elif rival_wins(result._pair, result._total, rival, total):
                outcomes[k] = _attempt(_aligned, rival, limits)
        yield from outcomes


def _rival_totals(contests: list[tuple[Pair, int]], limits: Limits) -> Iterator[Any]:
    while contests:
        pairs, floors = map(list, zip(*contests, strict=True))
        totals = several_answers(pairs, limits, floors)
        contests = contests[len(totals) :]
        yield from totals


def _aligned(pair: Pair, limits: Limits) -> Alignments:
    return Alignments(pair, *optimal_alignments(pair, limits))


@dataclass(frozen=True)
class Job(Generic[_Result]):
    rules: Rules
    limits: Limits
    finish: Callable[[Any], _Result]  # makes what is sent back for each result
    strand: Strand = "+"
    margin: Fraction | None = None  # With one, each result is a `NearOptimal`.

    def run(self, chunk: Chunk, stopped: Callable[[], bool] = bool) -> Report:
        def check(*_: object) -> None:
            if stopped():
                raise KeyboardInterrupt

        outcomes: list[_Result | Exception] = []
        notes: list[str] = []
        limits = Limits(self.limits.max_memory, self.limits.max_cells, check)
        token = held_warnings.set(notes)
        try:
            for solved in self._solve(chunk, limits):
                check()
                outcomes.append(
                    solved if isinstance(solved, Exception) else _attempt(self.finish, solved)
                )
        finally:
            limits.progress = None  # The results outlive their batch.
            held_warnings.reset(token)
        return Report(tuple(outcomes), tuple(dict.fromkeys(notes)))

    def _solve(
        self, chunk: Chunk, limits: Limits
    ) -> Iterator[Alignments | NearOptimal | Exception]:
        if self.margin is None:
            return solve_chunk(chunk, self.rules, limits, self.strand)
        how = self.rules, limits, self.strand, self.margin
        return (
            item if isinstance(item, CoalignError) else _attempt(solve_within, *item, *how)
            for item in chunk
        )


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
