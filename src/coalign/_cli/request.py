"""What the options of a command that aligns come to: a scoring, two sequences and a result."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from operator import methodcaller
from typing import Any

import click

from coalign._api import solve, solve_within
from coalign._batch.filters import Filter, gaps_at, gaps_in_frame, narrowed, noting_overruns
from coalign._cli import hints
from coalign._cli.invocation import Invocation
from coalign._cli.operands import read_operands
from coalign._cli.options import FILTER_ORDER
from coalign._engine.encode.strands import Strand
from coalign._io.records import qualities_of
from coalign._io.tokens import split_text
from coalign._queries.statistics import check_stat
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._scoring.gaps import ENDS
from coalign._scoring.scoring import FIELDS, rules_of


class Request(Invocation):
    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__(options)
        context = click.get_current_context()
        self.filters = [self._next_filter(name) for name in context.meta[FILTER_ORDER]]
        if options["mode"] == "fit":
            self.filters.insert(0, noting_overruns)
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

    def format(self, formats: Sequence[str]) -> str:
        if (format := super().format(formats)) == "sam":
            self.hint_at_ends("SAM")
        return format

    def hint_at_ends(self, output: str) -> None:
        self._note(hints.about_free_ends(self.rules, output))

    def hint_at(self, a: object, b: object) -> None:
        self._note(hints.about_sequences(self.options, self.rules, a, b))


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
