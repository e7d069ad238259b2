"""Reads GenBank, and EMBL with its relative Swiss-Prot."""

import re
from collections.abc import Iterator

from coalign._errors import InputError, warn
from coalign._io.records import RecordBuilder, Records, is_comment, truncated
from coalign._text import Lines

FLAT_FILE_START = re.compile(r"(LOCUS\s|ID\s\s(?=.*;))\s*(?P<name>[^\s;]*)")
_STATED_LENGTH = re.compile(r"(\d+) (bp|aa)\b", re.IGNORECASE)


def read_flat_file(content: Iterator[str], lines: Lines) -> Records:
    for line in content:
        if is_comment(line):
            continue
        if not (start := FLAT_FILE_START.match(line.lstrip())):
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
            raise truncated(lines, f"the // that closes record {record.id!r}")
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
        if is_comment(line):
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
    raise truncated(lines, f"the sequence of record {name!r}")
