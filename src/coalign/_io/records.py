"""A record, and the cleaning of its lines as people paste and save them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from coalign._errors import InputError, quoted, warn
from coalign._text import Lines

QUALITIES = bytes(range(ord("!"), ord("~") + 1))

_COMMENT = re.compile(r"(^|\s)[#;].*")
_POSITION = re.compile(r"^\s*\d[\d,]*|(?<=\s)\d[\d,]*(?=\s|$)|(?<=[A-Za-z]{10})\d+\s*$")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff\x1a]+")
_DASHES = re.compile("[-.~\u2010-\u2015\u2212]")


class _Fields(NamedTuple):
    id: str
    description: str
    sequence: str


class Record(_Fields):
    """One sequence of a file. `description` is what follows the id in its header."""

    __module__ = "coalign"
    # What else a file says stays outside the tuple, which users unpack and compare.
    _other_ids: tuple[str, ...] = ()
    _qualities = ""


def other_ids(record: object) -> tuple[str, ...]:
    """The other names that its file gives a record, such as a Swiss-Prot entry name."""
    return record._other_ids if isinstance(record, Record) else ()


class BadRecord(NamedTuple):
    """A record that could not be read, in a file whose other records can be."""

    id: str
    error: InputError


Records = Iterator[Record | BadRecord]


def qualities_of(record: object) -> str:
    """The qualities of a record from a FASTQ file, as that has them. Anything else has none."""
    return record._qualities if isinstance(record, Record) else ""


def read_record(id: str, sequence: str, qualities: str) -> Record:
    record = Record(id, "", sequence)
    record._qualities = qualities
    return record


def require_good(records: Iterable[Record | BadRecord]) -> list[Record]:
    good = []
    for record in records:
        if isinstance(record, BadRecord):
            raise record.error
        good.append(record)
    return good


def holds_only(text: str, allowed: bytes) -> bool:
    """Several times as fast as a regular expression."""
    return text.isascii() and not text.encode().translate(None, allowed)


def is_comment(line: str) -> bool:
    return line.lstrip()[:1] in ("", "#", ";")


def truncated(lines: Lines, missing: str) -> InputError:
    return InputError(f"{lines.place}: the file ends before {missing}. Is it truncated?")


def blocks_of(line: str) -> list[str]:
    """The pieces of a line of sequence, without its comment and position numbers."""
    line = _COMMENT.sub("", _INVISIBLE.sub("", line))
    return _POSITION.sub("", line).split()


def is_evenly_spaced(blocks: list[str]) -> bool:
    """Whether blocks have one length, but for a shorter last one, as sequences are printed."""
    sizes = [len(block) for block in blocks]
    return all(size == sizes[0] for size in sizes[:-1]) and sizes[-1:] <= sizes[:1]


def _has_words(blocks: list[str]) -> bool:
    """Spot a name beside a sequence, or a header that wrapped, by its mix of cases."""
    if len(blocks) < 2 or (is_evenly_spaced(blocks) and len(blocks[0]) % 10 == 0):
        return False
    letters = "".join(blocks)
    return bool(re.search("[A-Z]", letters) and re.search("[bd-fh-mo-sv-z]", letters))


class RecordBuilder:
    def __init__(
        self, lines: Lines, header: str, any_alphabet: bool = False, other_ids: tuple[str, ...] = ()
    ) -> None:
        self._lines, self._any_alphabet, self._other_ids = lines, any_alphabet, other_ids
        words = header.strip().split(None, 1)
        self.id, self.description = words if len(words) == 2 else ("".join(words), "")
        self.line_number = lines.number
        self.length = 0  # with any dashes
        self._pieces: list[str] = []
        self._dashes = False
        self.error: InputError | None = None

    def add(self, line: str, number: int | None = None) -> None:
        if not (line.isascii() and line.encode().isalpha()):  # Bytes are the quicker to check.
            blocks = blocks_of(line)
            line, dashes = _DASHES.subn("", "".join(blocks))
            self._dashes |= dashes > 0
            self.length += dashes
            if not self.error and (fault := self._find_fault(line, blocks)):
                self.fail(f"expected the letters of a sequence, and found {fault}", number)
        self._pieces.append(line)
        self.length += len(line)

    @property
    def line_count(self) -> int:
        return len(self._pieces)

    def fail(self, reason: str, number: int | None = None) -> None:
        """Make this a bad record, for the first reason given. The file's others are still read."""
        place = f"{self._lines.name}, line {number or self._lines.number}"
        self.error = self.error or InputError(f"{place}: {reason}")

    def _find_fault(self, letters: str, blocks: list[str]) -> str | None:
        for odd in re.findall("[^A-Za-z*?]", letters):
            if odd == ">":
                return "'>'. A header must start its own line."
            if not (self._any_alphabet and odd.isalpha()):
                return f"{quoted(odd)}. Remove it, or align the file as text with --tokens."
        if _has_words(blocks):
            return (
                f"words: {quoted(' '.join(blocks))}. Put each name on one line that starts with >, "
                "or align the file as text with --tokens."
            )
        return None

    def finish(self, qualities: str = "") -> Record | BadRecord:
        if self.error:
            return BadRecord(self.id, self.error)
        sequence, name = "".join(self._pieces), self._lines.name
        if self._dashes:
            warn(f"{name} is already aligned. Its gap characters were dropped.")
        if sequence.endswith("*"):
            warn(f"{name}: a final * marks a stop and not a letter, so it was dropped.")
        if not self.length:
            warn(f"{name}, line {self.line_number}: record {quoted(self.id)} has no letters.")
        record = Record(self.id, self.description, sequence.removesuffix("*"))
        if self._other_ids:
            record._other_ids = self._other_ids
        if qualities:
            record._qualities = qualities
        return record
