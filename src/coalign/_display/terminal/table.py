"""The table in a terminal: letters on the edges, scores, every tying arrow, the optimal paths."""

from collections.abc import Iterator

from rich.console import Console, ConsoleOptions, RenderResult
from rich.style import Style
from rich.text import Text

from coalign._display.model.table import ARROWS, Entry, Grid, arrows, grids_of, legend, remarks_on
from coalign._display.terminal import theme
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError
from coalign._queries.printing import text_width, token_text
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.table import Table

_MOST_LETTERS = 60


def require_small(pair: Pair) -> None:
    n, m = len(pair.a), len(pair.b)
    if max(n, m) > _MOST_LETTERS:
        raise InputError(
            f"A table of {n + 1:,} by {m + 1:,} cells is too large for a screen. "
            "Draw the ties with plot instead."
        )


def print_table(console: Console, table: Table) -> None:
    """Print the score and the count, and the figure. One that does not fit is an `InputError`."""
    lines = TableView(table).lines(console.options)
    console.print(
        theme.headline(Alignments(ties_of(table)), console.options), Text(), *lines, sep="\n"
    )


class TableView:
    def __init__(self, table: Table) -> None:
        self._table, self._pair = table, pair_of(table)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        try:
            yield from self.lines(options)
        except InputError as error:
            yield Text(f"{self._table!r}\n{error}")

    def lines(self, options: ConsoleOptions) -> list[Text]:
        """The figure, or an `InputError` if it does not fit."""
        require_small(self._pair)
        grids = grids_of(self._table)
        figure = _Figure(self._table, grids, options)
        if figure.width > options.max_width:
            raise InputError(
                f"This table needs {figure.width} columns, and the width is {options.max_width}. "
                f"Widen it (--width {figure.width}), or draw it as a picture (-o table.png)."
            )
        lines = []
        for grid in grids:
            if grid.title:
                lines.append(Text(grid.title, theme.ACCENT))
            lines += [*figure.draw(grid), Text()]
        remarks = [Text(each, theme.FAINT) for each in remarks_on(self._table, grids)]
        return [*lines, Text(theme.symbols(legend(grids), options), theme.FAINT), *remarks]


class _Figure:
    """Lays out grids of entries. A cell is two lines high, and its arrows point out of it."""

    def __init__(self, table: Table, grids: list[Grid], options: ConsoleOptions) -> None:
        self._options, self._affine = options, len(grids) > 1
        self._a, self._b = (
            ["", *(theme.encodable(token_text(token), options) for token in sequence)]
            for sequence in (table.a, table.b)
        )
        self._margin = max(map(text_width, self._a))
        entries = [entry for grid in grids for row in grid.rows for entry in row]
        inner = max(len(entry.score) for entry in entries)
        if self._affine:
            inner = max(inner, *(len(entry.ties) for entry in entries))
        self._inner = [max(inner, text_width(letter)) for letter in self._b]
        self._gutter = 0 if self._affine else 1  # for the arrows that point left
        self.width = self._margin + sum(inner + 2 + self._gutter for inner in self._inner)

    def draw(self, grid: Grid) -> Iterator[Text]:
        header = Text(" " * self._margin, theme.STRONG)
        for letter, inner in zip(self._b, self._inner, strict=True):
            header.append(" " * (self._gutter + 1 + inner - text_width(letter)) + letter + " ")
        yield _trimmed(header)
        for letter, row in zip(self._a, grid.rows, strict=True):
            above = Text(" " * self._margin)
            line = Text().append(theme.padded(letter, self._margin), theme.STRONG)
            for entry, inner in zip(row, self._inner, strict=True):
                over, left = _arrows(entry, grid.step, inner)
                style: Style = theme.OPTIMAL if entry.optimal else theme.FAINT
                above.append(theme.symbols(over, self._options), style)
                line.append(theme.symbols(left, self._options), style)
                score = f"[{entry.score}]" if entry.optimal else f"{entry.score} "
                line.append(score.rjust(inner + 2), theme.OPTIMAL if entry.optimal else theme.PLAIN)
            if letter or above.plain.strip():
                yield _trimmed(above)
            yield _trimmed(line)


def _arrows(entry: Entry, last: int | None, inner: int) -> tuple[str, str]:
    """What stands above a score, and what stands to its left."""
    if last is not None:
        return f"{arrows(entry, last)} ".rjust(inner + 2), ""
    diagonal, up, left = (arrow if k in entry.ties else " " for k, arrow in enumerate(ARROWS))
    return diagonal + f"{up} ".rjust(inner + 2), left


def _trimmed(line: Text) -> Text:
    line.rstrip()
    return line
