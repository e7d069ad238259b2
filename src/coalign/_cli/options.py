"""The options that commands share, in groups that `--help` keeps apart."""

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any, TypeVar

import click

from coalign._cli import values
from coalign._cli.completion import files, one_of
from coalign._engine.encode.strands import STRANDS
from coalign._errors import describe_bytes
from coalign._io.formats import FORMATS
from coalign._io.tokens import UNITS
from coalign._limits import MAX_CELLS, MAX_MEMORY
from coalign._queries.picking import RULES, check_rule
from coalign._queries.statistics import NAMES
from coalign._scoring.gaps import ENDS, MODES
from coalign._scoring.scoring import PRESETS

_Function = TypeVar("_Function", bound=Callable[..., Any])
_USUAL = ("reference", "scoring", "mode", "strand")  # `--help` lists them first
FILTER_ORDER = "coalign.filters"


class _Grouped(click.Option):
    def __init__(self, group: str, *names: str, **settings: Any) -> None:
        super().__init__(names, **settings)
        self.group = group


def _group(title: str, *options: tuple[str, dict[str, Any], str]) -> list[click.Parameter]:
    return [_Grouped(title, *names.split(), help=text, **how) for names, how, text in options]


SCORING = _group(
    "More scoring (scores are added; the default is match 1, mismatch -1, gap -1)",
    (
        "--scoring",
        {"metavar": "PRESET", "shell_complete": one_of(PRESETS)},
        f"Start from a preset: {', '.join(PRESETS)}.",
    ),
    ("--match", {"type": values.SCORE}, "The score of two equal letters."),
    ("--mismatch", {"type": values.SCORE}, "The score of two different letters."),
    (
        "--matrix",
        {"metavar": "NAME|FILE", "shell_complete": files},
        "A substitution matrix, such as BLOSUM62.",
    ),
    ("--gap", {"type": values.SCORE}, "The score of each gap step, zero or negative."),
    ("--gap-open", {"type": values.SCORE}, "The score of a gap's first step."),
    ("--gap-extend", {"type": values.SCORE}, "The score of each further step."),
    ("--insertion", {"type": values.GAP, "metavar": "GAP"}, "SCORE or OPEN,EXTEND for gaps in a."),
    ("--deletion", {"type": values.GAP, "metavar": "GAP"}, "SCORE or OPEN,EXTEND for gaps in b."),
    (
        "--long-gap",
        {"type": values.GAP, "metavar": "OPEN,EXTEND"},
        "A second score for gaps. Each takes the better of the two.",
    ),
    (
        "--end-gaps",
        {"type": values.END_GAP, "multiple": True},
        f"The same for all ends, or for one of {', '.join(ENDS)}. May be repeated.",
    ),
    (
        "--mode",
        {"type": click.Choice(list(MODES))},
        "fit lets b lie anywhere in a, overlap lets either overhang, and local aligns the best "
        "stretch of each.  [default: global]",
    ),
    (
        "--strand",
        {"type": click.Choice(STRANDS)},
        "Align b as it is, its reverse complement, or the better of both.  [default: +]",
    ),
    (
        "--ignore-case/--no-ignore-case",
        {"default": None},
        "Whether a and A are equal. They are by default.",
    ),
    ("--same", {"metavar": "LETTERS", "multiple": True}, "Letters that are equal, such as UT."),
    ("--wildcard", {"metavar": "LETTER"}, "A letter such as N, which is no match and no mismatch."),
    (
        "--compatible",
        {"metavar": "iupac|PAIR", "multiple": True, "shell_complete": one_of(["iupac"])},
        "Letters that match: IUPAC codes that share a base, or two such as RA. May be repeated.",
    ),
)
INPUT = _group(
    "Input (A and B are files or typed sequences; one file of two records, or -, is both)",
    ("--text", {"is_flag": True}, "Take A and B as typed sequences, never as files."),
    ("--tokens", {"type": click.Choice(UNITS)}, "Align text, in these units."),
    ("--a-record", {"metavar": "ID|INDEX"}, "The record to use as a. Indexes start at 0."),
    ("--b-record", {"metavar": "ID|INDEX"}, "The record to use as b."),
)
FILTERS = _group(
    "Filters (applied in the order given)",
    ("--distinct", {"is_flag": True}, "Count reordered adjacent gaps once."),
    (
        "--minimize",
        {"metavar": "STAT", "multiple": True, "shell_complete": one_of(NAMES)},
        f"Keep the ties with the least {', '.join(NAMES[:-1])} or {NAMES[-1]}.",
    ),
    (
        "--maximize",
        {"metavar": "STAT", "multiple": True, "shell_complete": one_of(NAMES)},
        "Keep the ties with the greatest.",
    ),
    (
        "--where",
        {"type": values.CONDITION, "multiple": True, "shell_complete": one_of(NAMES)},
        "Keep the ties with exactly this value, if any.",
    ),
    (
        "--gaps-at",
        {"type": click.IntRange(0), "metavar": "K", "multiple": True},
        "Keep the ties with the most gaps that touch the point after letter K of a.",
    ),
    (
        "--gaps-in-frame",
        {"type": click.IntRange(1), "metavar": "K", "multiple": True},
        "Keep those with the fewest gaps that start inside a codon. Letter K of a starts one.",
    ),
)
MANY = _group(
    "Many pairs",
    (
        "--reference",
        {"metavar": "FILE", "shell_complete": files},
        "Align each record of A, as b, against this.",
    ),
    ("--reference-record", {"metavar": "ID|INDEX"}, "Which record of that file."),
    (
        "--min-score",
        {"type": values.EXACT_SCORE},
        "Set aside each pair that scores less, such as a read from elsewhere.",
    ),
    (
        "--workers",
        {"type": click.IntRange(1), "metavar": "N"},
        "Threads.  [default: one for each core]",
    ),
    ("--scheduler", {"metavar": "ADDRESS"}, "Run on this Dask cluster."),
)
LIMITS = _group(
    "Limits",
    (
        "--max-memory",
        {"type": values.MEMORY, "default": MAX_MEMORY},
        f"The most that one stage may take.  [default: {describe_bytes(MAX_MEMORY)}]",
    ),
    (
        "--max-cells",
        {"type": values.CELLS, "default": MAX_CELLS},
        f"The most cells that a pass may fill.  [default: {MAX_CELLS:.0e}]",
    ),
)
OPERANDS: list[click.Parameter] = [
    click.Argument(["a"], shell_complete=files),
    click.Argument(["b"], required=False, shell_complete=files),
]
PAIR = [*OPERANDS, *SCORING, *INPUT, *LIMITS]
FILTERED_PAIR = [*OPERANDS, *FILTERS, *SCORING, *INPUT, *LIMITS]

