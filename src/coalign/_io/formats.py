"""Writes alignments in each output format, one at a time."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Literal, NamedTuple, TextIO, cast, get_args

from coalign._digits import to_digits
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError, quoted
from coalign._io.files import chosen_format, text_file, write_all
from coalign._io.sam import sam_lines
from coalign._io.scores import score_value
from coalign._io.summaries import SPANS
from coalign._io.tsv import text_cell, tsv_line
from coalign._queries.printing import printable, text_rows
from coalign._queries.statistics import STATS
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, rank_of, ties_of
from coalign._results.listed import AlignmentSlice, Listed
from coalign._results.result import Result
from coalign._scoring.numbers import show
from coalign._text import Source

Format = Literal["pretty", "plain", "fasta", "cigar", "tsv", "jsonl", "sam"]
FORMATS: tuple[Format, ...] = get_args(Format)

Pick = tuple[Alignment, str]  # an alignment, and the rule that chose it or ""

_TSV_COLUMNS = ("index", "a_id", "b_id", "score", *STATS, "steps", "cigar", "a_row", "b_row")
_PLACING = ("strand", *SPANS)
_FASTA_WIDTH = 60
_NOT_IN_FASTA = re.compile(r"[^!-~]|[->;]")


class Origin(NamedTuple):
    """What is known of the alignments to write, beyond what each holds."""

    result: Listed | None = None  # what they are all from
    qualities: str = ""  # of b, as it was given
    stranded: bool = False  # whether the strand was a choice, and so is worth naming when it is +

    @property
    def has_margin(self) -> bool:
        return self.result is not None and ties_of(self.result).within is not None


def write_alignments(
    alignments: Alignment | Iterable[Alignment], file: Source | TextIO, format: Format | None = None
) -> None:
    """Stream alignments to an open text file, or to a path that is written whole or not at all.

    `alignments` is a result, a slice or sample of one, a single alignment, or alignments of many
    pairs, which for SAM must share their `a`. Every one is written, so slice a result whose count
    is large. `format` defaults to the one that the path's extension names, or else to `plain`.
    """
    format = chosen_format(file, format, FORMATS, "plain")
    each = _checked(alignments)
    is_whole = isinstance(alignments, Result | AlignmentSlice)
    origin = Origin(cast(Listed, alignments) if is_whole else None)
    with text_file(file) as stream:
        if format == "pretty":
            from coalign._display.terminal.alignments import print_alignments
            from coalign._display.terminal.theme import file_console

            print_alignments(file_console(stream), each, origin.has_margin or not is_whole)
        else:
            write_lines(((alignment, "") for alignment in each), stream, format, origin)


def _checked(alignments: object) -> Iterator[Alignment]:
    for each in alignments if isinstance(alignments, Iterable) else [alignments]:
        if not isinstance(each, Alignment):
            raise InputError(
                f"write_alignments needs alignments, and found {type(each).__name__}. "
                "From many results, choose one each: (result[0] for result in results)."
            )
        yield each


def write_lines(picks: Iterator[Pick], file: TextIO, format: Format, origin: Origin) -> None:
    """Write any format but pretty. Where an alignment comes with a rule, the output names it."""
    if format == "sam":
        lines = sam_lines(picks, origin.result, origin.qualities)
    elif format in ("tsv", "jsonl"):
        lines = (_tsv if format == "tsv" else _jsonl)(picks, origin)
    elif format == "fasta":
        lines = _fasta(picks)
    else:
        lines = (_plain if format == "plain" else _cigar)(picks, origin.has_margin)
    write_all(lines, file)


def _is_placed(pair: Pair, origin: Origin) -> bool:
    """Whether a row needs the strand and the spans to say where its CIGAR lies."""
    return origin.stranded or pair.strand == "-" or bool(pair.scores.overhangs)


def _placing(alignment: Alignment) -> dict[str, object]:
    values = alignment.strand, *alignment.a_span, *alignment.b_span
    return dict(zip(_PLACING, values, strict=True))


def _plain(picks: Iterator[Pick], scored: bool) -> Iterator[str]:
    for alignment, rule in picks:
        title = f"score {show(alignment.exact_score)}" if scored else rule
        yield f"{title}\n{alignment}\n\n" if title else f"{alignment}\n\n"


def _cigar(picks: Iterator[Pick], scored: bool) -> Iterator[str]:
    for alignment, rule in picks:
        label = show(alignment.exact_score) if scored else rule
        yield tsv_line([alignment.cigar or "*", *filter(None, [label])])


def _fasta(picks: Iterator[Pick]) -> Iterator[str]:
    for alignment, rule in picks:
        for sequence in (alignment.a, alignment.b):
            if not isinstance(sequence, str):
                raise InputError("FASTA holds letters, and these are tokens. Use jsonl or tsv.")
            if odd := _NOT_IN_FASTA.search(sequence):
                raise InputError(
                    f"FASTA cannot hold {quoted(odd[0])} as a letter. Use jsonl or tsv."
                )
        details = f"index={to_digits(rank_of(alignment))} score={show(alignment.exact_score)}"
        details += f" rule={rule}" if rule else ""
        strands = "", " strand=-" * (alignment.strand == "-")
        for name, strand, row in zip(
            pair_of(alignment).names, strands, alignment.rows, strict=True
        ):
            lines = (f"{row[k : k + _FASTA_WIDTH]}\n" for k in range(0, len(row), _FASTA_WIDTH))
            yield f">{printable(name).replace(' ', '_')} {details}{strand}\n{''.join(lines)}"


def _tsv(picks: Iterator[Pick], origin: Origin) -> Iterator[str]:
    first = list(islice(picks, 1))
    known = first[0][0] if first else origin.result
    placed = known is not None and _is_placed(pair_of(known), origin)
    yield tsv_line([*_TSV_COLUMNS, *_PLACING * placed, *("rule" for _, rule in first if rule)])
    for alignment, rule in chain(first, picks):
        a_id, b_id = pair_of(alignment).names
        if alignment.strand == "-" and not placed:  # The header has gone out with no column for it.
            b_id += "/rc"
        yield tsv_line(
            [
                to_digits(rank_of(alignment)),
                *map(text_cell, (a_id, b_id)),
                score_value(alignment.exact_score),
                *(getattr(alignment, stat) for stat in STATS if stat != "identity"),
                float(alignment.identity),
                alignment.steps,
                alignment.cigar,
                *map(text_cell, text_rows(alignment.rows)),
                *(_placing(alignment).values() if placed else ()),
                *filter(None, [rule]),
            ]
        )


def _json_token(token: object) -> object:
    """JSON has no NaN or infinity, and null means a gap, so those tokens become text."""
    if isinstance(token, tuple):
        return list(map(_json_token, token))
    return str(token) if isinstance(token, float) and not math.isfinite(token) else token


def _jsonl(picks: Iterator[Pick], origin: Origin) -> Iterator[str]:
    for alignment, rule in picks:
        fields = {
            "index": to_digits(rank_of(alignment)),
            "a_id": pair_of(alignment).names[0],
            "b_id": pair_of(alignment).names[1],
            "score": score_value(alignment.exact_score),
            "steps": alignment.steps,
            "rows": _json_token(alignment.rows),
            "cigar": alignment.cigar,
        }
        if _is_placed(pair_of(alignment), origin):
            fields |= _placing(alignment)
        yield json.dumps(fields | {"rule": rule} if rule else fields, default=str) + "\n"
