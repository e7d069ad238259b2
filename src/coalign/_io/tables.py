"""Writes rows of named values as TSV or JSON Lines."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from coalign._io.tsv import text_cell, tsv_line

TABLE_FORMATS = ("tsv", "jsonl")

Row = Mapping[str, Any]  # A column that it lacks is empty.

_NUMBERS = int, float
_USERS_TEXT = {"a_id", "b_id", "a_letter", "b_letter", "ref", "alt", "error"}


def table_lines(columns: Sequence[str], rows: Iterable[Row], format: str) -> Iterator[str]:
    return with_header(columns, (row_line(columns, row, format) for row in rows), format)


def row_line(columns: Sequence[str], row: Row, format: str) -> str:
    if format == "jsonl":
        return json.dumps({name: row.get(name) for name in columns}) + "\n"
    cells = map(row.get, columns)
    return tsv_line(
        [x if type(x) in _NUMBERS else _cell(n, x) for n, x in zip(columns, cells, strict=True)]
    )


def with_header(columns: Sequence[str], lines: Iterator[str], format: str) -> Iterator[str]:
    """The header waits for the first line, so that unreadable input prints only its error."""
    first = list(islice(lines, 1))
    if format == "tsv":
        yield tsv_line(columns)
    yield from chain(first, lines)


def _cell(name: str, value: Any) -> object:
    if value is None:  # A loss is missing where it passes the margin, and JSON has no infinity.
        return "inf" if name == "loss" else ""
    if name in _USERS_TEXT:
        return text_cell(value if isinstance(value, str) else " ".join(value))
    if name == "counts":  # The braces keep a spreadsheet from reading a time or a formula.
        return "{" + ", ".join(f"{score}: {count}" for score, count in value.items()) + "}"
    return value
