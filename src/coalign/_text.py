"""Turns a file, however it was compressed and encoded, into numbered lines."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from operator import length_hint
from typing import IO, Any

from coalign._arguments import plain
from coalign._compression import decompressing
from coalign._errors import InputError, shortened, warn
from coalign._limits import Limits

Source = str | os.PathLike[str]

_BLOCK = 1 << 18
# A letter is held as a line, in the joined sequence, and encoded.
_BYTES_PER_LETTER, _BYTES_PER_LINE = 3, 64
_UNPACK = "Unpack it, or save it as plain text"
_BINARY_FORMATS = {
    b"PK\x03\x04": f"a zip archive or an Office document. {_UNPACK}",
    b"\x28\xb5\x2f\xfd": f"compressed with zstd. {_UNPACK}",
    b"\xd0\xcf\x11\xe0": f"an Office document. {_UNPACK}",
    b"%PDF-": f"a PDF document. {_UNPACK}",
    b"{\\rtf": f"an RTF document. {_UNPACK}",
    b"BAM\x01": "a BAM file. Get its reads with `samtools fastq`",
    b"CRAM\x02": "a CRAM file. Get its reads with `samtools fastq`",
    b"CRAM\x03": "a CRAM file. Get its reads with `samtools fastq`",
    b"BCF\x02": "a BCF file of variants. Make a sequence with `bcftools consensus`",
    b"NCBI.sra": "an SRA archive. Get its reads with `fasterq-dump`",
    b"ABIF\x00": "an AB1 trace. Export its bases as FASTA or FASTQ",
    b"\x43\x27\x41\x1a": "a 2bit file. Convert it with `twoBitToFa`",
}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Ctrl-A is missing here because NCBI joins the titles in a FASTA header with it.
_CONTROL = [chr(code) for code in (0x00, *range(0x02, 0x09), *range(0x0E, 0x1A))]
COLOUR_CODE = re.compile(r"\x1b\[[\d;]*[mK]")  # as grep --color leaves them
_UNDECODED = re.compile("[\udc80-\udcff]")


def name_of(source: Source) -> str:
    return "standard input" if source == "-" else shortened(plain(os.fspath(source)))


class Lines:
    """Iterates once over the lines of a file, without their ends.

    Bytes that are not UTF-8 come through as surrogates: see `decoded`.
    """

    def __init__(self, source: Source, limits: Limits) -> None:
        self.name = name_of(source)
        self.number = 0  # of the latest line, from 1
        self._held = 0
        self._noted_legacy = False
        self._block: list[str] = []  # the whole lines of the latest block, until `peek` shows them
        self._unread: Iterator[str] = iter(())
        self._lines = self._read(source, limits)

    def __iter__(self) -> Iterator[str]:
        return self._lines

    @property
    def place(self) -> str:
        return f"{self.name}, line {self.number}"

    def decoded(self, line: str) -> str:
        """The latest line as text, with a note for the first one whose code page is a guess."""
        if not self._noted_legacy and _is_legacy(line):
            self._noted_legacy = True
            warn(
                f"{self.place} is not UTF-8, so it was read as Windows-1252. If it is in another "
                "encoding, such as GBK, its letters are wrong: convert it with iconv."
            )
        return decode_legacy(line)

    def forget(self) -> None:
        """Say that the lines so far are no longer held, so they stop counting towards the limit."""
        self._held = 0

    @property
    def can_peek(self) -> bool:
        return bool(self._block)

    def peek(self) -> list[str]:
        """The lines that come next, as far as they have been read. Each is shown only once."""
        block, self._block = self._block, []
        return block[len(block) - length_hint(self._unread) :]

    def skip(self, count: int) -> None:
        """Pass over some of the lines that `peek` showed."""
        self.number += count
        next(islice(self._unread, count, count), None)

    def _read(self, source: Source, limits: Limits) -> Iterator[str]:
        partial: list[str] = []
        for block in _read_blocks(source):
            if any(each in block for each in _CONTROL):  # far quicker than one pattern
                raise InputError(f"{self.name} is a binary file. Save it as plain text.")
            *lines, rest = block.split("\n")
            self._held += len(block) * _BYTES_PER_LETTER + len(lines) * _BYTES_PER_LINE
            limits.require_memory(self._held, f"Reading {self.name} only this far")
            limits.report(f"Reading {self.name}", self.number, 0)
            if lines:
                lines[0] = "".join([*partial, lines[0]])
                partial.clear()
            partial.append(rest)
            self._block, self._unread = lines, iter(lines)
            for line in self._unread:
                self.number += 1
                # Files that were joined with `cat` have a byte-order mark in the middle.
                yield line.removeprefix("\ufeff")
        # Old DOS programs end a file with Ctrl-Z.
        if last := "".join(partial).removeprefix("\ufeff").removesuffix("\x1a"):
            self.number += 1
            yield last


def _is_legacy(line: str) -> bool:
    return not line.isascii() and _UNDECODED.search(line) is not None


def decode_legacy(line: str) -> str:
    """Read a line that is not UTF-8 as Windows-1252, the commonest legacy code page."""
    if not _is_legacy(line):
        return line
    return line.encode(errors="surrogateescape").decode("cp1252", errors="replace")


def _read_blocks(source: Source) -> Iterator[str]:
    name = name_of(source)
    damage: tuple[type[Exception], ...] = (OSError, EOFError, UnicodeError)
    if source == "-" and sys.stdin is None:
        raise InputError("Standard input is closed. Pipe something in, or name a file.")
    with ExitStack() as stack:
        try:
            raw = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        except FileNotFoundError:
            raise InputError(f"{name} does not exist. Check the path.") from None
        except IsADirectoryError:
            raise InputError(f"{name} is a directory. Name a file inside it.") from None
        except (OSError, ValueError) as error:
            raise InputError(f"{name} cannot be opened: {_reason(error)}.") from None
        try:
            head, stream = _peek(raw)
            if compressed := decompressing(stream, head):
                damage += (compressed[1],)
                head, stream = _peek(stack.enter_context(compressed[0]))
            for magic, kind in _BINARY_FORMATS.items():
                if head.startswith(magic):
                    raise InputError(f"{name} is {kind}.")
            encoding = _detect_encoding(head)
            errors = "surrogateescape" if encoding == "utf-8" else "strict"
            text = io.TextIOWrapper(stream, encoding, errors)
            while block := text.read(_BLOCK):
                yield block
        except damage as error:
            raise InputError(
                f"{name} is truncated or damaged ({_reason(error)}). Copy or download it again."
            ) from None


def _reason(error: BaseException) -> str:
    return getattr(error, "strerror", None) or str(error)


def _detect_encoding(head: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if min(even, odd) == 0 and max(even, odd) > len(head) // 4:
        return "utf-16-be" if even else "utf-16-le"
    return "utf-8"


def _peek(stream: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """Return the first bytes of a stream that may be a pipe, and the stream whole again."""
    head = stream.read(256)
    return head, io.BufferedReader(_Rejoined(head, stream))


class _Rejoined(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
