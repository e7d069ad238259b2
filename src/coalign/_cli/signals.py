"""Lets a command clean up when it is told to end, as it does at Ctrl-C."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class Terminated(BaseException):
    """Unwinds the program. Its argument is the signal's number."""


@contextmanager
def clean_termination() -> Iterator[None]:
    """At SIGTERM or SIGHUP, unwind the block, and then die of that signal."""
    numbers = (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))
    # One that the caller ignores, as nohup does, stays ignored.
    caught = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]

    def unwind(number: int, _frame: object) -> NoReturn:
        for each in caught:  # `timeout` sends its signal twice, which must not cut clean-up short.
            signal.signal(each, lambda *_: None)
        raise Terminated(number)

    try:
        for number in caught:
            signal.signal(number, unwind)
        yield
    except Terminated as terminated:
        signal.signal(terminated.args[0], signal.SIG_DFL)
        signal.raise_signal(terminated.args[0])
        # The first process of a container cannot die of its own signal.
        raise SystemExit(128 + terminated.args[0]) from None
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)
