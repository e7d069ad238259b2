"""Standard error: notes, errors, and a progress bar once work has taken a second."""

import sys

from coalign._progress import Bar
from coalign._queries.printing import printable

_PATIENCE = 1.0  # seconds
_REMEMBERED_NOTES = 10_000


class Terminal:
    def __init__(self) -> None:
        self._said: set[str] = set()
        self.bar = Bar(_PATIENCE)

    def note(self, message: str) -> None:
        """Say something once."""
        if message not in self._said:
            if len(self._said) < _REMEMBERED_NOTES:
                self._said.add(message)
            self._say(f"note: {message}")

    def error(self, message: str) -> None:
        self._say(f"error: {message}")

    def remark(self, message: str) -> None:
        """Only for someone who is watching."""
        if sys.stderr.isatty():
            self._say(message)

    def _say(self, line: str) -> None:
        self.bar.hide()
        print(f"coalign: {printable(line)}", file=sys.stderr)

    def progress(self, stage: str, done: int, total: int) -> None:
        if self.bar.may_draw:
            self.bar(printable(stage), done, total)
