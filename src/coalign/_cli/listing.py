"""The commands that count alignments or print them: count, list, sample and pick."""

from collections.abc import Iterable, Iterator
from typing import Any, cast

import click

from coalign._cli import options, values
from coalign._cli.request import Request
from coalign._digits import abbreviate, counted, to_digits
from coalign._errors import InputError
from coalign._io.formats import FORMATS, Format, Origin, Pick, write_lines
from coalign._io.tsv import tsv_line
from coalign._queries.picking import RULES
from coalign._queries.sampling import draw_indexes
from coalign._results.alignment import Alignment
from coalign._results.inside import ties_of
from coalign._results.result import Result
from coalign._scoring.numbers import show

_USUAL_LIMIT = 10


@options.command(
    "count",
    options.FILTERED_PAIR,
    "COELACANTH PELICAN",
    "a.fa b.fa --scoring blastn",
    "GATTACA GCATGCT --margin 2 --by-score",
)
@options.margin
@click.option("--by-score", is_flag=True, help="Print a line for each score, with its count.")
@options.output
def count(by_score: bool, **shared: Any) -> None:
    """Print the exact number of optimal alignments."""
    request = Request(shared)
    result = request.solve()
    request.note_if_reversed(result.strand)
    if not by_score:
        request.write([f"{to_digits(result.count)}\n"])
        return
    counts = ties_of(result).counts
    request.write(tsv_line([show(score), to_digits(n)]) for score, n in counts.items())


@options.command(
    "list",
    options.FILTERED_PAIR,
    "COELACANTH PELICAN",
    "a.fa b.fa --start 1000000 --limit 3",
    "pair.fa --scoring blastn --all -o ties.sam",
    "GATTACA GCATGCT --margin 2",
)
@options.margin
@click.option("--limit", type=values.COUNT, help=f"How many to print.  [default: {_USUAL_LIMIT}]")
@click.option("--all", "everything", is_flag=True, help="Print every one, as a stream.")
@click.option(
    "--start", type=values.INDEX, default=0, help="The first index, from 0; -1 is the last."
)
@options.format_of()
@options.output
@options.width
def list_(limit: int | None, everything: bool, start: int, **shared: Any) -> None:
    """Print the score, the count and the optimal alignments, in order."""
    if everything and limit is not None:
        raise options.contradiction("--all", "--limit")
    request = Request(shared)
    result = request.solve()
    if (result or start) and not -result.count <= start < result.count:
        raise InputError(
            f"--start {abbreviate(start)} is out of range for "
            f"{counted(result.count, 'alignment')}. Indexes start at 0."
        )
    start %= result.count or 1
    stop = None if everything else start + (_USUAL_LIMIT if limit is None else limit)
    shown = result[start:stop]
    remark = ""
    if (more := result.count - start - shown.count) > 0:
        remark = (
            f"{abbreviate(shown.count)} shown, and {abbreviate(more, 40)} more. "
            "See them with --start, --limit or --all, or try "
            f"{'regions' if request.job.margin is None else 'support'}."
        )
    _print(request, result, shown, shown.count, remark)


@options.command("sample", options.FILTERED_PAIR, "a.fa b.fa -n 5 --seed 1 --format cigar")
@options.margin
@click.option("-n", "draws", type=values.COUNT, default=1, help="How many to draw.  [default: 1]")
@click.option("--seed", type=values.INDEX, metavar="N", help="Makes the draws repeatable.")
@click.option("--replace/--no-replace", default=True, help="Whether one may come twice. It may.")
@options.format_of()
@options.output
@options.width
def sample(draws: int, seed: int | None, replace: bool, **shared: Any) -> None:
    """Draw optimal alignments, each as likely as any other."""
    request = Request(shared)
    result = request.solve()
    draws *= bool(result)
    indexes = draw_indexes(result.count, draws, seed, replace)
    _print(request, result, (result[index] for index in indexes), draws)


@options.command(
    "pick", options.FILTERED_PAIR, "a.fa b.fa --rule right --format sam", "GAAT GGAT --all-rules"
)
@options.rule
@click.option("--all-rules", is_flag=True, help="Show which rules give which alignment.")
@options.format_of()
@options.output
@options.width
def pick(rule: str | None, all_rules: bool, **shared: Any) -> None:
    """Print the one alignment that a tie-break rule chooses."""
    if all_rules and rule is not None:
        raise options.contradiction("--rule", "--all-rules")
    rule = options.chosen_rule(rule)
    request = Request(shared)
    result, format = request.align(), cast(Format, request.format(FORMATS))
    if not result:
        _print(request, result, [], 0)
    elif not all_rules:
        _print(request, result, [result.pick(rule)], 1)
    elif format == "pretty":
        from coalign._display.terminal.summaries import RulesView

        request.show(RulesView(result, request.as_diff))
    else:
        _write(request, result, ((result.pick(each), each) for each in RULES), format)


def _print(
    request: Request,
    result: Result,
    shown: Iterable[Alignment],
    total: int,
    remark: str = "",
) -> None:
    format = cast(Format, request.format(FORMATS))
    alignments = _with_progress(request, shown, total)
    if format == "pretty":
        from coalign._display.terminal.alignments import print_listing

        with request.output() as stream:
            print_listing(request.console(stream), result, alignments, remark, request.as_diff)
        return
    _write(request, result, ((each, "") for each in alignments), format)
    if remark:
        request.terminal.note(remark)


def _write(request: Request, result: Result, picks: Iterator[Pick], format: Format) -> None:
    if format in ("plain", "cigar"):
        request.note_if_reversed(result.strand)
    with request.output() as stream:
        write_lines(
            picks, stream, format, Origin(result, request.qualities, request.job.strand != "+")
        )
        stream.flush()


def _with_progress(request: Request, shown: Iterable[Alignment], total: int) -> Iterator[Alignment]:
    for done, alignment in enumerate(shown):
        request.terminal.progress("Writing", done, total)
        yield alignment


COMMANDS = [list_, count, sample, pick]
