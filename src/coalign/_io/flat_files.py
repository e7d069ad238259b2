"""Reads GenBank, and EMBL with its relative Swiss-Prot."""

import re
from collections.abc import Iterator

from coalign._errors import InputError, quoted, warn
from coalign._io.records import BadRecord, Record, RecordBuilder, Records, is_comment, truncated
from coalign._text import Lines

FLAT_FILE_START = re.compile(r"(LOCUS\s|ID\s\s(?=.*;))\s*(?P<name>[^\s;]*)")
_STATED_LENGTH = re.compile(r"\b(\d{1,18}) +(bp|aa)\b", re.IGNORECASE)
# What plasmid editors and submission tools write for a record that has no accession.
_PLACEHOLDER = re.compile(r"\.?|<?unknown.*|XXX", re.IGNORECASE)
_NO_SEQUENCE = "Download the full record, or its FASTA."


def read_flat_file(content: Iterator[str], lines: Lines) -> Records:
    for line in content:
        if is_comment(line):
            continue
        if not FLAT_FILE_START.match(line.lstrip()):
            raise InputError(
                f"{lines.place}: expected a LOCUS or ID line, and found {quoted(line)}."
            )
        # A record that lacks its // must not swallow the next one.
        while not _is_end(line):
            record, line = _read_record(line, content, lines)
            yield record


def _read_record(
    first: str, content: Iterator[str], lines: Lines
) -> tuple[Record | BadRecord, str]:
    """Also return the line that ends the record: //, or else the first line of the next."""
    notes = _Annotations(first)
    last = notes.read(content, lines)
    name, *others = notes.ids()
    record = RecordBuilder(lines, " ".join([name, *notes.definition]), other_ids=tuple(others))
    if not notes.has_sequence:
        record.fail(f"record {quoted(name)} has annotations and no sequence. {_NO_SEQUENCE}")
        return record.finish(), last
    for last in content:
        if _is_end(last) or notes.is_next_record(last):
            break
        record.add(last)
    else:
        raise truncated(lines, f"the // that closes record {quoted(name)}")
    if not _is_end(last):
        record.fail(
            f"a new record starts before the // that closes {quoted(name)}. Is it truncated?"
        )
    elif notes.length and not record.length:
        record.fail(
            f"record {quoted(name)} has a length, {notes.length}, and no letters. {_NO_SEQUENCE}"
        )
    elif notes.length not in (None, record.length):
        warn(f"{lines.place}: {quoted(name)} has {record.length} letters, not {notes.length}.")
    return record.finish(), last


def _is_end(line: str) -> bool:
    return line.lstrip().startswith("//")


class _Annotations:
    """What the lines above a sequence say about it."""

    def __init__(self, first: str) -> None:
        start = FLAT_FILE_START.match(first.lstrip())
        assert start
        version = re.search(r"; SV (\d+);", first)
        self._name, self._accession = start["name"], ""
        self._versioned = f"{self._name}.{version[1]}" if version else ""
        self._indent = len(first) - len(first.lstrip())
        self.definition: list[str] = []
        self.length = _stated_length(first.lstrip()[start.end() :])
        self.has_sequence = False

    def read(self, content: Iterator[str], lines: Lines) -> str:
        """Read up to the sequence or the record's end, and return that line."""
        key = ""
        for line in content:
            if is_comment(line):
                continue
            words = line.split()
            if not line[self._indent :][:1].isspace():
                key = words.pop(0)
            if key == "//" or self.is_next_record(line):
                return line
            if key in ("ORIGIN", "SQ"):
                self.has_sequence = True
                self.length = self.length or _stated_length(line)
                return line
            if key in ("VERSION", "SV") and words:
                self._versioned = self._versioned or words[0].rstrip(";")
            elif key in ("ACCESSION", "AC") and words:
                self._accession = self._accession or words[0].partition(";")[0]
            elif key in ("DEFINITION", "DE"):
                self.definition += words
        raise truncated(lines, f"the sequence of record {quoted(self.ids()[0])}")

    def is_next_record(self, line: str) -> bool:
        return FLAT_FILE_START.match(line, self._indent) is not None

    def ids(self) -> list[str]:
        """The record's id, and then its other names."""
        names = dict.fromkeys([self._versioned, self._accession, self._name])
        return [name for name in names if not _PLACEHOLDER.fullmatch(name)] or [self._name]


def _stated_length(line: str) -> int | None:
    found = _STATED_LENGTH.search(line)
    return int(found[1]) if found else None
