"""What every command takes from its command line: the limits, and where its output goes."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TextIO

import click

from coalign._cli import hints
from coalign._cli.terminal import Terminal
from coalign._errors import InputError
from coalign._io.files import chosen_format, warn_if_misnamed, whole_file, write_all
from coalign._limits import Limits

if TYPE_CHECKING:
    from rich.console import Console, RenderableType


class Invocation:
    def __init__(self, options: dict[str, Any]) -> None:
        self.options, self.terminal = options, click.get_current_context().ensure_object(Terminal)
        self.bounds = options["max_memory"], options["max_cells"], self.terminal.progress
        self.limits = Limits(*self.bounds)

    def _note(self, notes: Iterable[str]) -> None:
        for note in notes:
            self.terminal.note(note)

    def protect(self, inputs: Iterable[str]) -> None:
        """Refuse to write over any of these files, under whatever name."""
        output = self.options["output"]
        for path in inputs if output not in (None, "-") else ():
            with suppress(OSError, ValueError):
                status = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
                if stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(output)):
                    break
        else:
            return
        raise InputError(f"{output} is also an input. Choose another name for the output.")

    def format(self, formats: Sequence[str]) -> str:
        """The format that was asked for, or that the output's name implies, or the first."""
        name = self.options["output"] or ""
        format: str = chosen_format(name, self.options["format"], formats, formats[0])
        self._note(hints.about_format(self.options, format))
        return format

    @contextmanager
    def output(self) -> Iterator[TextIO]:
        if self.options["output"] not in (None, "-"):
            if "format" not in self.options:
                warn_if_misnamed(self.options["output"], "text", "Use .txt instead.")
            with whole_file(self.options["output"]) as stream:
                yield stream
            return
        if sys.stdout.isatty():  # The results themselves now show the progress.
            self.terminal.bar.hide()
            self.terminal.bar.may_draw = False
        yield sys.stdout

    def write(self, lines: Iterable[str]) -> None:
        with self.output() as stream:
            write_all(lines, stream)

    def console(self, stream: TextIO) -> "Console":
        from coalign._display.terminal.theme import new_console

        return new_console(stream, self.options["width"])

    def show(self, view: "RenderableType") -> None:
        with self.output() as stream:
            self.console(stream).print(view)
