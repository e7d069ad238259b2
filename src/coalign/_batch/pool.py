"""A pool over the local cores that needs no set-up from its caller.

It forks where that is safe, and uses threads elsewhere. Neither imports the caller's script again,
so no `if __name__ == "__main__"` is needed, and neither pickles the job, which may hold a lambda.
"""

import gc
import mmap
import multiprocessing
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import contextmanager
from typing import Any

from coalign._errors import LimitError

_inherited: list[Callable[[Any], Any]] = []  # in a forked worker, the job


@contextmanager
def local_pool(
    job: Callable[[Any, Callable[[], bool]], Any], workers: int
) -> Iterator[Callable[[Any], Future[Any]]]:
    """Give a function that submits `job(chunk, stopped)`. Leaving the block stops every job."""
    stop = mmap.mmap(-1, 1)  # one byte that forked workers share

    def run(chunk: Any) -> Any:
        return job(chunk, lambda: stop[0] == 1)

    def submit(chunk: Any) -> Future[Any]:
        if not forking:
            return pool.submit(run, chunk)
        try:
            pickled = pickle.dumps(chunk)
        except (pickle.PicklingError, AttributeError, TypeError):
            done: Future[Any] = Future()
            done.set_result(run(chunk))
            return done
        return pool.submit(_run_inherited, pickled)

    pool: Executor
    alone = threading.active_count() == 1 and not multiprocessing.current_process().daemon
    if forking := sys.platform == "linux" and alone:
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _inherit, (run,))
    else:
        pool = ThreadPoolExecutor(workers)
    try:
        yield submit
    except BrokenExecutor:
        raise LimitError(
            "A worker was killed, most likely for want of memory. Use fewer workers."
        ) from None
    finally:
        stop[0] = 1
        pool.shutdown()


def _inherit(run: Callable[[Any], Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent, which stops us.
    gc.freeze()  # Collecting the parent's objects would copy every page that holds one.
    _inherited.append(run)


def _run_inherited(pickled: bytes) -> Any:
    return _inherited[-1](pickle.loads(pickled))
