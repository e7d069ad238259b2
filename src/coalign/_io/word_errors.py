"""Writes word errors for other programs: the whole as JSON, or a row for each utterance."""

import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import cache
from typing import Any

from coalign._digits import to_digits
from coalign._io.tsv import text_cell, tsv_line
from coalign._queries.rows import gapped_row
from coalign._words.results import KINDS, UtteranceErrors, WordErrors

_COLUMNS = (
    "words",
    "rate",
    *(kind + ending for kind in KINDS for ending in ("", "_least", "_greatest")),
    "depends_on_tie",
)


def word_error_texts(
    result: WordErrors, ids: Iterable[str], format: str, show: bool, confusions: int | None
) -> Iterator[str]:
    """`show` adds the aligned words to JSON, and `confusions` so many of those."""
    rows = zip(ids, result.utterances, strict=True)
    # Most utterances share their numbers with others, so each set is worked out once.
    if format == "tsv":
        cells = cache(_cells)
        yield tsv_line(("id", *_COLUMNS))
        yield from (f"{text_cell(id)}\t{cells(each)}" for id, each in rows)
        return
    fields = cache(_row if format == "jsonl" else _fields)
    utterances = ({"id": id, **fields(x), **(_aligned(x) if show else {})} for id, x in rows)
    if format == "jsonl":
        yield from (json.dumps(each) + "\n" for each in utterances)
        return
    whole: dict[str, Any] = {"like": result.like, "ignore_case": result.ignore_case}
    if result.tokens != "words" or result.ignore_punctuation:
        whole |= {"tokens": result.tokens, "ignore_punctuation": result.ignore_punctuation}
    whole |= _fields(result)
    if confusions is not None:
        found = list(result.confusions().items())
        whole["confusions"] = [
            {"reference": x, "hypothesis": y, **asdict(count)}
            for (x, y), count in found[:confusions]
        ]
        whole["more_confusions"] = len(found) - len(whole["confusions"])
    yield json.dumps(whole | {"utterances": list(utterances)}) + "\n"


def _aligned(errors: UtteranceErrors) -> dict[str, Any]:
    picked, ties = errors.alignment, errors.alignments
    rows = (
        gapped_row(tuple(x), picked.steps, gap) for x, gap in ((picked.a, "I"), (picked.b, "D"))
    )
    return {
        "alignment": list(zip(*rows, strict=True)),
        "count": to_digits(ties.count),
        "regions": [[x.a_start, x.a_stop, x.b_start, x.b_stop] for x in ties.regions()],
    }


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
