"""The ways to make pairs from files. A bad record spoils only its own pairs."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, islice, zip_longest
from typing import NamedTuple

from coalign._errors import CoalignError, InputError, quoted, warn
from coalign._io.fastq import Between
from coalign._io.records import BadRecord, Record, Records
from coalign._io.sequences import parse
from coalign._io.tokens import line_records
from coalign._limits import Limits
from coalign._text import Lines, Source, name_of

RecordPair = tuple[Record | BadRecord, Record | BadRecord]


class Reader(NamedTuple):
    """Reads sequence files or, given a unit, text with a record on each line."""

    limits: Limits
    unit: str | None = None
    with_ids: bool = False  # whether each line of text starts with its id

    def whole(self, source: Source) -> list[Record | BadRecord]:
        return list(self._records(Lines(source, self.limits)))

    def stream(self, source: Source, between: Between = None) -> Records:
        """Hold one record at a time, so that the memory limit applies to each, not to the file."""
        lines = Lines(source, Limits(self.limits.max_memory))
        for record in self._records(lines, between):
            yield record
            lines.forget()

    def _records(self, lines: Lines, between: Between = None) -> Records:
        return line_records(lines, self.unit, self.with_ids) if self.unit else parse(lines, between)


def all_pairs(source: Source, reader: Reader) -> tuple[Iterator[RecordPair], int]:
    records = reader.whole(source)
    if len(records) < 2:
        raise InputError(f"{name_of(source)} has one record. Give a second file, or --reference.")
    return combinations(records, 2), math.comb(len(records), 2)


def side_by_side(a: Source, b: Source, reader: Reader) -> Iterator[RecordPair]:
    def missing(source: Source) -> BadRecord:
        return BadRecord(
            "", InputError(f"{name_of(source)} has fewer records than the other file.")
        )

    pairs = zip_longest(reader.stream(a), reader.stream(b))
    start = []
    try:
        for pair in islice(pairs, 2):
            start.append(pair)
    except CoalignError:
        yield from start  # A file that breaks off keeps the pair before the break.
        raise
    if len(start) == 2 and None in start[1]:
        one, many = (a, b) if start[1][0] is None else (b, a)
        raise InputError(
            f"{name_of(one)} has one record and {name_of(many)} has more, so they cannot be "
            f"paired side by side. To align each against that one, run: "
            f"coalign batch {many} --reference {one}"
        )
    for x, y in chain(start, pairs):
        yield x or missing(a), y or missing(b)


def by_id(a: Source, b: Source, reader: Reader) -> Iterator[RecordPair]:
    """In the order of `a`, and then what only `b` has. All of `b` is held."""

    def missing(source: Source, id: str) -> BadRecord:
        return BadRecord("", InputError(f"{name_of(source)} has no record {quoted(id)}."))

    def note_repeat(source: Source, id: str) -> None:
        warn(f"{name_of(source)} has several records named {quoted(id)}. Each gets its own rows.")

    partners: defaultdict[str, list[Record | BadRecord]] = defaultdict(list)
    for y in reader.whole(b):
        if y.id in partners:
            note_repeat(b, y.id)
        partners[y.id].append(y)
    unpaired = dict(partners)
    for x in reader.stream(a):
        if x.id in partners and unpaired.pop(x.id, None) is None:
            note_repeat(a, x.id)
        for y in partners.get(x.id) or [missing(b, x.id)]:
            yield x, y
    for y in chain.from_iterable(unpaired.values()):
        yield missing(a, y.id), y
