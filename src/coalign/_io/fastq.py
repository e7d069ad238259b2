"""Reads FASTQ."""

import re
from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice

from coalign._errors import InputError, quoted, warn
from coalign._io.records import (
    QUALITIES,
    RecordBuilder,
    Records,
    blocks_of,
    holds_only,
    is_comment,
    truncated,
)
from coalign._text import Lines

# Called between two records of a FASTQ file, where it may `take_plain`.
Between = Callable[[Lines], None] | None

_PLAIN_HEADER = re.compile(r"^@([!-~]+)(?:[ \t][ \t!-~]*)?$", re.MULTILINE)


class _Ahead:
    """Lines that can be looked at before their turn."""

    def __init__(self, content: Iterator[str]) -> None:
        self._content, self.waiting = content, deque[str]()

    def __iter__(self) -> Iterator[str]:
        for line in self._content:
            yield line
            while self.waiting:
                yield self.waiting.popleft()

    def takes_as_header(self, line: str) -> bool:
        """If letters and a + line come next, put the latest line back to start that record."""
        waiting = self.waiting
        waiting.extend(islice(self._content, max(0, 2 - len(waiting))))
        if is_header := len(waiting) > 1 and waiting[0].isalpha() and waiting[1][:1] == "+":
            waiting.appendleft(line)
        return is_header


def take_plain(lines: Lines) -> tuple[list[str], list[str], list[str]]:
    """The ids, letters and qualities of the next block's records, if all are four plain lines."""
    ahead = lines.peek()
    stop = len(ahead) - len(ahead) % 4
    headers, letters, pluses, qualities = (ahead[k:stop:4] for k in range(4))
    ids = _PLAIN_HEADER.findall("\n".join(headers))
    are_plain = (
        len(ids) == len(headers)
        and (pluses.count("+") == len(pluses) or pluses == [f"+{x[1:]}" for x in headers])
        and all(letters)
        and list(map(len, letters)) == list(map(len, qualities))
        and "".join(letters).encode(errors="replace").isalpha()
        and holds_only("".join(qualities), QUALITIES)
    )
    if not are_plain:
        return [], [], []
    lines.skip(stop)
    return ids, letters, qualities


def read_fastq(content: Iterator[str], lines: Lines, between: Between = None) -> Records:
    ahead = _Ahead(content)
    content = iter(ahead)
    for header in map(str.lstrip, content):
        if not header.startswith("@"):
            if is_comment(header):
                continue
            raise InputError(
                f"{lines.place}: expected a FASTQ header, which starts with @, "
                f"and found {quoted(header)}. Is the file damaged?"
            )
        record = RecordBuilder(lines, header[1:])
        while (line := _read_letters(record, content, lines)).startswith("@"):
            record.fail(f"record {quoted(record.id)} ends before its + line. Is the file damaged?")
            yield record.finish()
            record = RecordBuilder(lines, line[1:])
        # Only the id must be repeated: read trimmers rewrite the rest of a header.
        if len(line) > 1 and (repeated := line[1:].split()[0]) != record.id:
            record.fail(
                f"the + line of record {quoted(record.id)} names {quoted(repeated)}, so two "
                "records are spliced. Copy the file again or, if its reads were renamed, leave "
                "only the +."
            )
        yield record.finish(_read_qualities(record, content, lines, ahead))
        if between and lines.can_peek and not ahead.waiting:
            between(lines)


def _read_letters(record: RecordBuilder, content: Iterator[str], lines: Lines) -> str:
    """Return the line that ends the letters: the + line or, in a damaged file, a header."""
    for line in content:
        line = line.lstrip()
        if line.startswith(("+", "@")):
            return line
        # Older Illumina files have a dot for an uncalled base. It has a quality, so it is no gap.
        if "." in line and "." in (letters := " ".join(blocks_of(line))):
            warn(f"{lines.name} has dots for uncalled bases. They were read as N.")
            line = letters.replace(".", "N")
        record.add(line)
    raise truncated(lines, f"the + line of record {quoted(record.id)}")


def _read_qualities(
    record: RecordBuilder, content: Iterator[str], lines: Lines, ahead: _Ahead
) -> str:
    """Qualities may start with @, # or ;, so only their number tells where they end."""
    qualities, number = "", lines.number
    while len(qualities) < record.length:
        if (line := next(content, None)) is None:
            raise record.error or truncated(
                lines, f"the last qualities of record {quoted(record.id)}"
            )
        scores = "".join(line.split())
        # Letters on one line mostly have their qualities on one, so this may be the next header.
        is_odd = record.line_count == 1 and (qualities or len(scores) != record.length)
        if is_odd and line.startswith("@") and ahead.takes_as_header(line):
            break
        qualities, number = qualities + scores, number + 1
    if len(qualities) != record.length:
        record.fail(
            f"record {quoted(record.id)} has {record.length} letters, and its qualities do not "
            "match "
            "them in number. Is the file damaged?",
            number,
        )
        if record.line_count > 1:  # There is no telling where the next record starts.
            assert record.error
            raise record.error
    return qualities
