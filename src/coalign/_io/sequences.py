"""Reads FASTA, FASTQ, GenBank, EMBL and bare sequences, which it tells apart by content."""

import os
import re
from collections.abc import Callable, Iterator
from itertools import chain

from coalign._errors import InputError, warn
from coalign._io.records import BadRecord, Record, RecordBuilder, blocks_of, is_evenly_spaced
from coalign._limits import MAX_MEMORY, Amount, Limits
from coalign._text import Lines, Source, decode_legacy

_Records = Iterator[Record | BadRecord]
_FLAT_FILE_START = re.compile(r"(LOCUS\s|ID\s\s(?=.*;))\s*(?P<name>[^\s;]*)")
_OTHER_FORMATS = {
    r"# STOCKHOLM \d": "Stockholm",
    r"CLUSTAL\b": "Clustal",
    "#NEXUS": "NEXUS",
    r"\s*\d+\s+\d+$": "PHYLIP",
    ">(P1|F1|D[1LC]|R[LC]|N[13]|XX);": "PIR",
}
_STATED_LENGTH = re.compile(r"(\d+) (bp|aa)\b", re.IGNORECASE)
_NUCLEOTIDES = re.compile("[ACGTUNRYKMSW.-]+", re.IGNORECASE)


def read_sequences(path: Source, *, max_memory: Amount = MAX_MEMORY) -> list[Record]:
    """Read every record of a FASTA, FASTQ, GenBank, EMBL or bare sequence file.

    The file may be compressed with gzip, bzip2 or xz, and `"-"` is standard input.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read_sequences needs a path, not {type(path).__name__}.")
    return read_records(path, Limits(max_memory))


def read_records(source: Source, limits: Limits) -> list[Record]:
    records = []
    for record in parse(Lines(source, limits)):
        if isinstance(record, BadRecord):
            raise record.error
        records.append(record)
    return records


def parse(lines: Lines) -> _Records:
    """Yield the records. What comes before the first one is a title, or else a bare sequence."""
    preamble: list[tuple[int, str]] = []
    for line in lines:
        line = _trim(line)
        for signature, kind in _OTHER_FORMATS.items() if not preamble else ():
            if re.match(signature, line):
                raise InputError(f"{lines.place}: this looks like {kind}. Convert it to FASTA.")
        if reader := _reader_for(line):
            _skip_title(preamble, lines.name)
            yield from reader(chain([line], map(_trim, lines)), lines)
            return
        if not _is_comment(line):
            preamble.append((lines.number, line))
    yield _read_bare(preamble, lines)


def _trim(line: str) -> str:
    return line.rstrip() if line.isascii() else decode_legacy(line).strip("\u200b").rstrip()


def _is_comment(line: str) -> bool:
    return line.lstrip()[:1] in ("", "#", ";")


def _reader_for(line: str) -> Callable[[Iterator[str], Lines], _Records] | None:
    marker = line.lstrip()[:1]
    if marker in (">", "@"):
        return _read_fasta if marker == ">" else _read_fastq
    return _read_flat_file if _FLAT_FILE_START.match(line.lstrip()) else None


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


def _read_fasta(content: Iterator[str], lines: Lines) -> _Records:
    record, any_letters = RecordBuilder(lines, next(content).lstrip()[1:]), False
    for line in content:
        line = line.lstrip()
        if line.startswith(">"):
            any_letters |= record.length > 0
            yield record.finish()
            record = RecordBuilder(lines, line[1:])
        else:
            record.add(line)
    # A blank line after the last header shows that the record is meant to be empty.
    if not record.length and not (any_letters and lines.number > record.line_number):
        raise _truncated(lines, f"the letters of record {record.id!r}")
    yield record.finish()


def _read_fastq(content: Iterator[str], lines: Lines) -> _Records:
    for header in map(str.lstrip, content):
        if _is_comment(header):
            continue
        if not header.startswith("@"):
            raise InputError(
                f"{lines.place}: expected a FASTQ header, which starts with @, "
                f"and found {header[:20]!r}."
            )
        record = RecordBuilder(lines, header[1:])
        for line in content:
            if line.lstrip().startswith("+"):
                break
            record.add(line)
        else:
            raise _truncated(lines, f"the + line of record {record.id!r}")
        # Qualities may start with @, # or ;, so only their number tells where they end.
        qualities = 0
        while qualities < record.length:
            if (scores := next(content, None)) is None:
                raise _truncated(lines, f"the last qualities of record {record.id!r}")
            qualities += len("".join(scores.split()))
        if qualities > record.length:
            raise InputError(
                f"{lines.place}: record {record.id!r} has {record.length} letters, and its "
                "qualities do not match them in number. Is the file damaged?"
            )
        yield record.finish()


def _read_flat_file(content: Iterator[str], lines: Lines) -> _Records:
    """GenBank, and EMBL with its relative Swiss-Prot."""
    for line in content:
        if _is_comment(line):
            continue
        if not (start := _FLAT_FILE_START.match(line.lstrip())):
            raise InputError(
                f"{lines.place}: expected a LOCUS or ID line, and found {line[:20]!r}."
            )
        stated = _STATED_LENGTH.search(line)
        record = RecordBuilder(lines, _read_annotations(start["name"], line, content, lines))
        for letters in content:
            if letters.lstrip().startswith("//"):
                break
            record.add(letters)
        else:
            raise _truncated(lines, f"the // that closes record {record.id!r}")
        if stated and stated[1].lstrip("0") != str(record.length).lstrip("0"):
            warn(f"{lines.place}: {record.id!r} has {record.length} letters, not {stated[1]}.")
        yield record.finish()


def _read_annotations(name: str, first: str, content: Iterator[str], lines: Lines) -> str:
    """Read up to the sequence, and return a header of the versioned accession and definition."""
    if version := re.search(r"; SV (\d+);", first):
        name += f".{version[1]}"
    definition: list[str] = []
    key = ""
    indent = len(first) - len(first.lstrip())
    for line in content:
        if _is_comment(line):
            continue
        words = line.split()
        if not line[indent:][:1].isspace():
            key = words.pop(0)
        if key in ("ORIGIN", "SQ"):
            return " ".join([name, *definition])
        if key == "//":
            raise InputError(
                f"{lines.place}: record {name!r} has annotations and no sequence. "
                "Download the full record, or its FASTA."
            )
        if key == "VERSION" and words:
            name = words[0]
        elif key in ("DEFINITION", "DE"):
            definition += words
    raise _truncated(lines, f"the sequence of record {name!r}")


def _read_bare(content: list[tuple[int, str]], lines: Lines) -> Record | BadRecord:
    # A sequence that was copied from a GenBank page brings these two lines along.
    content = [(number, line) for number, line in content if line.strip() not in ("ORIGIN", "//")]
    if len(content) > 1 and _is_title(content[0][1], content[1][1]):
        raise InputError(
            f"{lines.name}, line {content[0][0]}: {content[0][1][:30]!r} looks like words, not a "
            "sequence. If it is a title, start it with >. To align two texts, use --tokens "
            "with any command but batch."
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


def _truncated(lines: Lines, missing: str) -> InputError:
    return InputError(f"{lines.place}: the file ends before {missing}. Is it truncated?")
