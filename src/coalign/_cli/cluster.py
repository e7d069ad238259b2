"""Connects to the Dask cluster that --scheduler names."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any

from coalign._errors import CoalignError, InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor

_CONNECT_SECONDS = 10


@contextmanager
def cluster(address: str | None) -> Iterator[tuple["Executor | None", int | None]]:
    """The executor of a Dask cluster, and how many threads it has."""
    if address is None:
        yield None, None
        return
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise CoalignError(
            "--scheduler needs Dask. Install the dask extra (pip install '.[dask]' in coalign's "
            "folder), or run: pip install distributed"
        ) from None
    with ExitStack() as stack:
        # Dask logs a traceback for each failure that is reported here in one line.
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        try:
            client: Any = Client(address, timeout=_CONNECT_SECONDS)  # type: ignore[no-untyped-call]
            threads = sum(stack.enter_context(client).nthreads().values())
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {address} ({error}). "
                "Start one with `dask scheduler`."
            ) from None
        try:
            yield client.get_executor(), threads or None
        except KilledWorker:
            raise CoalignError(
                "The same pairs killed several workers, most likely for want of memory. "
                "Give the workers more, or lower --max-memory."
            ) from None
