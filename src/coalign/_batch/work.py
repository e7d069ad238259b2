"""What a worker does with a chunk of pairs."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from coalign import __version__
from coalign._batch.filters import Filter, narrowed, note_overrun, noting_overruns
from coalign._batch.products import Product, SetAside
from coalign._engine.dag.paths import pairs_any
from coalign._engine.job import Job
from coalign._engine.ties import Ties
from coalign._errors import CoalignError, LimitError, held_warnings
from coalign._io.reads import Reads
from coalign._io.records import BadRecord
from coalign._results.inside import result_of, ties_of

_Result = TypeVar("_Result")
Chunk = Reads | Sequence[Any]  # of pairs, or of errors in their place


class Report(NamedTuple):
    """A chunk's outcomes. An executor may keep or share it, so it must never change."""

    outcomes: tuple[Any, ...]  # for each pair
    warnings: tuple[str, ...]
    fates: Counter[str]  # how many were "placed", were "set aside", "failed", and were "tied"


@dataclass(frozen=True)
class Work:
    job: Job
    product: Product
    filters: Sequence[Filter] = ()
    least_score: Fraction | None = None

    def run(self, chunk: Chunk, stopped: Callable[[], bool] = bool) -> Report:
        def check(*_: object) -> None:
            if stopped():
                raise KeyboardInterrupt

        job, notes, fates = (
            self.job.for_a_chunk(check, self.least_score),
            list[str](),
            Counter[str](),
        )
        token = held_warnings.set(notes)
        try:
            outcomes, others = self._digested(job, chunk, fates)
            solved = _solved(job, [chunk[k] for k in others if outcomes[k] is None])
            for k in others:
                check()
                ties = next(solved) if outcomes[k] is None else outcomes[k]
                found = ties if isinstance(ties, Exception) else _attempt(self._finish, ties, fates)
                fates["failed"] += isinstance(found, Exception)
                outcomes[k] = self.product.written(chunk[k], found)
        finally:
            job.limits.progress = None  # The results outlive their batch.
            held_warnings.reset(token)
        return Report(tuple(outcomes), tuple(dict.fromkeys(notes)), fates)

    def _digested(self, job: Job, chunk: Chunk, fates: Counter[str]) -> tuple[list[Any], list[int]]:
        """As `Digest.run`. Filters take the general way."""
        if not isinstance(chunk, Reads) or any(x is not noting_overruns for x in self.filters):
            return [None] * len(chunk), list(range(len(chunk)))
        digest = self.product.digest(job, chunk.reference.id)
        outcomes, others = digest.run(chunk)
        fates.update(placed=len(chunk) - len(others), tied=digest.tied)
        if self.filters:
            note_overrun(digest.longest_overrun)
        return outcomes, others

    def _finish(self, ties: Ties | Fraction, fates: Counter[str]) -> object:
        if isinstance(ties, Ties) and self.least_score is not None:
            score = ties.total * ties.pair.scores.unit
            ties = score if score < self.least_score else ties
        if not isinstance(ties, Ties):
            fates["set aside"] += 1
            return SetAside(ties)
        found = self.product.of(result := narrowed(self.filters, result_of(ties)))
        fates["placed"] += pairs_any(ties_of(result).dag.data)
        fates["tied"] += result.count > 1
        return found


def _solved(job: Job, pairs: list[Any]) -> Iterator[Any]:
    """The ties or an exception for each item, in order."""
    encoded = [_error_in(pair) or _attempt(job.encode, *pair) for pair in pairs]
    waiting = [each for each in encoded if not isinstance(each, Exception)]
    answers = list[Any]()
    for each in encoded:
        if not (answers or isinstance(each, Exception)):
            solved = _attempt(job.solve, waiting)
            answers = [solved] if isinstance(solved, Exception) else solved[::-1]
            del waiting[: len(answers)]
        yield each if isinstance(each, Exception) else answers.pop()


def _error_in(pair: Any) -> CoalignError | None:
    if isinstance(pair, CoalignError):
        return pair
    a, b = pair
    return a.error if type(a) is BadRecord else b.error if type(b) is BadRecord else None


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

    def __init__(self, work: Work, chunk: Chunk) -> None:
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
