"""Writes word errors for other programs: the whole as JSON, or a row for each utterance."""

import json
import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from coalign._io.tsv import text_cell, tsv_line
from coalign._words.results import KINDS, UtteranceErrors, WordErrors

_COLUMNS = (
    "words",
    "rate",
    *(kind + ending for kind in KINDS for ending in ("", "_least", "_greatest")),
    "depends_on_tie",
)


def word_error_texts(result: WordErrors, ids: Iterable[str], format: str) -> Iterator[str]:
    rows = zip(ids, result.utterances, strict=True)
    # Most utterances share their numbers with others, so each set is worked out once.
    if format == "json":
        fields = cache(_fields)
        whole = {"like": result.like, "ignore_case": result.ignore_case, **_fields(result)}
        whole["utterances"] = [{"id": id, **fields(each)} for id, each in rows]
        yield json.dumps(whole) + "\n"
    elif format == "jsonl":
        row = cache(_row)
        yield from (json.dumps({"id": id, **row(each)}) + "\n" for id, each in rows)
    else:
        cells = cache(_cells)
        yield tsv_line(("id", *_COLUMNS))
        yield from (f"{text_cell(id)}\t{cells(each)}" for id, each in rows)


def _rate(errors: WordErrors | UtteranceErrors) -> float | None:
    return errors.rate if math.isfinite(errors.rate) else None  # JSON has no infinity.


def _fields(errors: WordErrors | UtteranceErrors) -> dict[str, Any]:
    fields: dict[str, Any] = {"words": errors.words, "rate": _rate(errors)}
    for kind in KINDS:
        count = getattr(errors, kind)
        fields[kind] = {"value": count.value, "least": count.least, "greatest": count.greatest}
    return fields | {"depends_on_tie": errors.depends_on_tie}


def _row(errors: UtteranceErrors) -> dict[str, Any]:
    fields = _fields(errors)
    counts = (number for kind in KINDS for number in fields[kind].values())
    values = errors.words, fields["rate"], *counts, errors.depends_on_tie
    return dict(zip(_COLUMNS, values, strict=True))


def _cells(errors: UtteranceErrors) -> str:
    return tsv_line("" if value is None else value for value in _row(errors).values())
