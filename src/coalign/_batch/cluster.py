"""Watches a Dask cluster, which would otherwise wait in silence or fail in its own terms."""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager, suppress
from typing import Any

from coalign import __version__
from coalign._batch.job import Report, wrong_version
from coalign._errors import CoalignError, warn

_CHECK_SECONDS, _ASK_SECONDS, _ANSWER_SECONDS = 1.0, 2.0, 120.0
# Long enough for workers to restart. A cluster that has had none yet may be in a queue.
_WORKERLESS_SECONDS = 60.0


@contextmanager
def watched(executor: Executor) -> Iterator[Callable[[Future[Report]], Report]]:
    """Give a function that waits for a result. On Dask, it checks the cluster meanwhile."""
    client = getattr(executor, "_client", None)
    if not hasattr(client, "run_on_scheduler"):
        yield lambda future: future.result()
        return
    watch = _Watch(client)
    watch.check()
    try:
        yield watch.result_of
    except CoalignError:
        raise
    except Exception:
        watch.check()  # Name the cause, if it is the cluster.
        raise


class _Watch:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._checked: set[str] = set()  # the workers that have the right coalign
        self._scheduler_checked = False
        self._deadline: float | None = None  # set while there are no workers

    def result_of(self, future: Future[Report]) -> Report:
        while not future.done() and not wait([future], _CHECK_SECONDS).done:
            self.check()
        return future.result()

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
