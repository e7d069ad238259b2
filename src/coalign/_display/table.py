"""The textbook figure: letters on the edges, scores, every tying arrow, and the optimal paths."""

from collections.abc import Iterator
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.style import Style
from rich.text import Text

from coalign._display import theme
from coalign._engine.dag.dag import STEPS, D, I, M
from coalign._engine.dag.expand import expand
from coalign._engine.fills.plain import Runs, best
from coalign._engine.solve import optimal_alignments
from coalign._errors import InputError
from coalign._results.alignments import Alignments
from coalign._results.columns import token_text
from coalign._results.table import Table
from coalign._scoring.numbers import show

_MOST_LETTERS = 60
_ARROWS = "↖↑←"
_STATES = (
    "M: a letter of a over a letter of b",
    "D: a letter of a over a gap",
    "I: a gap over a letter of b",
)


class _Entry(NamedTuple):
    score: str
    arrows: str  # under linear gaps, the steps that tie; under affine ones, the arrow and states
    optimal: bool


def require_small(n: int, m: int) -> None:
    if max(n, m) > _MOST_LETTERS:
        raise InputError(
            f"A table of {n + 1:,} by {m + 1:,} cells is too large for a screen. "
            "Draw the ties with plot instead."
        )


def print_table(console: Console, table: Table) -> None:
    """Print the score and the count, and the figure. One that does not fit is an `InputError`."""
    lines = TableView(table).lines(console.options)
    result = Alignments(table._pair, *optimal_alignments(table._pair, table._limits))
    console.print(theme.headline(result, console.options), Text(), *lines, sep="\n")


class TableView:
    def __init__(self, table: Table) -> None:
        self._table, self._pair = table, table._pair

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        try:
            yield from self.lines(options)
        except InputError as error:
            yield Text(f"{self._table!r}\n{error}")

    def lines(self, options: ConsoleOptions) -> list[Text]:
        """The figure, or an `InputError` if it does not fit."""
        require_small(len(self._pair.a), len(self._pair.b))
        optimal = self._optimal_steps()
        if self._pair.scores.affine:
            grids = [self._state_grid(state, optimal) for state in (M, D, I)]
            legend = "Letters after an arrow: the states that tie.  [ ] on an optimal path."
        else:
            grids = [self._linear_grid(optimal)]
            legend = "↖ pair  ↑ gap in b  ← gap in a  [ ] on an optimal path"
        figure = _Figure(self._table, grids, options)
        if figure.width > options.max_width:
            raise InputError(
                f"This table needs {figure.width} columns, and the width is {options.max_width}. "
                "Widen it (--width), put the shorter sequence second, or use plot instead."
            )
        lines = []
        for grid, state in zip(grids, _STATES, strict=False):
            if len(grids) > 1:
                lines.append(Text(f"ending in {state}", theme.ACCENT))
            lines += [*figure.draw(grid), Text()]
        return [*lines, Text(theme.symbols(legend, options), theme.FAINT)]

    def _optimal_steps(self) -> set[tuple[int, int, int]]:
        """Each (i, j, last step) on an optimal path."""
        dag = expand(optimal_alignments(self._pair, self._table._limits)[1])
        edges = dag.edges(0, dag.size - 1)
        return {(0, 0, M), *((dag.rows[head], dag.columns[head], step) for _, step, head in edges)}

    def _score(self, total: int | None) -> str:
        return "" if total is None else show(total * self._pair.scores.unit)

    def _linear_grid(self, optimal: set[tuple[int, int, int]]) -> list[list[_Entry]]:
        def entry(i: int, j: int, total: int) -> _Entry:
            arrows = "".join(_ARROWS[step] for step in self._table._ties(i, j, M) if i or j)
            return _Entry(self._score(total), arrows, any((i, j, s) in optimal for s in (M, D, I)))

        rows = enumerate(self._table._cells)
        return [[entry(i, j, best(*cell)) for j, cell in enumerate(row)] for i, row in rows]

    def _state_grid(self, state: int, optimal: set[tuple[int, int, int]]) -> list[list[_Entry]]:
        def entry(i: int, j: int, runs: Runs) -> _Entry:
            arrows, total = "", best(runs) if runs else None
            if total is not None and (i or j):
                ties = self._table._ties(i - (state != I), j - (state != D), state)
                arrows = _ARROWS[state] + "".join(STEPS[step] for step in ties)
            return _Entry(self._score(total), arrows, (i, j, state) in optimal)

        rows = enumerate(self._table._cells)
        return [[entry(i, j, cell[state]) for j, cell in enumerate(row)] for i, row in rows]


class _Figure:
    """Lays out grids of entries. A cell is two lines high, and its arrows point out of it."""

    def __init__(
        self, table: Table, grids: list[list[list[_Entry]]], options: ConsoleOptions
    ) -> None:
        self._options, self._affine = options, len(grids) > 1
        self._a, self._b = (
            ["", *(theme.encodable(token_text(token), options) for token in sequence)]
            for sequence in (table.a, table.b)
        )
        self._margin = max(map(cell_len, self._a))
        entries = [entry for grid in grids for row in grid for entry in row]
        inner = max(len(entry.score) for entry in entries)
        if self._affine:
            inner = max(inner, *(len(entry.arrows) - 1 for entry in entries))
        self._inner = [max(inner, cell_len(letter)) for letter in self._b]
        self._gutter = 0 if self._affine else 1  # for the arrows that point left
        self.width = self._margin + sum(inner + 2 + self._gutter for inner in self._inner)

    def draw(self, grid: list[list[_Entry]]) -> Iterator[Text]:
        header = Text(" " * self._margin, theme.STRONG)
        for letter, inner in zip(self._b, self._inner, strict=True):
            header.append(" " * (self._gutter + 1 + inner - cell_len(letter)) + letter + " ")
        yield _trimmed(header)
        for letter, row in zip(self._a, grid, strict=True):
            above = Text(" " * self._margin)
            line = Text().append(letter + " " * (self._margin - cell_len(letter)), theme.STRONG)
            for entry, inner in zip(row, self._inner, strict=True):
                arrows, left = self._arrows(entry, inner)
                style: Style = theme.OPTIMAL if entry.optimal else theme.FAINT
                above.append(theme.symbols(arrows, self._options), style)
                line.append(theme.symbols(left, self._options), style)
                score = f"[{entry.score}]" if entry.optimal else f"{entry.score} "
                line.append(score.rjust(inner + 2), theme.OPTIMAL if entry.optimal else theme.PLAIN)
            if letter or above.plain.strip():
                yield _trimmed(above)
            yield _trimmed(line)

    def _arrows(self, entry: _Entry, inner: int) -> tuple[str, str]:
        """What stands above a score, and what stands to its left."""
        if self._affine:
            return f"{entry.arrows} ".rjust(inner + 2), ""
        diagonal, up, left = (arrow if arrow in entry.arrows else " " for arrow in _ARROWS)
        return diagonal + f"{up} ".rjust(inner + 2), left


def _trimmed(line: Text) -> Text:
    line.rstrip()
    return line
