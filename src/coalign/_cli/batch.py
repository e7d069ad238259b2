"""The batch command."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import Any

import click

from coalign._cli import options
from coalign._cli.many import Run, check_reference_record, reader_for, reference_of
from coalign._cli.request import Request
from coalign._digits import counted
from coalign._display.model.totals import sentences
from coalign._errors import CoalignError, InputError, quoted
from coalign._io import pairings, sam
from coalign._io.summaries import (
    ADDITIONS,
    PICKED_COLUMNS,
    batch_columns,
    batch_row,
    statistics_among,
    totals_json,
)
from coalign._io.tables import TABLE_FORMATS, Row, table_lines
from coalign._io.tokens import UNITS
from coalign._queries.printing import printable
from coalign._queries.statistics import Named
from coalign._queries.totals import Outline, Total, Totals, outline
from coalign._results.inside import ties_of
from coalign._results.result import Result
from coalign._scoring.numbers import show

_FORMATS = (*TABLE_FORMATS, "sam")
_TOTALS_FORMATS = ("pretty", "json")


@options.command(
    "batch",
    [*options.OPERANDS, *options.MANY, *options.FILTERS, *options.SCORING, *options.LIMITS],
    "family.fa --scoring blastn -o pairs.tsv",
    "reads.fq.gz --reference ref.fa --scoring blastn --mode fit --strand both -o reads.sam",
    "reads.fq --reference ref.fa --scoring blastn --mode overlap --add gaps_at:55 --totals",
    "expected.fa observed.fa --by-id --add cigar,gap_opens --scheduler tcp://127.0.0.1:8786",
)
@click.option("--by-id", is_flag=True, help="Pair the records of A and B by id, in any order.")
@click.option("--tokens", type=click.Choice(UNITS), help="Align text, with a record on each line.")
@options.add(
    "More columns: cigar, strand, spans, or the range of a statistic such as gaps_at:55.",
    *ADDITIONS,
)
@click.option("--totals", is_flag=True, help="Add up the statistics of --add, in place of rows.")
@options.margin
@options.rule
@options.format_of(_FORMATS + _TOTALS_FORMATS)
@options.output
def batch(additions: list[str], totals: bool, rule: str | None, **shared: Any) -> None:
    """Print a row or a SAM record for each of many pairs.

    The pairs are all those within file A, each record of A against --reference, or the records of
    files A and B side by side. A bad pair gives an error row or an unmapped record, and exit
    status 1.
    """
    request, format = Request(shared), shared["format"]
    request.statistics += (stats := statistics_among(additions))
    if format is not None and (format in _TOTALS_FORMATS) != totals:
        raise click.UsageError("pretty and json are the formats of --totals, and the only ones.")
    reader, chosen_rule = reader_for(request), options.chosen_rule(rule)
    format = request.format(_TOTALS_FORMATS if totals else _FORMATS)
    if totals:
        if rule is not None or len(stats) < len(set(additions)):
            raise click.UsageError(
                "--totals is about all the ties. Leave out --rule, and --add only statistics."
            )
        run, where = _run(request, reader), "notes above say"
        request.write(_totals(request, run, stats, format))
    elif format == "sam":
        _check_sam(request, additions)
        run, where = _run(request, reader), "ZE tag says"
        with closing(run.outcomes(partial(sam.place_pick, chosen_rule))) as placed:
            request.write(sam.read_lines(placed))
    else:
        columns = _columns(request, additions, rule)
        picking = None if set(PICKED_COLUMNS).isdisjoint(columns) else chosen_rule
        run, where = _run(request, reader), "error column says"
        with closing(run.outcomes(partial(batch_row, stats, picking))) as summaries:
            request.write(table_lines(columns, _rows(summaries), format))
    if run.failures:
        raise InputError(f"{counted(run.failures, 'pair')} failed. The {where} why.")


def _outline(stats: list[Named], result: Result) -> Outline:
    return outline(stats, ties_of(result))


def _totals(request: Request, run: Run, stats: list[Named], format: str) -> list[str]:
    totals, job = Totals({stat.name: Total() for stat in stats}), request.job
    with closing(run.outcomes(partial(_outline, stats))) as outlines:
        for (a, b), found in outlines:
            if isinstance(found, CoalignError):
                request.terminal.note(f"{quoted(a.id)} with {quoted(b.id)} is left out. {found}")
            totals.add(found)
    if format == "json":
        return [totals_json(totals)]
    noun = "pair" if request.options["reference"] is None else "read"
    margin = None if job.margin is None else show(job.margin)
    return [f"{printable(x)}\n" for x in sentences(totals, noun, job.rules.label, margin)]


def _check_sam(request: Request, additions: list[str]) -> None:
    if request.options["reference"] is None:
        raise click.UsageError(
            "A SAM file holds the reads of one reference. Name it with --reference, "
            "or use --format tsv --add cigar,spans."
        )
    if additions:
        raise click.UsageError("SAM has fixed columns. Leave out --add, or use tsv or jsonl.")


def _columns(request: Request, additions: list[str], rule: str | None) -> list[str]:
    """A row always shows what --strand and --rule chose."""
    names = list(additions)
    if request.job.strand != "+":
        names.append("strand")
    if rule is not None and set(PICKED_COLUMNS).isdisjoint(batch_columns(names)):
        names.append("cigar")
    return batch_columns(names, request.job.margin is not None)


def _run(request: Request, reader: pairings.Reader) -> Run:
    check_reference_record(request)
    a, b = request.options["a"], request.options["b"]
    if request.options["by_id"]:
        if b is None:
            raise click.UsageError("--by-id pairs the records of two files. Give both A and B.")
        return Run(request, pairings.by_id(a, b, reader))
    if request.options["reference"] is not None:
        return Run(request, pairings.against(reference_of(request, reader), a, reader))
    if b is not None:
        return Run(request, pairings.side_by_side(a, b, reader))
    return Run(request, *pairings.all_pairs(a, reader))


def _rows(summaries: Iterator[tuple[pairings.RecordPair, Row | CoalignError]]) -> Iterator[Row]:
    for (a, b), summary in summaries:
        fields = {"error": str(summary)} if isinstance(summary, CoalignError) else summary
        yield {**fields, "a_id": a.id, "b_id": b.id}


COMMANDS = [batch]
