"""What each cell of a table shows, in any medium: its score, its arrows, and the optimal paths."""

from typing import NamedTuple

from coalign._engine.dag.dag import ABSENT, STEPS, D, I, M
from coalign._engine.dag.expand import expand
from coalign._engine.dag.overhangs import overhang_marks
from coalign._engine.fills import plain
from coalign._engine.ties import Ties
from coalign._results.inside import cells_of, pair_of, ties_of
from coalign._results.table import Table
from coalign._scoring.numbers import show

ARROWS = "↖↑←"
_LAST_COLUMNS = (
    "a letter of a over a letter of b",
    "a letter of a over a gap",
    "a gap over a letter of b",
)


class Entry(NamedTuple):
    """In a single table, `ties` and `taken` hold steps into the cell.

    In one of three tables, every step into a cell is the table's own. They then hold the steps
    before that one, which name the tables that it comes from.

    Under `long_gap` or a gap function, a step may be taken though it does not tie: a gap that is
    behind at this cell can still win by its end.
    """

    score: str  # empty where no alignment ends so
    ties: tuple[int, ...]  # those that reach the score
    taken: tuple[int, ...]  # those that an optimal alignment takes
    optimal: bool  # whether the cell is on an optimal path


class Grid(NamedTuple):
    step: int | None  # the last step of all its alignments, or None for a single table
    rows: list[list[Entry]]

    @property
    def title(self) -> str:
        if self.step is None:
            return ""
        return f"ending in {STEPS[self.step]}: {_LAST_COLUMNS[self.step]}"


def legend(grids: list[Grid]) -> str:
    """For the media that write arrows as text."""
    if len(grids) > 1:
        return "Letters after an arrow: the tables that tie  [ ] on an optimal path"
    return "↖ pair  ↑ gap in b  ← gap in a  [ ] on an optimal path"


def remarks_on(table: Table, grids: list[Grid]) -> list[str]:
    """Textbooks trace back from every highest cell, so say why one is left unmarked."""
    pair, total = pair_of(table), ties_of(table).total
    optimum = show(total * pair.scores.unit)
    entries = (entry for row in grids[0].rows for entry in row)
    if pair.scores.local and total and any(x.score == optimum and not x.optimal for x in entries):
        return [f"A path ends where it first reaches {optimum}, so a later {optimum} has no mark."]
    return []


def arrows(entry: Entry, last: int | None) -> str:
    if last is None:
        return "".join(ARROWS[step] for step in entry.ties)
    return ARROWS[last] + "".join(STEPS[step] for step in entry.ties) if entry.ties else ""


def grids_of(table: Table) -> list[Grid]:
    """One grid under linear gaps. Otherwise three: for the last steps M, D and I."""
    pair, cells = pair_of(table), cells_of(table)
    optimal = _optimal_steps(ties_of(table))

    def ties(i: int, j: int, following: int) -> tuple[int, ...]:
        losses = plain.losses(pair, cells[i][j], i, j, following, 1)
        return tuple(step for step, loss in losses.items() if loss == 0)

    def entry(i: int, j: int, last: int | None) -> Entry:
        runs = cells[i][j] if last is None else (cells[i][j][last],)
        if not any(runs):
            return Entry("", (), (), False)
        score = show(plain.best(*runs) * pair.scores.unit)
        if i == j == 0 or (pair.scores.local and score == "0" and last in (None, M)):
            return Entry(score, (), (), (i, j, None) in optimal)  # the empty alignment
        if last is None:
            taken = tuple(step for step in (M, D, I) if (i, j, step) in optimal)
            return Entry(score, ties(i, j, M), taken, bool(taken))
        taken = tuple(sorted(optimal.get((i, j, last), ())))
        return Entry(score, ties(i - (last != I), j - (last != D), last), taken, bool(taken))

    return [
        Grid(last, [[entry(i, j, last) for j in range(len(row))] for i, row in enumerate(cells)])
        for last in ((M, D, I) if pair.scores.affine else (None,))
    ]


def _optimal_steps(ties: Ties) -> dict[tuple[int, int, int | None], set[int]]:
    """For each (i, j, last step) on an optimal path, the steps that come before it on one.

    A path starts in a cell with no last step. A local path leaves its overhangs out.
    """
    dag, is_local = expand(ties.dag), ties.pair.scores.local
    rows, columns, before = dag.rows, dag.columns, dag.before
    outside = overhang_marks(dag.data, ties.pair) if is_local else bytes(dag.size)
    found: dict[tuple[int, int, int | None], set[int]] = {} if is_local else {(0, 0, None): set()}
    for tail, step, head in dag.edges(0, dag.size - 1):
        if step != M and outside[head]:
            continue
        earlier = [each for each in (M, D, I) if before[each][tail] != ABSENT]
        if outside[tail] or not earlier:
            found[rows[tail], columns[tail], None] = set()
            earlier = [M]  # The empty alignment counts as ending in M.
        found.setdefault((rows[head], columns[head], step), set()).update(earlier)
    return found
