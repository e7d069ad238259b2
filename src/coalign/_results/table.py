"""The whole table of scores and ties, for small pairs."""

import enum
from functools import cache, cached_property
from typing import TYPE_CHECKING, Literal

from coalign._arguments import one_of
from coalign._engine.dag.dag import STEPS
from coalign._engine.encode.encode import Strands
from coalign._engine.encode.pair import Tokens
from coalign._engine.fills import plain
from coalign._engine.job import Job
from coalign._results.rendering import Rendered, draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BYTES_PER_CELL = 200


class Direction(enum.Flag):
    """The neighbours that a cell's best score comes from: by the step M, D or I."""

    __module__ = "coalign"

    DIAGONAL = 1
    UP = 2
    LEFT = 4


def _mask(cell: plain.Cell, best: int) -> int:
    return sum(1 << step for step, runs in enumerate(cell) if best in runs.values())


class Table(Rendered):
    """What `fill` gives. Row i and column j stand for `a[:i]` and `b[:j]`."""

    __module__ = "coalign"

    def __init__(self, job: Job, strands: Strands) -> None:
        cells, limits = (len(strands[0].a) + 1) * (len(strands[0].b) + 1), job.limits
        limits.require_memory(cells * _BYTES_PER_CELL, "The table")
        self._ties = job.solve_one(strands)
        self._pair = pair = self._ties.pair
        score_of, directions = cache(pair.scores.number), [Direction(mask) for mask in range(8)]
        scores, masks = [], []
        for row in plain.fill(pair, limits):
            totals = [plain.best(*cell) for cell in row]
            scores.append(tuple(map(score_of, totals)))
            masks.append(
                [
                    directions[_mask(cell, best) if best or not pair.scores.local else 0]
                    for cell, best in zip(row, totals, strict=True)
                ]
            )
        masks[0][0] = Direction(0)
        self._scores, self._masks = tuple(scores), tuple(map(tuple, masks))

    def __getstate__(self) -> dict[str, object]:
        return vars(self).copy()  # in one step, since another thread may be adding to it

    @cached_property
    def _cells(self) -> list[plain.Row]:
        limits = self._ties.dag.limits
        limits.require_memory((len(self.a) + 1) * plain.row_bytes(self._pair), "The table")
        return list(plain.fill(self._pair, limits))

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

    def scores_ending_in(
        self, step: Literal["M", "D", "I"]
    ) -> tuple[tuple[int | float | None, ...], ...]:
        """Like `scores`, of the alignments with this last step: the three tables of affine gaps.

        A cell is None where no alignment ends so. The empty alignment counts as ending in M.
        """
        last, number = STEPS.index(one_of(tuple(STEPS), step, "step")), self._pair.scores.number
        return tuple(
            tuple(number(plain.best(cell[last])) if cell[last] else None for cell in row)
            for row in self._cells
        )

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the scores, every tying arrow and the optimal paths. Needs matplotlib."""
        return draw(self, ax)

    def __repr__(self) -> str:
        size = f"{len(self.a) + 1} x {len(self.b) + 1}"
        return f"<Table: {size} cells, score {self._pair.scores.number(self._ties.total)}>"
