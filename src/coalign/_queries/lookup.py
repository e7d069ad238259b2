"""Finds the path that a string of steps or a pair of rows stands for."""

from collections.abc import Iterator
from operator import eq
from typing import Any

from coalign._arguments import plain
from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M
from coalign._engine.encode.inputs import read_tokens
from coalign._engine.encode.pair import Pair, Tokens
from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted
from coalign._queries.rows import GAP


def find_steps(ties: Ties, wanted: Any) -> str | None:
    """The steps of `wanted` if it is a path of `ties.whole`, else None."""
    if isinstance(wanted, str):
        if not set(wanted) <= set(STEPS):
            raise InputError(
                f"{quoted(wanted)} is not a string of the steps M, D and I. "
                "Give gapped rows as a pair: (row_a, row_b)."
            )
        return steps if ties.whole.has_path(steps := plain(wanted)) else None
    try:
        row_a, row_b = wanted
    except (TypeError, ValueError):
        raise InputError(
            "Expected an Alignment, a string of steps or a pair of gapped rows, "
            f"not {type(wanted).__name__}."
        ) from None
    return _match_rows(read_tokens(row_a, "a"), read_tokens(row_b, "b"), ties.pair, ties.whole)


def _match_rows(top: Tokens, bottom: Tokens, pair: Pair, dag: Dag) -> str | None:
    """Follow the rows back from the sink.

    A dash may be a letter too, so several paths can fit. The first in order wins.
    """
    if len(top) != len(bottom) or not dag.size:
        return None
    rows, columns, before, key = dag.rows, dag.columns, dag.before, pair.letters.key

    def fits(row: Tokens, stop: int, length: int, sequence: Tokens, end: int, gap: bool) -> bool:
        """Whether the columns before `stop` hold a gap, or the letters before `end`."""
        tokens = row[stop - length : stop]
        if gap:
            return all(token == (GAP if isinstance(row, str) else None) for token in tokens)
        letters = sequence[end - length : end]
        return tokens == letters or all(map(eq, map(key, tokens), map(key, letters)))

    # A node, the columns left of it, and the steps right of it as a linked list of runs.
    waiting: list[tuple[int, int, Any]] = [(dag.size - 1, len(top), None)]
    seen = set()
    while waiting:
        node, stop, later = waiting.pop()
        if node == stop == 0:
            return "".join(_runs(later))
        if (node, stop) in seen:
            continue
        seen.add((node, stop))
        for step in (I, D, M):
            if (tail := before[step][node]) == ABSENT:
                continue
            length = max(rows[node] - rows[tail], columns[node] - columns[tail])
            if (
                length <= stop
                and fits(top, stop, length, pair.a, rows[node], step == I)
                and fits(bottom, stop, length, pair.b, columns[node], step == D)
            ):
                waiting.append((tail, stop - length, (STEPS[step] * length, later)))
    return None


def _runs(link: Any) -> Iterator[str]:
    while link:
        run, link = link
        yield run