output = click.option(
    "-o",
    "--output",
    metavar="FILE",
    shell_complete=files,
    help="Write to this file, whole or not at all.",
)
rule = click.option(
    "--rule",
    metavar="RULE",
    shell_complete=one_of(RULES),
    help="left or right for where gaps go, or a traceback priority such as DIM.  [default: left]",
)
margin = click.option(
    "--margin",
    type=values.MARGIN,
    help="Also take the alignments that score up to this much below the optimum.",
)
width = click.option(
    "--width", type=click.IntRange(20), metavar="N", help="Columns.  [default: the terminal's]"
)


def add(text: str, *others: str) -> Callable[[_Function], _Function]:
    def names(_context: object, _option: object, given: tuple[str, ...]) -> list[str]:
        return [name.strip() for each in given for name in each.split(",")]

    how: dict[str, Any] = {"multiple": True, "shell_complete": one_of([*others, *NAMES])}
    return click.option("--add", "additions", metavar="NAME,...", callback=names, help=text, **how)


def format_of(formats: Iterable[str] = FORMATS) -> Callable[[_Function], _Function]:
    default, *_ = formats = list(formats)
    text = f"{', '.join(formats)}.  [default: by the name of FILE, else {default}]"
    return click.option("--format", type=click.Choice(formats), metavar="FORMAT", help=text)


def contradiction(one: str, other: str) -> click.UsageError:
    return click.UsageError(f"{one} and {other} contradict each other. Give one of them.")


def chosen_rule(rule: str | None) -> str:
    """--rule has no default of click's, so that a command can tell whether it was given."""
    return check_rule("left" if rule is None else rule)


class _Command(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            # Only click's parser knows the order among options.
            given = self.make_parser(ctx).parse_args(list(args))[2]
            ctx.meta[FILTER_ORDER] = [option.name for option in given if option in FILTERS]
            return super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            if error.option_name != "--margin":
                raise
            ctx.fail(
                f"{self.name} is about the exact ties alone. "
                "--margin works on list, count, sample, stats, support, plot and batch."
            )

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_help_text(ctx, formatter)
        super().format_epilog(ctx, formatter)  # The examples come before the options.

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        pass

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        usual = _USUAL + ("match", "mismatch", "gap") * (self.name == "table")

        def group(option: click.Parameter) -> str:
            return "Options" if option.name in usual else getattr(option, "group", "Options")

        options = [each for each in self.get_params(ctx) if isinstance(each, click.Option)]
        options.sort(key=lambda option: (group(option) != "Options", option.name not in usual))
        for title, members in groupby(options, group):
            with formatter.section(title):
                formatter.write_dl([row for m in members if (row := m.get_help_record(ctx))])


def command(
    name: str, shared: list[click.Parameter], *examples: str
) -> Callable[[Callable[..., Any]], click.Command]:
    epilog = "\b\nExamples:\n" + "\n".join(f"  coalign {name} {example}" for example in examples)
    return click.command(name, cls=_Command, params=list(shared), epilog=epilog)
