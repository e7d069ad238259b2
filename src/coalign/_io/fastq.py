"""Reads FASTQ."""

from collections.abc import Iterator

from coalign._errors import InputError, warn
from coalign._io.records import RecordBuilder, Records, blocks_of, is_comment, truncated
from coalign._text import Lines


def read_fastq(content: Iterator[str], lines: Lines) -> Records:
    for header in map(str.lstrip, content):
        if not header.startswith("@"):
            if is_comment(header):
                continue
            raise InputError(
                f"{lines.place}: expected a FASTQ header, which starts with @, "
                f"and found {header[:20]!r}. Is the file damaged?"
            )
        record = RecordBuilder(lines, header[1:])
        while (line := _read_letters(record, content, lines)).startswith("@"):
            record.fail(f"record {record.id!r} ends before its + line. Is the file damaged?")
            yield record.finish()
            record = RecordBuilder(lines, line[1:])
        # Only the id must be repeated: read trimmers rewrite the rest of a header.
        if len(line) > 1 and (repeated := line[1:].split()[0]) != record.id:
            record.fail(
                f"the + line of record {record.id!r} names {repeated!r}, so two records are "
                "spliced. Copy the file again or, if its reads were renamed, leave only the +."
            )
        yield record.finish(_read_qualities(record, content, lines))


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
    raise truncated(lines, f"the + line of record {record.id!r}")


def _read_qualities(record: RecordBuilder, content: Iterator[str], lines: Lines) -> str:
    """Qualities may start with @, # or ;, so only their number tells where they end."""
    qualities = ""
    while len(qualities) < record.length:
        if (scores := next(content, None)) is None:
            raise record.error or truncated(lines, f"the last qualities of record {record.id!r}")
        qualities += "".join(scores.split())
    if len(qualities) > record.length:
        raise record.error or InputError(
            f"{lines.place}: record {record.id!r} has {record.length} letters, and its "
            "qualities do not match them in number. Is the file damaged?"
        )
    return qualities
