"""A record, and the cleaning of its lines as people paste and save them."""

import io
import re
from typing import NamedTuple

from coalign._errors import InputError, warn
from coalign._text import Lines, decode_legacy

_COMMENT = re.compile(r"(^|\s)[#;].*")
_POSITION = re.compile(r"^\s*\d[\d,]*|\d[\d,]*\s*$|(?<=\s)\d[\d,]*(?=\s)")
_BLANK = re.compile("[\\s\u00ad\u200b-\u200f\u2060\ufeff\x1a]+")
_DASHES = re.compile("[-.~\u2010-\u2015\u2212]")


class Record(NamedTuple):
    """One sequence of a file. `description` is what follows the id in its header."""

    id: str
    description: str
    sequence: str


Record.__module__ = "coalign"


class BadRecord(NamedTuple):
    """A record that could not be read, in a file whose other records can be."""

    id: str
    error: InputError


def squeeze(line: str) -> str:
    """A line of a sequence without its comment, position numbers and spaces."""
    line = _COMMENT.sub("", decode_legacy(line))
    return _BLANK.sub("", _POSITION.sub("", _BLANK.sub(" ", line)))


class RecordBuilder:
    def __init__(self, lines: Lines, header: str, any_alphabet: bool = False) -> None:
        self._lines, self._place, self._any_alphabet = lines, lines.place, any_alphabet
        self.id, self.description = [*decode_legacy(header).strip().split(None, 1), "", ""][:2]
        self.length = 0  # with any dashes
        self._letters, self._dashes = io.StringIO(), False
        self._error: InputError | None = None

    def add(self, line: str, number: int | None = None) -> None:
        if not (line.isascii() and line.isalpha()):
            line = squeeze(line)
            letters, dashes = _DASHES.subn("", line)
            self._dashes |= dashes > 0
            self.length += dashes
            self._check(letters, number or self._lines.number)
            line = letters
        self.length += self._letters.write(line)

    def _check(self, letters: str, number: int) -> None:
        suspects = re.findall("[^A-Za-z*?]", letters)
        odd = next((c for c in suspects if not (self._any_alphabet and c.isalpha())), None)
        if odd and not self._error:
            remedy = "Remove it, or align the file as text with --tokens."
            if odd == ">":
                remedy = "A header must start its own line."
            self._error = InputError(
                f"{self._lines.name}, line {number}: expected the letters of a sequence, "
                f"and found {odd!r}. {remedy}"
            )

    def finish(self) -> Record | BadRecord:
        if self._error:
            return BadRecord(self.id, self._error)
        sequence, name = self._letters.getvalue(), self._lines.name
        if self._dashes:
            warn(f"{name} is already aligned. Its gap characters were dropped.")
        if sequence.endswith("*"):
            warn(f"{name}: a final * marks a stop and not a letter, so it was dropped.")
        if not self.length:
            warn(f"{self._place}: record {self.id!r} has no letters.")
        return Record(self.id, self.description, sequence.removesuffix("*"))
