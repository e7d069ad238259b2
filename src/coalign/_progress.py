"""Progress bars. Each is a callback of `(stage, done, total)`."""

import sys
import time
from html import escape
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rich.progress import Progress

_REFRESH = 0.1  # seconds


class Bar:
    """On standard error if that is a terminal, once work has taken `patience` seconds."""

    def __init__(self, patience: float = 0) -> None:
        self.may_draw = sys.stderr is not None and sys.stderr.isatty()
        self._next_drawing = time.monotonic() + patience
        self._shown: Any = None
        self._stage = ""

    def __call__(self, stage: str, done: int, total: int) -> None:
        if self.may_draw and time.monotonic() >= self._next_drawing:
            self._draw(stage, done, total)
            self._next_drawing = time.monotonic() + _REFRESH

    def _draw(self, stage: str, done: int, total: int) -> None:
        if self._shown is None or stage != self._stage:
            self.hide()
            self._shown, self._stage = _rich_bar(bool(total)), stage
            self._shown.add_task(stage, total=1 if total else None)
            self._shown.start()
        # A share and not the numbers themselves, which may be too large for a float.
        self._shown.update(self._shown.task_ids[0], completed=done / (total or 1), refresh=True)

    def hide(self) -> None:
        if self._shown is not None:
            self._shown.stop()
            self._shown = None


class _NotebookBar(Bar):
    """Plain HTML, which needs no widgets. It stays in the cell when the work has ended."""

    def __init__(self) -> None:
        super().__init__()
        self.may_draw = True

    def _draw(self, stage: str, done: int, total: int) -> None:
        amount, value = f"{done:,}", ""
        if total:
            amount, value = f"{done / total:.0%}", f' value="{done / total:.3f}"'
        self._show(f"{escape(stage)} <progress{value}></progress> {amount}")

    def _show(self, html: str) -> None:
        display = import_module("IPython.display")
        if self._shown is None:
            self._shown = display.display(display.HTML(html), display_id=True)
        else:
            self._shown.update(display.HTML(html))

    def hide(self) -> None:
        if self._shown is not None:
            self._show('<progress value="1"></progress> ended')


def new_bar() -> Bar:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return _NotebookBar() if hasattr(shell, "kernel") else Bar()


def _rich_bar(has_total: bool) -> "Progress":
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
