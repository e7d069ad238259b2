"""What the options of a command that aligns come to: a scoring, two sequences and a result."""

import re
from collections.abc import Sequence
from functools import partial
from operator import methodcaller
from typing import Any, cast

import click

from coalign._batch.filters import Filter, gaps_at, gaps_in_frame, narrowed, noting_overruns
from coalign._cli import hints
from coalign._cli.invocation import Invocation
from coalign._cli.operands import read_operands
from coalign._cli.options import FILTER_ORDER
from coalign._engine.encode.pair import Tokens
from coalign._engine.encode.strands import Strand
from coalign._engine.job import Job
from coalign._io.records import qualities_of
from coalign._io.tokens import split_text
from coalign._queries.picking import NOTHING_IN_COMMON
from coalign._queries.statistics import Named, check_sequences, named
from coalign._results.alignments import Alignments
from coalign._results.inside import result_of
from coalign._results.result import Result
from coalign._scoring.gaps import ENDS
from coalign._scoring.scoring import FIELDS


class Request(Invocation):
    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__(options)
        context = click.get_current_context()
        self.statistics: list[Named] = []  # all that the command line names
        self.filters = [self._next_filter(name) for name in context.meta[FILTER_ORDER]]
        if options["mode"] == "fit":
            self.filters.insert(0, noting_overruns)
        strand: Strand = options["strand"] or "+"
        margin = options.get("margin")
        if strand != "+" and options["tokens"] not in (None, "characters"):
            raise click.UsageError(
                f"Only DNA and RNA have a --strand, and not {options['tokens']}."
            )
        if margin is not None and options["distinct"]:
            raise click.UsageError(
                "--distinct cannot work across scores: the same pairs can score differently when "
                "their gaps are reordered. Leave out --distinct or --margin."
            )
        self.as_diff: bool = options["tokens"] == "lines"  # how views draw an alignment
        self.qualities = ""  # of b, once it has been read
        self.job = Job(options["scoring"], _score_options(options), strand, *self.bounds, margin)
        self.protect([options["matrix"] or ""])
        self._note(hints.about_options(context.params, self.job.rules))

    def _next_filter(self, name: str) -> Filter:
        if name == "distinct":
            return methodcaller(name)
        value, *self.options[name] = self.options[name]
        if name.startswith("gaps"):
            return partial(gaps_at if name == "gaps_at" else gaps_in_frame, value)
        stat, *wanted = value if name == "where" else [value]
        self.statistics.append(named(stat))
        return methodcaller(name, stat, *wanted)

    def sequences(self) -> tuple[Any, Any]:
        a, b, files = read_operands(self.options, self.limits)
        self.protect(files)
        self.hint_at(a, b)
        self.qualities = qualities_of(b)
        return a, b

    def align(self, *pair: object) -> Alignments:
        """For the commands that take no --margin."""
        return cast(Alignments, self.solve(*pair))

    def solve(self, *pair: object) -> Result:
        """Of this pair, or else of the one that the command line names."""
        ties = self.job.solve_one(self.job.encode(*pair or self.sequences()))
        self.check_statistics(ties.pair.a, ties.pair.b)
        if not (result := narrowed(self.filters, result_of(ties))):
            left = "No alignment is left after the filters."
            self.terminal.note(NOTHING_IN_COMMON if ties.has_nothing_in_common else left)
        return result

    def check_statistics(self, a: Tokens, b: Tokens = "") -> None:
        for stat in self.statistics:
            check_sequences(stat, a, b)

    def note_if_reversed(self, strand: str) -> None:
        """For output that has no place to say which strand was taken."""
        if self.job.strand == "both" and strand == "-":
            self.terminal.note("b was reversed, since its reverse complement scores the higher.")

    def format(self, formats: Sequence[str]) -> str:
        if (format := super().format(formats)) == "sam":
            self.hint_at_ends("SAM")
        return format

    def hint_at_ends(self, output: str) -> None:
        self._note(hints.about_free_ends(self.job.rules, output))

    def hint_at(self, a: object, b: object) -> None:
        self._note(hints.about_sequences(self.options, self.job.rules, a, b))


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
