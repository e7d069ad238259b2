"""Finds the path that an `Alignment`, a string of steps or a pair of rows stands for."""

from collections.abc import Hashable
from typing import Any

from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I
from coalign._engine.encode import read_tokens
from coalign._engine.pair import Pair, Tokens
from coalign._errors import InputError
from coalign._results.alignment import Alignment
from coalign._results.rows import GAP


def find_steps(wanted: Any, pair: Pair, dag: Dag) -> str | None:
    """The steps of `wanted` if it is one of the DAG's paths, else None."""
    if isinstance(wanted, str):
        if not set(wanted) <= set(STEPS):
            raise InputError(
                f"{wanted[:30]!r} is not a string of the steps M, D and I. "
                "Give gapped rows as a pair: (row_a, row_b)."
            )
        return wanted if dag.has_path(wanted) else None
    if isinstance(wanted, Alignment):
        own = wanted._pair
        if (own.a, own.b) == (pair.a, pair.b):
            return find_steps(wanted.steps, pair, dag)
        wanted = wanted.rows
    try:
        row_a, row_b = wanted
    except (TypeError, ValueError):
        raise InputError(
            "Expected an Alignment, a string of steps or a pair of gapped rows, "
            f"not {type(wanted).__name__}."
        ) from None
    return _match_rows(read_tokens(row_a, "a"), read_tokens(row_b, "b"), pair, dag)


def _match_rows(top: Tokens, bottom: Tokens, pair: Pair, dag: Dag) -> str | None:
    """Follow the rows back from the sink.

    A dash may be a letter too, so several paths can fit. The first in order wins.
    """
    if len(top) != len(bottom) or not dag.size:
        return None
    rows, columns, before, key = dag.rows, dag.columns, dag.before, pair.letters.key

    def fits(row: Tokens, column: int, sequence: Tokens, position: int, gap: bool) -> bool:
        token: Hashable = row[column]
        if gap:
            return token == (GAP if isinstance(row, str) else None)
        return token == sequence[position] or key(token) == key(sequence[position])

    # Each reached node keeps the steps that led to it, as a linked list from left to right.
    reached: dict[int, Any] = {dag.size - 1: None}
    for column in reversed(range(len(top))):
        earlier: dict[int, Any] = {}
        for node, later_steps in reached.items():
            for step, letter in enumerate(STEPS):
                if (
                    before[step][node] != ABSENT
                    and fits(top, column, pair.a, rows[node] - 1, step == I)
                    and fits(bottom, column, pair.b, columns[node] - 1, step == D)
                ):
                    earlier.setdefault(before[step][node], (letter, later_steps))
        reached = earlier
    if 0 not in reached:
        return None
    steps, link = [], reached[0]
    while link:
        letter, link = link
        steps.append(letter)
    return "".join(steps)
