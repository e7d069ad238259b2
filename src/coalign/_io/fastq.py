"""Reads FASTQ."""

from collections.abc import Iterator

from coalign._errors import InputError
from coalign._io.records import RecordBuilder, Records, is_comment, truncated
from coalign._text import Lines


def read_fastq(content: Iterator[str], lines: Lines) -> Records:
    for header in map(str.lstrip, content):
        if is_comment(header):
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
            raise truncated(lines, f"the + line of record {record.id!r}")
        # Qualities may start with @, # or ;, so only their number tells where they end.
        qualities = 0
        while qualities < record.length:
            if (scores := next(content, None)) is None:
                raise truncated(lines, f"the last qualities of record {record.id!r}")
            qualities += len("".join(scores.split()))
        if qualities > record.length:
            raise InputError(
                f"{lines.place}: record {record.id!r} has {record.length} letters, and its "
                "qualities do not match them in number. Is the file damaged?"
            )
        yield record.finish()
