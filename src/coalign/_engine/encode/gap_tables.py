"""Asks gap functions for every gap that a pair could have, so that the fill never calls them."""

from collections.abc import Hashable
from fractions import Fraction
from itertools import repeat

from coalign._engine.encode.pair import Pair
from coalign._limits import Limits
from coalign._scoring.gap_functions import GapFunction
from coalign._scoring.gaps import place_of, run_score
from coalign._scoring.integers import IntegerScores
from coalign._scoring.rules import Rules

_BYTES_PER_GAP = 60


def with_gap_tables(pair: Pair, rules: Rules, limits: Limits) -> IntegerScores:
    n, m = len(pair.a), len(pair.b)
    limits.require_cells(n * m * (n + m) // 2)  # Each cell looks along its row and its column.
    limits.require_memory(2 * (n + 1) * (m + 1) * _BYTES_PER_GAP, "The table of gap scores")
    sizes = {"D": (m, n), "I": (n, m)}  # the last position, and the greatest length
    answers, meanings = {}, dict[Hashable, Fraction]()
    for step, (last, longest) in sizes.items():
        for position in range(last + 1):
            if function := rules.gap_functions.get(place_of(step, position, last)):
                answers[step, position] = _ask(function, position, longest, meanings)
            if position % 64 == 63:
                limits.report("Scoring gaps", position, last)
    scores = pair.scores.admitting(meanings.values())
    scaled = {answer: int(value / scores.unit) for answer, value in meanings.items()}
    tables = {}
    for step, (last, longest) in sizes.items():
        by_pieces = _by_pieces(scores, longest)
        tables[step] = [by_pieces[place_of(step, position, last)] for position in range(last + 1)]
    for (step, position), row in answers.items():
        own, long_gap = [0, *map(scaled.__getitem__, row)], tables[step][position]
        tables[step][position] = list(map(max, own, long_gap)) if long_gap else own
    return scores.replaced(gap_tables=tables)


def _ask(
    function: GapFunction, position: int, longest: int, meanings: dict[Hashable, Fraction]
) -> list[Hashable]:
    """The answers for each length from 1. Reading one is slow, so `meanings` has each just once."""
    row: list[Hashable] = []
    try:
        row.extend(map(function.function, repeat(position), range(1, longest + 1)))
    except Exception as error:
        raise function.failure(position, len(row) + 1, error) from error
    try:
        known = meanings.keys() >= set(row)
    except TypeError:
        known = False
    for length, answer in enumerate(() if known else row, 1):
        if not isinstance(answer, int | float) or answer not in meanings:
            meanings[answer] = function.read(position, length, answer)
    return row


def _by_pieces(scores: IntegerScores, longest: int) -> dict[str, list[int]]:
    """For each place, the score of each length from 0; nothing where a function alone gives it."""
    return {
        place: [run_score(pieces, length) for length in range(longest + 1) if pieces]
        for place, pieces in scores.gaps._asdict().items()
    }
