"""Writes rows of named values as TSV or JSON Lines."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any

from coalign._io.tsv import text_cell, tsv_line

TABLE_FORMATS = ("tsv", "jsonl")

Row = Mapping[str, Any]  # A column that it lacks is empty.

_USERS_TEXT = {"a_id", "b_id", "a_letter", "b_letter", "ref", "alt", "error"}


def table_lines(columns: Sequence[str], rows: Iterable[Row], format: str) -> Iterator[str]:
    if format == "jsonl":
        yield from (json.dumps({name: row.get(name) for name in columns}) + "\n" for row in rows)
        return
    # The header waits for the first row, so that unreadable input prints only its error.
    rows = iter(rows)
    first = list(islice(rows, 1))
    yield tsv_line(columns)
    for row in chain(first, rows):
        yield tsv_line([_cell(name, row.get(name)) for name in columns])


def _cell(name: str, value: Any) -> object:
    if value is None:  # A loss is missing where it passes the margin, and JSON has no infinity.
        return "inf" if name == "loss" else ""
    if name in _USERS_TEXT:
        return text_cell(value if isinstance(value, str) else " ".join(value))
    if name == "counts":  # The braces keep a spreadsheet from reading a time or a formula.
        return "{" + ", ".join(f"{score}: {count}" for score, count in value.items()) + "}"
    return value
