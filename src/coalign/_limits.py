"""How much a job may use, and where it reports its progress."""

import re
from collections.abc import Callable, Hashable
from numbers import Real

from coalign._arguments import integer
from coalign._errors import InputError, LimitError, describe_bytes, quoted
from coalign._progress import Bar, new_bar

Callback = Callable[[str, int, int], object]
Progress = Callback | bool
Amount = int | float | str | None

MAX_MEMORY = 2 * 10**9
MAX_CELLS = 10**12
_UNLIMITED = 2**62
_AMOUNT = re.compile(r"(\d+\.?\d*(?:e\+?\d+)?)\s*(?:([kmgt])(i?))?b?", re.IGNORECASE)
_SEPARATOR = re.compile(r"[_,](?=\d{3})")


class Limits:
    __slots__ = ("max_cells", "max_memory", "progress")
    _remedy = "Raise {} to allow it."

    def __init__(
        self,
        max_memory: Amount = MAX_MEMORY,
        max_cells: Amount = MAX_CELLS,
        progress: Progress | None = None,
    ) -> None:
        self.max_memory = parse_amount("max_memory", max_memory)
        self.max_cells = parse_amount("max_cells", max_cells)
        self.progress = _callback(progress)

    def close(self) -> None:
        """The bar of `progress=True` ends with its call. Later, nothing would take it down."""
        if isinstance(self.progress, Bar):
            self.progress.hide()
            self.progress = None

    def __reduce__(self) -> tuple[object, ...]:
        # A callback belongs to the process that gave it.
        return type(self), (self.max_memory, self.max_cells)

    def require_memory(self, needed: int, job: str) -> None:
        if needed > self.max_memory:
            raise LimitError(
                f"{job} needs about {describe_bytes(needed)}, and the limit is "
                f"{describe_bytes(self.max_memory)}. "
                + self._remedy.format("max_memory (--max-memory)")
            )

    def require_cells(self, needed: int) -> None:
        if needed > self.max_cells:
            raise LimitError(
                f"The fill needs up to {needed:,} cells, and the limit is {self.max_cells:,}. "
                + self._remedy.format("max_cells (--max-cells)")
            )

    def report(self, stage: str, done: int, total: int) -> None:
        if self.progress is not None:
            self.progress(stage, done, total)


class MarginLimits(Limits):
    __slots__ = ()
    _remedy = "Use a smaller margin, or raise {} to allow it."


def _callback(progress: Progress | None) -> Callback | None:
    if progress is None or callable(progress):
        return progress
    if not isinstance(progress, Hashable) or progress not in (True, False):
        raise InputError(
            f"progress must be True or a function of (stage, done, total), not {quoted(progress)}."
        )
    return new_bar() if progress else None


def parse_amount(name: str, amount: Amount) -> int:
    """Read a limit: a number, text such as `500MB`, `4GiB` or `1e13`, or None for no limit."""
    if (number := integer(amount)) is not None and number > 0:
        return min(number, _UNLIMITED)
    if amount is None:
        return _UNLIMITED
    value = float(min(amount, _UNLIMITED)) if isinstance(amount, Real) and not amount < 0 else 0
    if isinstance(amount, str) and (found := _AMOUNT.fullmatch(_SEPARATOR.sub("", amount.strip()))):
        power = "kmgt".index(found[2].lower()) + 1 if found[2] else 0
        value = float(found[1]) * (1024 if found[3] else 1000) ** power
    if not value >= 1:
        example = "500MB or 4GB" if name == "max_memory" else "1e13"
        raise InputError(
            f"{name} must be a positive amount, such as {example}, not {quoted(amount)}."
        )
    return int(min(value, _UNLIMITED))
