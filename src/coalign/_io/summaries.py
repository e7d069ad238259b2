"""Writes the rows of a batch."""

import json
from fractions import Fraction
from typing import NamedTuple, TextIO

from coalign._digits import to_digits
from coalign._errors import CoalignError
from coalign._io.files import write_all
from coalign._io.scores import score_value
from coalign._io.tsv import text_cell, tsv_line

SUMMARY_FORMATS = ("tsv", "jsonl")


class Summary(NamedTuple):
    score: Fraction
    alignments: int
    regions: int
    identity_min: float
    identity_max: float


_COLUMNS = ("a_id", "b_id", "score", "count", "regions", "identity_min", "identity_max", "error")


class SummaryWriter:
    def __init__(self, file: TextIO, format: str) -> None:
        self._file, self._format = file, format
        # The header waits for the first row, so that unreadable input prints only its error.
        self._header = tsv_line(_COLUMNS)

    def write(self, ids: tuple[str, str], summary: Summary | CoalignError) -> None:
        numbers: list[object] = [None] * len(Summary._fields)
        error = str(summary) if isinstance(summary, CoalignError) else None
        if isinstance(summary, Summary):
            numbers = [score_value(summary.score), to_digits(summary.alignments), *summary[2:]]
        if self._format == "jsonl":
            line = json.dumps(dict(zip(_COLUMNS, [*ids, *numbers, error], strict=True))) + "\n"
        else:
            cells = ("" if number is None else number for number in numbers)
            line = self._header + tsv_line([*map(text_cell, ids), *cells, text_cell(error or "")])
            self._header = ""
        write_all([line], self._file)
