"""The table of scores: letters on the edges, every tying arrow, and the optimal paths."""

from html import escape

from coalign._display.html import headers, markup
from coalign._display.model.table import Entry, Grid, grids_of, result_of
from coalign._engine.dag.dag import STEPS
from coalign._engine.encode.pair import Tokens
from coalign._queries.printing import token_text
from coalign._results.inside import pair_of
from coalign._results.table import Table

_MOST_CELLS = 4_000
_LONGEST_LABEL = 24
# The selector stops a browser from drawing the diagonal arrow as an emoji.
_ARROWS = "↖\ufe0e", "↑", "←"


def table_html(table: Table) -> str:
    rows, columns = len(table.a) + 1, len(table.b) + 1
    size = f"{rows:,} × {columns:,} cells"
    if rows * columns > _MOST_CELLS:
        data = f"{markup.code('.scores')} and {markup.code('.masks')}"
        return headers.header(
            pair_of(table), f"score <b>{table.scores[-1][-1]}</b>", size
        ) + markup.note(
            f"A table is drawn up to {_MOST_CELLS:,} cells. {data} hold them all, and "
            f"{markup.code('coalign.align')} shows the ties of any pair."
        )
    grids = grids_of(table)
    if len(grids) > 1:
        legend = "Letters after an arrow: the tables that tie as its source."
    else:
        legend = "{} pair · {} gap in b · {} gap in a.".format(*_ARROWS)
    return (
        headers.headline(result_of(table), size)
        + markup.note(f"{legend} A score in [ ] is on an optimal path.")
        + markup.box("".join(_grid(grid, table) for grid in grids))
    )


def _grid(grid: Grid, table: Table) -> str:
    rows = ["<th></th>" + "".join(_labels(table.b))]
    for label, entries in zip(_labels(table.a), grid.rows, strict=True):
        rows.append(label + "".join(_cell(entry, grid.step) for entry in entries))
    title = markup.facts(f"<b>{grid.title}</b>") if grid.title else ""
    return f'<div class="ca-beside">{title}{markup.grid(rows, "ca-cells ca-line")}</div>'


def _labels(sequence: Tokens) -> list[str]:
    texts = ["", *(markup.clipped(token_text(token), _LONGEST_LABEL) for token in sequence)]
    return [f"<th>{escape(text)}</th>" for text in texts]


def _cell(entry: Entry, last: int | None) -> str:
    if last is None:
        arrows = "".join(_ARROWS[step] for step in entry.ties)
    else:
        arrows = _ARROWS[last] + "".join(STEPS[step] for step in entry.ties) if entry.ties else ""
    if entry.optimal:
        return f'<td class="ca-path">{arrows}<br><b>[{entry.score}]</b></td>'
    return f"<td>{arrows}<br>{entry.score}</td>"
