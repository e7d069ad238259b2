"""The three ways to make pairs from files. A bad record spoils only its own pairs."""

import math
from collections.abc import Iterator
from itertools import chain, combinations, islice, zip_longest

from coalign._errors import CoalignError, InputError
from coalign._io.records import BadRecord, Record
from coalign._io.sequences import parse
from coalign._limits import Limits
from coalign._text import Lines, Source, name_of

RecordPair = tuple[Record | BadRecord, Record | BadRecord]


def all_pairs(source: Source, limits: Limits) -> tuple[Iterator[RecordPair], int]:
    records = list(parse(Lines(source, limits)))
    if len(records) < 2:
        raise InputError(f"{name_of(source)} has one record. Give a second file, or --reference.")
    return combinations(records, 2), math.comb(len(records), 2)


def against(reference: Record, source: Source, limits: Limits) -> Iterator[RecordPair]:
    return ((reference, record) for record in _stream(source, limits))


def side_by_side(a: Source, b: Source, limits: Limits) -> Iterator[RecordPair]:
    def missing(source: Source) -> BadRecord:
        return BadRecord(
            "", InputError(f"{name_of(source)} has fewer records than the other file.")
        )

    pairs = zip_longest(_stream(a, limits), _stream(b, limits))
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


def _stream(source: Source, limits: Limits) -> Iterator[Record | BadRecord]:
    """Hold one record at a time, so that the memory limit applies to each and not to the file."""
    lines = Lines(source, Limits(limits.max_memory))
    for record in parse(lines):
        yield record
        lines.forget()
