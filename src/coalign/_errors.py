"""The exceptions and the warning that coalign raises."""

import reprlib
import sys
import warnings
from collections.abc import Iterable
from contextvars import ContextVar

from coalign._digits import abbreviate

_LONGEST_VALUE = 80

# Where set, warnings go into this list, for a worker to send to its caller.
held_warnings: ContextVar[list[str] | None] = ContextVar("held_warnings", default=None)


class CoalignError(Exception):
    """The base of coalign's errors."""

    __module__ = "coalign"


class InputError(CoalignError, ValueError):
    """A sequence, a score, a file or an option cannot be used."""

    __module__ = "coalign"


class LimitError(CoalignError):
    """A job needs more than `max_memory` or `max_cells` allows, or than the system gives."""

    __module__ = "coalign"


class CoalignWarning(UserWarning):
    """Input was read or scored in a way that its owner should know of."""

    __module__ = "coalign"


class OutOfMemoryError(LimitError, MemoryError):
    def __str__(self) -> str:
        return (
            f"The system refused {describe_bytes(self.args[0])} of memory. "
            "Free some, raise the process's limit (ulimit -v), or align shorter sequences."
        )


def describe_bytes(size: float) -> str:
    for unit in ("bytes", "kB", "MB", "GB"):
        if size < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"{size:,.1f} TB"


def describe_error(error: Exception) -> str:
    """What a caller's own function raised."""
    return f"{type(error).__name__}: {shortened(str(error))}"


def shortened(text: str, most: int = 200) -> str:
    """A name or a path for a message, which may be a whole sequence given in its place."""
    return text if len(text) <= most else f"{text[: most // 2]}...{text[-most // 4 :]}"


class _Quoter(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxlevel, self.maxstring, self.maxother = 2, _LONGEST_VALUE, _LONGEST_VALUE

    def repr_int(self, x: int, level: int) -> str:
        return str(x) if x.bit_length() < 128 else abbreviate(x)


def quoted(value: object) -> str:
    """A caller's value for a message: its `repr`, or the two ends of a long one."""
    return shortened(_Quoter().repr(value), _LONGEST_VALUE)


def unknown(kind: str, name: object, choices: Iterable[str], otherwise: str = "") -> InputError:
    """Build the error for a name that is not one of `choices`, suggesting the nearest."""
    from difflib import get_close_matches

    folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(name.casefold(), folded, n=1) if isinstance(name, str) else []
    guess = f" Did you mean {quoted(folded[nearest[0]])}?" if nearest else ""
    remedy = otherwise or f"Choose from {', '.join(folded.values())}."
    return InputError(f"Unknown {kind} {quoted(name)}.{guess} {remedy}")


def warn(message: str) -> None:
    """Warn from the first caller outside coalign."""
    if (held := held_warnings.get()) is not None:
        held.append(message)
        return
    frame, level = sys._getframe(), 1  # noqa: SLF001
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("coalign."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, CoalignWarning, stacklevel=level)
