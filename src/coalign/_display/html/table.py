"""The table of scores: letters on the edges, every tying arrow, and the optimal paths."""

from html import escape

from coalign._display.html import headers, markup
from coalign._display.model.table import Entry, Grid, arrows, grids_of, legend, remarks_on
from coalign._engine.encode.pair import Tokens
from coalign._queries.printing import token_text
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.table import Table

_MOST_CELLS = 4_000
_LONGEST_LABEL = 24


def table_html(table: Table) -> str:
    rows, columns = len(table.a) + 1, len(table.b) + 1
    size = f"{rows:,} × {columns:,} cells"
    if rows * columns > _MOST_CELLS:
        data = f"{markup.code('.scores')} and {markup.code('.masks')}"
        return headers.header(
            pair_of(table), f"score <b>{Alignments(ties_of(table)).score}</b>", size
        ) + markup.note(
            f"A table is drawn up to {_MOST_CELLS:,} cells. {data} hold them all, and "
            f"{markup.code('coalign.align')} shows the ties of any pair."
        )
    grids = grids_of(table)
    return (
        headers.headline(Alignments(ties_of(table)), size)
        + markup.note(_as_text(legend(grids).replace("  ", " · ")))
        + "".join(map(markup.note, remarks_on(table, grids)))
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
    if entry.optimal:
        return f'<td class="ca-path">{_as_text(arrows(entry, last))}<br><b>[{entry.score}]</b></td>'
    return f"<td>{_as_text(arrows(entry, last))}<br>{entry.score}</td>"


def _as_text(text: str) -> str:
    """The selector stops a browser from drawing the diagonal arrow as an emoji."""
    return text.replace("↖", "↖\ufe0e")
