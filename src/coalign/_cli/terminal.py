"""Standard error: notes, errors, and a progress bar once work has taken a second."""

import sys
import time
from typing import TYPE_CHECKING

from coalign._results.columns import printable

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE, _REFRESH = 1.0, 0.1  # seconds
_REMEMBERED_NOTES = 10_000


class Terminal:
    def __init__(self) -> None:
        self._said: set[str] = set()
        self._bar: Progress | None = None
        self._stage = ""
        self._next_drawing = time.monotonic() + _PATIENCE
        self.may_draw = sys.stderr.isatty()

    def note(self, message: str) -> None:
        """Say something once."""
        if message not in self._said:
            if len(self._said) < _REMEMBERED_NOTES:
                self._said.add(message)
            self._say(f"note: {message}")

    def error(self, message: str) -> None:
        self._say(f"error: {message}")

    def _say(self, line: str) -> None:
        self.hide_progress()
        print(f"coalign: {printable(line)}", file=sys.stderr)

    def progress(self, stage: str, done: int, total: int) -> None:
        if not self.may_draw or time.monotonic() < self._next_drawing:
            return
        self._next_drawing = time.monotonic() + _REFRESH
        if self._bar is None or stage != self._stage:
            self.hide_progress()
            self._bar, self._stage = _new_bar(bool(total)), stage
            self._bar.add_task(printable(stage), total=1 if total else None)
            self._bar.start()
        # A share and not the numbers themselves, which may be too large for a float.
        self._bar.update(self._bar.task_ids[0], completed=done / (total or 1), refresh=True)

    def hide_progress(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None


def _new_bar(has_total: bool) -> "Progress":
    from rich import progress
    from rich.console import Console

    amount = "{task.percentage:3.0f}%" if has_total else "{task.completed:,.0f}"
    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn(amount),
        progress.TimeRemainingColumn() if has_total else progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
