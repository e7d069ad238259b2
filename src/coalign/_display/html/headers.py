"""What a view says before it shows anything: the sequences, the scoring and the strand."""

from coalign._display.html import markup
from coalign._display.model.wording import MOST_DIGITS, REVERSED, how_many, score_name, size_of
from coalign._engine.encode.pair import Pair
from coalign._results.inside import pair_of
from coalign._results.result import Result
from coalign._scoring.numbers import show


def header(pair: Pair, *facts: str) -> str:
    return markup.facts(*facts) + markup.note(" · ".join(_sources(pair))) + _strand(pair)


def headline(result: Result, *facts: str) -> str:
    score = f"{score_name(result)} "
    score += f"<b>{show(result.exact_score)}</b>"
    return header(pair_of(result), score, f"<b>{how_many(result, MOST_DIGITS)}</b>", *facts)


def _sources(pair: Pair) -> list[str]:
    parts = []
    for row, name, sequence in zip("ab", pair.names, (pair.a, pair.b), strict=True):
        size = size_of(sequence)
        parts.append(f"{row}: {size}" if name == row else f"{row}: {markup.text(name)}, {size}")
    return [*parts, f"scoring: {markup.text(pair.scores.label)}"]


def _strand(pair: Pair) -> str:
    return markup.facts("<b>strand -</b>", REVERSED) if pair.strand == "-" else ""
