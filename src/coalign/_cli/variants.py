"""The variants command."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import click

from coalign._batch.products import Variants
from coalign._cli import options
from coalign._cli.many import Run, check_reference_record, reader_for, reference_of
from coalign._cli.operands import choose_record
from coalign._cli.request import Request
from coalign._digits import counted
from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError, quoted
from coalign._io import vcf
from coalign._io.reads import Reads, against
from coalign._io.records import BadRecord, Record, require_good
from coalign._io.summaries import pair_fields
from coalign._io.tables import TABLE_FORMATS, Row, table_lines
from coalign._io.variants import (
    DEPTH_COLUMNS,
    PAIR_COLUMNS,
    READS_COLUMNS,
    VariantCounts,
    differences,
)
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of
from coalign._scoring.numbers import show
from coalign._text import name_of

_FORMATS = ("pretty", *TABLE_FORMATS, "vcf")
_USUAL_LIMIT = 20


@options.command(
    "variants",
    [*options.FILTERED_PAIR, *options.MANY],
    "GCATTTTAGC GCATTTAGC --scoring blastn",
    "reads.fq.gz --reference ref.fa --scoring blastn --mode overlap --strand both --min-score 100",
    "genomes.fa --scoring blastn --mode overlap -o genomes.vcf",
)
@click.option(
    "--add",
    type=click.Choice(["depth"]),
    help="Also give the reads that cover each variant, and the share of them that have it.",
)
@click.option(
    "--min-reads",
    type=click.IntRange(1),
    metavar="N",
    help="Leave out the variants of fewer reads.",
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    metavar="N",
    help=f"How many to show.  [default: the {_USUAL_LIMIT} commonest, or all of one pair]",
)
@click.option("--all", "everything", is_flag=True, help="Show them all.")
@options.rule
@options.format_of(_FORMATS)
@options.output
@options.width
def variants(rule: str | None, **shared: Any) -> None:
    """List how b differs from a, and which differences depend on the tie.

    With --reference, each record of A is a read, and a row says how many reads have its variant.
    In one file of over two records, the first is the reference. No genotype is called.
    """
    request = Request(shared)
    report = _Report(request, options.chosen_rule(rule))
    check_reference_record(request)
    if shared["reference"] is not None:
        for name in ("text", "a_record", "b_record"):
            if shared[name] not in (None, False):
                raise click.UsageError(
                    f"--{name.replace('_', '-')} is for one pair, and --reference for a file of "
                    "reads. Give one of them."
                )
        reader = reader_for(request)
        reference = reference_of(request, reader)
        report.of_reads(reference, Run(request, against(reference, shared["a"], reader)))
    elif shared["text"] or any(shared[name] is not None for name in ("b", "b_record", "tokens")):
        report.of_pair(request.align())
    else:
        reference, reads = _split_file(request)
        if len(reads) == 1:
            (read,) = require_good(reads)
            request.hint_at(reference, read)
            report.of_pair(request.align(reference, read))
        else:
            report.of_reads(reference, Run(request, Reads(reference).in_chunks(reads), len(reads)))


def _split_file(request: Request) -> tuple[Record, Sequence[Record | BadRecord]]:
    """The reference and the reads of a file that stands alone."""
    path, key = request.options["a"], request.options["a_record"]
    records = reader_for(request).whole(path)
    if len(records) < 2:
        raise InputError(f"{name_of(path)} has one record. Give a second file, or --reference.")
    if key is None and len(records) > 2:
        request.terminal.note(
            f"The first record, {quoted(records[0].id)}, is the reference. "
            "--a-record or --reference chooses another."
        )
    chosen = records[0] if key is None else choose_record(path, records, key, "--a-record")
    (reference,) = require_good([chosen])
    return reference, [record for record in records if record is not reference]


class _Report:
    def __init__(self, request: Request, rule: str) -> None:
        self._request, self._format = request, request.format(_FORMATS)
        self._left_out: list[str] = []  # for the view, which may be read without the notes
        self._adds_depth = request.options["add"] is not None
        with_depth = self._adds_depth or self._format == "pretty"
        self._product = Variants(rule, self._format == "vcf", with_depth)
        request.hint_at_ends("variants")
        limit, everything = request.options["limit"], request.options["everything"]
        if everything and limit is not None:
            raise options.contradiction("--all", "--limit")
        if self._format != "pretty" and (everything or limit is not None):
            flag = "--all" if everything else "--limit"
            request.terminal.note(
                f"{flag} has no effect on {self._format}, which has every variant."
            )

    def of_pair(self, result: Alignments) -> None:
        for name in ("workers", "scheduler"):
            if self._request.options[name] is not None:
                self._request.terminal.note(f"--{name} has no effect on one pair.")
        counts = self._new_counts(pair_of(result).names[0], result.a)
        if (least := self._request.options["min_score"]) is not None and result.exact_score < least:
            self._left_out.append(f"Set the pair aside, for a score below {show(least)}.")
            self._request.terminal.note(self._left_out[-1])
        else:
            counts.add([self._product.of(result)])
        self._write(counts, result)

    def of_reads(self, reference: Record, run: Run) -> None:
        counts = self._new_counts(reference.id or "a", reference.sequence)
        for reads in run.findings(self._product, "Read {1}"):
            counts.add(reads)
        fates = run.fates
        others = fates["all"] - fates["placed"] - fates["set aside"] - fates["failed"]
        for count, fate in (fates["set aside"], "scored too little"), (fates["failed"], "failed"):
            if count:
                self._left_out.append(f"That leaves out {counted(count, 'read')} that {fate}.")
        if others:
            self._left_out.append(
                f"The shares leave out {counted(others, 'read')} with no alignment."
            )
        self._write(counts, None)
        run.finish("read", lambda n: f"{counted(n, 'read')} failed. The notes above say why.")

    def _new_counts(self, a_id: str, a: Tokens) -> VariantCounts:
        if self._format == "vcf":
            vcf.check_reference(a)
        return VariantCounts(a_id, a, self._request.job.rules.letters, self._product.with_spans)

    def _write(self, counts: VariantCounts, result: Alignments | None) -> None:
        """`result` is given if there is only one pair."""
        request, format = self._request, self._format
        added = DEPTH_COLUMNS * self._adds_depth
        rows = counts.rows(partial(vcf.padded, str(counts.a))) if format == "vcf" else counts.rows()
        rows = self._common_enough(rows)
        if format == "pretty":
            from rich.console import Group
            from rich.text import Text

            from coalign._display.terminal.variants import VariantsView

            source = (counts.a_id, counts.reads) if result is None else result
            if (limit := request.options["limit"]) is None and result is None:
                limit = None if request.options["everything"] else _USUAL_LIMIT
            view = VariantsView(rows, source, request.job.rules.label, limit, bool(added))
            request.show(Group(view, *map(Text, self._left_out)))
        elif format == "vcf":
            request.write(vcf.vcf_lines(counts, rows, bool(added)))
        elif result is None:
            request.write(table_lines(READS_COLUMNS + added, rows, format))
        else:
            request.write(table_lines(PAIR_COLUMNS + added, self._with_b(rows, result), format))

    def _common_enough(self, rows: Iterable[Row]) -> Iterator[Row]:
        least, rarer = self._request.options["min_reads"] or 0, 0
        for row in rows:
            if row["reads"] < least:
                rarer += 1
            else:
                yield row
        if rarer:
            variants = counted(rarer, "variant")
            self._left_out.append(f"Left out {variants} that fewer than {least:,} reads have.")
            self._request.terminal.note(self._left_out[-1])

    def _with_b(self, rows: Iterable[Row], result: Alignments) -> Iterator[Row]:
        found = {(x.a_start, x.a_stop): x for x in differences(self._product.rule, result)}
        for row in rows:
            each = found[row["a_start"], row["a_stop"]]
            yield {**row, **pair_fields(result), "b_start": each.b_start, "b_stop": each.b_stop}


COMMANDS = [variants]
