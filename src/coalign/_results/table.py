"""The whole table of scores and ties, for small pairs."""

import enum
from functools import cache

from coalign._engine.dag.dag import M
from coalign._engine.fills import plain
from coalign._engine.pair import Pair, Tokens
from coalign._limits import Limits
from coalign._results.rendering import Rendered

_BYTES_PER_CELL = 450


class Direction(enum.Flag):
    """The neighbours that a cell's best score comes from: by the step M, D or I."""

    __module__ = "coalign"

    DIAGONAL = 1
    UP = 2
    LEFT = 4


class Table(Rendered):
    """What `fill` gives. Row i and column j stand for `a[:i]` and `b[:j]`."""

    __module__ = "coalign"

    def __init__(self, pair: Pair, limits: Limits) -> None:
        limits.require_memory((len(pair.a) + 1) * (len(pair.b) + 1) * _BYTES_PER_CELL, "The table")
        self._pair, self._limits, self._cells = pair, limits, list(plain.fill(pair, limits))
        score_of = cache(pair.scores.number)
        directions = [Direction(mask) for mask in range(8)]
        self._scores = tuple(tuple(score_of(cell.onward[M]) for cell in row) for row in self._cells)
        self._masks = tuple(
            tuple(directions[cell.masks & 7 if i or j else 0] for j, cell in enumerate(row))
            for i, row in enumerate(self._cells)
        )

    @property
    def a(self) -> Tokens:
        return self._pair.a

    @property
    def b(self) -> Tokens:
        return self._pair.b

    @property
    def scores(self) -> tuple[tuple[int | float, ...], ...]:
        """`scores[i][j]` is the best score into that cell."""
        return self._scores

    @property
    def masks(self) -> tuple[tuple[Direction, ...], ...]:
        """`masks[i][j]` has a flag for each last step that reaches that score."""
        return self._masks

    def __repr__(self) -> str:
        size = f"{len(self.a) + 1} x {len(self.b) + 1}"
        return f"<Table: {size} cells, score {self._scores[-1][-1]}>"
