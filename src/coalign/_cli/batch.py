"""The batch command."""

from collections import Counter
from contextlib import closing
from typing import Any

import click

from coalign._batch.chunks import chunks_of
from coalign._batch.products import Outlines, Rows, SamRecords
from coalign._cli import options
from coalign._cli.many import Run, check_reference_record, reader_for, reference_of
from coalign._cli.request import Request
from coalign._digits import counted
from coalign._display.model.totals import sentences
from coalign._io import pairings, sam
from coalign._io.names import reference_name
from coalign._io.reads import against
from coalign._io.summaries import (
    ADDITIONS,
    PICKED_COLUMNS,
    batch_columns,
    statistics_among,
    totals_json,
)
from coalign._io.tables import TABLE_FORMATS, with_header
from coalign._io.tokens import UNITS
from coalign._queries.printing import printable
from coalign._queries.statistics import Named
from coalign._queries.totals import Total, Totals
from coalign._scoring.numbers import show

_FORMATS = (*TABLE_FORMATS, "sam")
_TOTALS_FORMATS = ("pretty", "json")


@options.command(
    "batch",
    [*options.OPERANDS, *options.MANY, *options.FILTERS, *options.SCORING, *options.LIMITS],
    "family.fa --scoring blastn -o pairs.tsv",
    "reads.fq.gz --reference ref.fa --scoring blastn --mode overlap --strand both -o reads.sam",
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
        reference = reference_of(request, reader)
        run, where = Run(request, against(reference, shared["a"], reader)), "ZE tag says"
        records = SamRecords(chosen_rule, reference_name(reference.id or "a", "SAM"))
        with closing(run.reports(records)) as reports:
            request.write(sam.read_lines((reads, each.outcomes) for reads, each in reports))
    else:
        columns = _columns(request, additions, rule)
        picking = None if set(PICKED_COLUMNS).isdisjoint(columns) else chosen_rule
        run, where = _run(request, reader), "error column says"
        with closing(run.reports(Rows(columns, format, stats, picking))) as reports:
            lines = ("".join(each.outcomes) for _, each in reports)
            request.write(with_header(columns, lines, format))
    run.finish(_noun(request), lambda n: f"{counted(n, 'pair')} failed. The {where} why.")


def _noun(request: Request) -> str:
    return "pair" if request.options["reference"] is None else "read"


def _totals(request: Request, run: Run, stats: list[Named], format: str) -> list[str]:
    totals, job = Totals({stat.name: Total() for stat in stats}), request.job
    for outlines in run.findings(Outlines(stats), "{} with {}"):
        for found, times in Counter(outlines).items():
            totals.add(found, times)
    totals.failed, totals.set_aside = run.fates["failed"], run.fates["set aside"]
    totals.pairs += totals.failed
    if format == "json":
        return [totals_json(totals)]
    margin = None if job.margin is None else show(job.margin)
    return [f"{printable(x)}\n" for x in sentences(totals, _noun(request), job.rules.label, margin)]


def _check_sam(request: Request, additions: list[str]) -> None:
    if request.options["reference"] is None:
        raise click.UsageError(
            "A SAM file holds the reads of one reference. Name it with --reference, "
            "or use --format tsv --add cigar,spans."
        )
    if request.options["by_id"]:
        raise options.contradiction("--by-id", "--reference")
    if additions:
        raise click.UsageError("SAM has fixed columns. Leave out --add, or use tsv or jsonl.")


def _columns(request: Request, additions: list[str], rule: str | None) -> list[str]:
    """A row always shows what --strand and --rule chose."""
    names = list(additions)
    if request.job.strand != "+":
        names.append("strand")
    if rule is not None and set(PICKED_COLUMNS).isdisjoint(batch_columns(names)):
        names.append("cigar")
    *columns, error = batch_columns(names, request.job.margin is not None)
    return [*columns, *["set_aside"] * (request.options["min_score"] is not None), error]


def _run(request: Request, reader: pairings.Reader) -> Run:
    check_reference_record(request)
    a, b = request.options["a"], request.options["b"]
    if request.options["by_id"]:
        if b is None:
            raise click.UsageError("--by-id pairs the records of two files. Give both A and B.")
        return Run(request, chunks_of(pairings.by_id(a, b, reader)))
    if request.options["reference"] is not None:
        return Run(request, against(reference_of(request, reader), a, reader))
    if b is not None:
        return Run(request, chunks_of(pairings.side_by_side(a, b, reader)))
    pairs, total = pairings.all_pairs(a, reader)
    return Run(request, chunks_of(pairs), total)


COMMANDS = [batch]
