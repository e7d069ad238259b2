"""Reads FASTA, FASTQ, GenBank, EMBL and bare sequences, which it tells apart by content."""

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from coalign._errors import InputError, quoted, warn
from coalign._io.fastq import Between, read_fastq
from coalign._io.flat_files import FLAT_FILE_START, read_flat_file
from coalign._io.records import (
    BadRecord,
    Record,
    RecordBuilder,
    Records,
    blocks_of,
    is_comment,
    is_evenly_spaced,
    require_good,
    truncated,
)
from coalign._limits import MAX_MEMORY, Amount, Limits
from coalign._text import COLOUR_CODE, Lines, Source

_CONVERT = "Convert it to FASTA"
_OTHER_FORMATS = {
    r"# STOCKHOLM \d": f"Stockholm. {_CONVERT}",
    r"CLUSTAL\b": f"Clustal. {_CONVERT}",
    "#NEXUS": f"NEXUS. {_CONVERT}",
    r"\s*\d+\s+\d+$": f"PHYLIP. {_CONVERT}",
    ">(P1|F1|D[1LC]|R[LC]|N[13]|XX);": f"PIR. {_CONVERT}",
    r"@(HD|SQ|RG|PG)\t\w\w:|@CO\t|[^>@\s]\S*\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[A-Z=])+)\t": (
        "SAM. Get its reads with `samtools fastq`"
    ),
    "##fileformat=VCF": "VCF. Make a sequence with `bcftools consensus`",
}
_NUCLEOTIDES = re.compile("[ACGTUNRYKMSW.-]+", re.IGNORECASE)


def read_sequences(path: Source, *, max_memory: Amount = MAX_MEMORY) -> list[Record]:
    """Read every record of a FASTA, FASTQ, GenBank, EMBL or bare sequence file.

    The file may be compressed with gzip, bzip2 or xz, and `"-"` is standard input.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_sequences needs a path, not {type(path).__name__}.")
    return read_records(path, Limits(max_memory))


def read_records(source: Source, limits: Limits) -> list[Record]:
    return require_good(parse(Lines(source, limits)))


def parse(lines: Lines, between: Between = None) -> Records:
    """Yield the records. What comes before the first one is a title, or else a bare sequence."""
    preamble: list[tuple[int, str]] = []
    content = _cleaned(lines)
    for line in content:
        for signature, kind in _OTHER_FORMATS.items() if not preamble else ():
            if re.match(signature, line):
                raise InputError(f"{lines.place}: this looks like {kind}.")
        if reader := _reader_for(line, between):
            _skip_title(preamble, lines.name)
            yield from reader(chain([line], content), lines)
            return
        if not is_comment(line):
            preamble.append((lines.number, line))
    yield _read_bare(preamble, lines)


def _cleaned(lines: Lines) -> Iterator[str]:
    for line in lines:
        if "\x1b" in line:
            line = COLOUR_CODE.sub("", line)
        yield line.rstrip() if line.isascii() else lines.decoded(line).strip("\u200b").rstrip()


def _reader_for(line: str, between: Between) -> Callable[[Iterator[str], Lines], Records] | None:
    marker = line.lstrip()[:1]
    if marker in (">", "@"):
        return _read_fasta if marker == ">" else partial(read_fastq, between=between)
    return read_flat_file if FLAT_FILE_START.match(line.lstrip()) else None


def _skip_title(preamble: list[tuple[int, str]], name: str) -> None:
    for number, line in preamble:
        letters = "".join(blocks_of(line))
        in_blocks = re.search(r"[A-Za-z]{20}|([A-Z]{10}\s){2}|([a-z]{10}\s){2}", line)
        if letters.strip("-.") and (_NUCLEOTIDES.fullmatch(letters) or in_blocks):
            raise InputError(
                f"{name}, line {number}: this looks like a sequence, but it comes before the "
                "first header. Give it a header, or start the line with # to skip it."
            )
    if preamble:
        warn(f"{name}, line {preamble[0][0]}: skipped the text above the first record.")


def _read_fasta(content: Iterator[str], lines: Lines) -> Records:
    record, any_letters = RecordBuilder(lines, next(content).lstrip()[1:]), False
    for line in content:
        line = line.lstrip()
        if line.startswith(">"):
            any_letters |= record.length > 0
            yield record.finish()
            record = RecordBuilder(lines, line[1:])
        else:
            record.add(line)
            # Files joined without a final newline hide a header. Its record must keep its place.
            if ">" in line and ">" in "".join(blocks_of(line)):
                yield record.finish()
                record = RecordBuilder(lines, line.partition(">")[2])
    # A blank line after the last header shows that the record is meant to be empty.
    if not record.length and not (any_letters and lines.number > record.line_number):
        raise truncated(lines, f"the letters of record {quoted(record.id)}")
    yield record.finish()


def _read_bare(content: list[tuple[int, str]], lines: Lines) -> Record | BadRecord:
    # A sequence that was copied from a GenBank page brings these two lines along.
    content = [(number, line) for number, line in content if line.strip() not in ("ORIGIN", "//")]
    if len(content) > 1 and _is_title(content[0][1], content[1][1]):
        raise InputError(
            f"{lines.name}, line {content[0][0]}: {quoted(content[0][1])} looks like words, not a "
            "sequence. If it is a title, start it with >. To align text, use --tokens."
        )
    record = RecordBuilder(lines, "", any_alphabet=True)
    record.id = "" if lines.name == "standard input" else os.path.basename(lines.name)
    for number, line in content:
        record.add(line, number)
    if not record.length:
        raise InputError(f"{lines.name} is empty: it holds no sequence.")
    return record.finish()


def _is_title(first: str, second: str) -> bool:
    """Whether the first line of a bare sequence is unlike the second, in a way that a title is."""
    blocks, next_blocks = blocks_of(first), blocks_of(second)
    letters, following = "".join(blocks), "".join(next_blocks)
    if not letters or _NUCLEOTIDES.fullmatch(letters):
        return False
    before_dna = re.fullmatch("[ACGTUN]{10,}", following.upper())
    return (
        not is_evenly_spaced(blocks)
        or letters.istitle()
        or (letters.islower() and following.isupper())
        or len(letters) < len(following)  # Only a sequence's last line is short.
        or bool(before_dna and re.search("[EFIJLOPQZ]", letters.upper()))
    )
