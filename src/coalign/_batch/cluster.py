"""Watches a Dask cluster, which would otherwise wait in silence or fail in its own terms."""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, Protocol

from coalign import __version__
from coalign._batch.work import Chunk, Report, wrong_version
from coalign._errors import CoalignError, warn

_CHECK_SECONDS, _ASK_SECONDS, _ANSWER_SECONDS = 1.0, 2.0, 120.0
# Long enough for workers to restart. A cluster that has had none yet may be in a queue.
_WORKERLESS_SECONDS = 60.0
_RETRIES = 2


class Pending(Protocol):
    """A chunk that is under way."""

    def result(self) -> Report: ...
    def cancel(self) -> bool: ...


@contextmanager
def watched(
    executor: Executor, submit: Callable[[Chunk], Future[Report]]
) -> Iterator[Callable[[Chunk], Pending]]:
    """Give `submit` back. On Dask, waiting for its results then also checks the cluster."""
    client = getattr(executor, "_client", None)
    if not hasattr(client, "run_on_scheduler"):
        yield submit
        return
    watch = _Watch(client)
    watch.check()
    try:
        yield lambda chunk: _OnCluster(partial(submit, chunk), watch)
    except CoalignError:
        raise
    except Exception:
        watch.check()  # Name the cause, if it is the cluster.
        raise


class _OnCluster:
    def __init__(self, submit: Callable[[], Future[Report]], watch: "_Watch") -> None:
        self._submit, self._watch, self._future = submit, watch, submit()

    def result(self) -> Report:
        for _ in range(_RETRIES):
            # Dask's executor trips over a result whose worker dies while it is being fetched.
            # A job's own exceptions come inside its report, so they are not caught here.
            with suppress(AttributeError, TypeError, ValueError):
                return self._wait()
            self._future = self._submit()
        return self._wait()

    def cancel(self) -> bool:
        return self._future.cancel()

    def _wait(self) -> Report:
        while not self._future.done() and not wait([self._future], _CHECK_SECONDS).done:
            self._watch.check()
        return self._future.result()


class _Watch:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._checked: set[str] = set()  # the workers that have the right coalign
        self._scheduler_checked = False
        self._deadline: float | None = None  # set while there are no workers

    def check(self) -> None:
        try:
            workers = self._workers()
            self._check_versions(workers - self._checked)
        except OSError:
            raise CoalignError(
                "The connection to the Dask scheduler was lost or closed. "
                "Check that the scheduler is running, and run the batch again."
            ) from None
        self._check_workers_remain(workers)

    def _workers(self) -> set[str]:
        # Ask briefly and again: one call to a scheduler that has just died would retry for long.
        deadline = time.monotonic() + _ANSWER_SECONDS
        while self._client.status == "running" and time.monotonic() < deadline:
            with suppress(TimeoutError):
                return set(self._client.nthreads(callback_timeout=_ASK_SECONDS))
        raise ConnectionError

    def _check_versions(self, workers: set[str]) -> None:
        # A nested function is sent as code, and so runs where coalign is missing.
        def version() -> Any:
            try:
                return __import__("coalign").__version__
            except Exception:
                return None

        found = {}
        if workers:
            answers = self._client.run(version, workers=sorted(workers), on_error="ignore")
            found = {f"The Dask worker at {address}": each for address, each in answers.items()}
        if not self._scheduler_checked:  # It unpacks every task.
            found["The Dask scheduler"] = self._client.run_on_scheduler(version)
        for who, each in found.items():
            if each != __version__:
                raise wrong_version(who, each, __version__)
        self._checked |= workers
        self._scheduler_checked = True

    def _check_workers_remain(self, workers: set[str]) -> None:
        if workers:
            self._deadline = None
        elif self._deadline is None:
            had_some = bool(self._checked)
            self._deadline = time.monotonic() + _WORKERLESS_SECONDS if had_some else math.inf
            warn(
                f"The cluster at {self._client.scheduler.address} has no workers "
                f"{'left' if had_some else 'yet'}. Waiting for one."
            )
        elif time.monotonic() > self._deadline:
            raise CoalignError(
                f"The Dask cluster has had no workers for {_WORKERLESS_SECONDS:.0f} seconds. "
                "See their logs for why they stopped, start new ones, and run the batch again."
            )
