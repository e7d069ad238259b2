"""The batch command."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import Any

import click

from coalign._cli import completion, options
from coalign._cli.many import Run, check_reference_record, reader_for, reference_of
from coalign._cli.request import Request
from coalign._digits import counted
from coalign._errors import CoalignError, InputError
from coalign._io import pairings, sam
from coalign._io.summaries import ADDITIONS, PICKED_COLUMNS, Summariser, batch_columns
from coalign._io.tables import TABLE_FORMATS, Row, table_lines
from coalign._io.tokens import UNITS

_FORMATS = (*TABLE_FORMATS, "sam")


@options.command(
    "batch",
    [*options.OPERANDS, *options.MANY, *options.FILTERS, *options.SCORING, *options.LIMITS],
    "family.fa --scoring blastn -o pairs.tsv",
    "reads.fq.gz --reference ref.fa --scoring blastn --mode fit --strand both -o reads.sam",
    "expected.fa observed.fa --by-id --add cigar,gap_opens --scheduler tcp://127.0.0.1:8786",
)
@click.option("--by-id", is_flag=True, help="Pair the records of A and B by id, in any order.")
@click.option("--tokens", type=click.Choice(UNITS), help="Align text, with a record on each line.")
@click.option(
    "--add",
    "additions",
    metavar="COLUMN,...",
    multiple=True,
    shell_complete=completion.one_of(ADDITIONS),
    help="More columns: cigar, strand, spans, or the range of a statistic such as gap_opens.",
)
@options.margin
@options.rule
@options.format_of(_FORMATS)
@options.output
def batch(additions: tuple[str, ...], rule: str | None, **shared: Any) -> None:
    """Print a row or a SAM record for each of many pairs.

    The pairs are all those within file A, each record of A against --reference, or the records of
    files A and B side by side. A bad pair gives an error row or an unmapped record, and exit
    status 1.
    """
    request = Request(shared)
    reader = reader_for(request)
    format, chosen_rule = request.format(_FORMATS), options.chosen_rule(rule)
    if format == "sam":
        _check_sam(request, additions)
        run, where = _run(request, reader), "ZE tag"
        with closing(run.outcomes(partial(sam.place_pick, chosen_rule))) as placed:
            request.write(sam.read_lines(placed))
    else:
        columns = _columns(request, additions, rule)
        run, where = _run(request, reader), "error column"
        with closing(run.outcomes(Summariser(columns, chosen_rule))) as summaries:
            request.write(table_lines(columns, _rows(summaries), format))
    if run.failures:
        raise InputError(f"{counted(run.failures, 'pair')} failed. The {where} says why.")


def _check_sam(request: Request, additions: tuple[str, ...]) -> None:
    if request.options["reference"] is None:
        raise click.UsageError(
            "A SAM file holds the reads of one reference. Name it with --reference, "
            "or use --format tsv --add cigar,spans."
        )
    if additions:
        raise click.UsageError("SAM has fixed columns. Leave out --add, or use tsv or jsonl.")


def _columns(request: Request, additions: tuple[str, ...], rule: str | None) -> list[str]:
    """A row always shows what --strand and --rule chose."""
    names = [name.strip() for each in additions for name in each.split(",")]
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
        yield {"a_id": a.id, "b_id": b.id, **fields}


COMMANDS = [batch]
