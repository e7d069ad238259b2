"""What the shared options of one command line come to: a scoring, a result, and an output."""

import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import partial
from operator import methodcaller
from typing import TYPE_CHECKING, Any, TextIO

import click

from coalign._api import solve, solve_within
from coalign._batch.filters import Filter, gaps_at, gaps_in_frame, narrowed
from coalign._cli import hints
from coalign._cli.operands import read_operands
from coalign._cli.options import FILTER_ORDER
from coalign._cli.terminal import Terminal
from coalign._engine.strands import Strand
from coalign._errors import InputError
from coalign._io.files import implied_format, warn_if_misnamed, whole_file, write_all
from coalign._io.records import qualities_of
from coalign._io.tokens import split_text
from coalign._limits import Limits
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._results.statistics import check_stat
from coalign._scoring.gaps import ENDS
from coalign._scoring.scoring import FIELDS, rules_of

if TYPE_CHECKING:
    from rich.console import Console, RenderableType


class Request:
    def __init__(self, options: dict[str, Any]) -> None:
        context = click.get_current_context()
        self.options, self.terminal = options, context.ensure_object(Terminal)
        self.limits = Limits(options["max_memory"], options["max_cells"], self.terminal.progress)
        self.filters = [self._next_filter(name) for name in context.meta[FILTER_ORDER]]
        self.strand: Strand = options["strand"] or "+"
        if self.strand != "+" and options["tokens"] not in (None, "characters"):
            raise click.UsageError(
                f"Only DNA and RNA have a --strand, and not {options['tokens']}."
            )
        self.margin: Fraction | None = options.get("margin")
        if self.margin is not None and options["distinct"]:
            raise click.UsageError(
                "--distinct cannot work across scores: the same pairs can score differently when "
                "their gaps are reordered. Leave out --distinct or --margin."
            )
        self.as_diff: bool = options["tokens"] == "lines"  # how views draw an alignment
        self.qualities = ""  # of b, once it has been read
        self.rules = rules_of(options["scoring"], _score_options(options))
        self.protect([options["matrix"] or ""])
        self._note(hints.about_options(context.params, self.rules))

    def _note(self, notes: Iterable[str]) -> None:
        for note in notes:
            self.terminal.note(note)

    def _next_filter(self, name: str) -> Filter:
        if name == "distinct":
            return methodcaller(name)
        value, *self.options[name] = self.options[name]
        if name.startswith("gaps"):
            return partial(gaps_at if name == "gaps_at" else gaps_in_frame, value)
        return methodcaller(name, check_stat(value))

    def sequences(self) -> tuple[Any, Any]:
        a, b, files = read_operands(self.options, self.limits)
        self.protect(files)
        self.hint_at(a, b)
        self.qualities = qualities_of(b)
        return a, b

    def align(self) -> Alignments:
        return self.solve(*self.sequences())

    def align_within(self) -> Alignments | NearOptimal:
        """For the commands that take --margin. Without one, these are the ties."""
        if self.margin is None:
            return self.align()
        near = solve_within(*self.sequences(), self.rules, self.limits, self.strand, self.margin)
        return narrowed(self.filters, near)

    def solve(self, a: object, b: object) -> Alignments:
        return narrowed(self.filters, solve(a, b, self.rules, self.limits, self.strand))

    def note_if_reversed(self, strand: str) -> None:
        """For output that has no place to say which strand was taken."""
        if self.strand == "both" and strand == "-":
            self.terminal.note("b was reversed, since its reverse complement scores the higher.")

    def hint_at_ends(self, output: str) -> None:
        self._note(hints.about_free_ends(self.rules, output))

    def hint_at(self, a: object, b: object) -> None:
        self._note(hints.about_sequences(self.options, self.rules, a, b))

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
        format: str = self.options["format"] or implied_format(name, formats, formats[0])
        self._note(hints.about_format(self.options, format))
        if format == "sam":
            self.hint_at_ends("SAM")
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
            self.terminal.hide_progress()
            self.terminal.may_draw = False
        yield sys.stdout

    def write(self, lines: Iterable[str]) -> None:
        with self.output() as stream:
            write_all(lines, stream)

    def console(self, stream: TextIO) -> "Console":
        from coalign._display.theme import new_console

        return new_console(stream, self.options["width"])

    def show(self, view: "RenderableType") -> None:
        with self.output() as stream:
            self.console(stream).print(view)


def _score_options(options: dict[str, Any]) -> Any:
    scores = {name: options[name] for name in FIELDS if options[name] not in (None, ())}
    if "end_gaps" in scores:
        ends = dict(scores["end_gaps"])
        scores["end_gaps"] = (dict.fromkeys(ENDS, ends.pop("")) if "" in ends else {}) | ends
    if (unit := options.get("tokens")) in ("words", "lines"):
        comma = r"\s*,\s*" if unit == "words" else ","
        for name in scores.keys() & {"same", "compatible"}:
            scores[name] = [re.split(comma, group) for group in scores[name]]
    elif unit == "graphemes":
        for name in scores.keys() & {"same", "compatible"}:
            scores[name] = [
                group if group.isascii() else split_text(group, unit) for group in scores[name]
            ]
    return scores
