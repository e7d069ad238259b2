"""The textbook figure: letters on the edges, scores, every tying arrow, and the optimal paths.

One unit is the height of a cell. Text and arrows are sized in units, so they fit any axes.
"""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.text import Text

from coalign._display.model.table import Entry, Grid, grids_of
from coalign._display.model.wording import how_many
from coalign._display.plots.axes import axis_name, set_title, token_label
from coalign._display.plots.canvas import Canvas
from coalign._engine.dag.dag import STEPS, D, I, M
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError
from coalign._queries.printing import text_width
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.table import Table
from coalign._scoring.numbers import show

_Point = tuple[float, float]

_MOST_LETTERS, _MOST_LETTERS_IN_THREE, _MOST_DIGITS = 30, 20, 12
_INCHES, _WIDEST, _TALLEST = 0.7, 16, 12  # of a unit, and of the figure
_SCORE, _LETTER, _NOTE = 0.32, 0.38, 0.2  # font sizes
_ASPECT = 0.66  # a character's width, for its font size
_WIDEST_WORD = 2.2  # that a column widens for. Longer words slant.
_TITLE_WIDTH = 3.4  # of one of three tables
_INK, _FAINT, _PATH, _PATH_CELL = "0.1", "0.55", "#C43C00", "#FFE8CC"


def require_legible(pair: Pair) -> None:
    most = _MOST_LETTERS_IN_THREE if pair.scores.affine else _MOST_LETTERS
    if max(len(pair.a), len(pair.b)) > most:
        raise InputError(
            f"A table of {len(pair.a) + 1:,} by {len(pair.b) + 1:,} cells is too large to read. "
            f"Give at most {most} letters of each sequence, or draw the ties with plot instead "
            "(in Python, align(a, b).plot())."
        )


def plot(table: Table, canvas: Canvas) -> Axes:
    require_legible(pair_of(table))
    grids, result = grids_of(table), Alignments(ties_of(table))
    layout = _Layout(table, grids)
    inches = min(_INCHES, _WIDEST / layout.width, _TALLEST / layout.height)
    axes = canvas(max(5, layout.width * inches), layout.height * inches + 1.4)
    for grid, corner in zip(grids, layout.corners, strict=True):
        _draw_letters(axes, layout, grid, corner)
        _draw_cells(axes, layout, grid, corner)
    axes.set(xlim=(0, layout.width), ylim=(layout.height, 0), aspect="equal")
    axes.set_axis_off()
    names = ""
    if pair_of(table).names != ("a", "b") or result.strand == "-":
        names = f"down: {axis_name(result, 0)}; across: {axis_name(result, 1)}"
    set_title(axes, result, f"score {show(result.exact_score)}, {how_many(result)}", names)
    _draw_legend(axes, grids)
    return axes


class _Layout:
    """The sizes that the grids share, and the top left corner of each one's first cell."""

    def __init__(self, table: Table, grids: list[Grid]) -> None:
        digits = max(len(entry.score) for grid in grids for row in grid.rows for entry in row)
        if digits > _MOST_DIGITS:
            raise InputError(
                f"Scores of {digits} characters are too long to read in a table. "
                "Round the scores, or scale them to small numbers."
            )
        self.a, self.b = ([*map(token_label, sequence)] for sequence in (table.a, table.b))
        a_word, b_word = (
            max([1, *map(text_width, labels)]) * _LETTER * _ASPECT for labels in (self.a, self.b)
        )
        self.slanted = b_word > _WIDEST_WORD
        self.score_width = max(2, digits) * _SCORE * _ASPECT
        self.cell_width = max(1, self.score_width + 0.62, 0 if self.slanted else b_word + 0.1)
        slant = b_word * math.sqrt(0.5) * self.slanted
        self.left, self.top = a_word + 0.4, 0.7 + slant + 1.0 * (len(grids) > 1)
        width = self.left + (len(self.b) + 1) * self.cell_width + max(0.1, slant - 0.4)
        height = self.top + len(self.a) + 1.1
        if len(grids) > 1:
            width, height = max(width, self.left + _TITLE_WIDTH) + 0.4, height + 0.2
        # Side by side suits a slide, unless the tables are much wider than high.
        across, down = (width, 0.0) if width < 2.2 * height else (0.0, height)
        self.corners = [(self.left + k * across, self.top + k * down) for k in range(len(grids))]
        self.width, self.height = (
            size + (len(grids) - 1) * gap for size, gap in ((width, across), (height, down))
        )


class _ScaledText(Text):
    """Its font size is in units, whose size on the page is only known when it is drawn."""

    units = 0.0

    def draw(self, renderer: RendererBase) -> None:
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (self.units, 0)])
        self.get_fontproperties().set_size((right - left) / renderer.points_to_pixels(1))
        super().draw(renderer)


def _write(axes: Axes, x: float, y: float, text: str, size: float, **style: Any) -> None:
    usual: dict[str, Any] = {"ha": "center", "va": "center_baseline", "color": _INK}
    label = _ScaledText(x, y, text, parse_math=False, in_layout=False, **usual | style)
    label.units = size
    axes.add_artist(label).set_clip_on(False)


def _draw_letters(axes: Axes, layout: _Layout, grid: Grid, corner: _Point) -> None:
    left, top = corner
    if grid.title:
        name, meaning = grid.title.split(": ")
        _write(axes, left, top - layout.top + 0.35, name, _SCORE, ha="left")
        _write(axes, left, top - layout.top + 0.75, meaning, _NOTE, ha="left")
    for i, label in enumerate(layout.a, 1):
        _write(axes, left - 0.2, top + i + 0.5, label, _LETTER, ha="right", weight="bold")
    slant = {"rotation": 45, "rotation_mode": "anchor", "ha": "left"} if layout.slanted else {}
    for j, label in enumerate(layout.b, 1):
        x = left + (j + 0.5) * layout.cell_width
        _write(axes, x, top - 0.35, label, _LETTER, weight="bold", **slant)


def _draw_cells(axes: Axes, layout: _Layout, grid: Grid, corner: _Point) -> None:
    (left, top), width = corner, layout.cell_width
    xs = [left + j * width for j in range(len(layout.b) + 2)]
    ys = [top + i for i in range(len(layout.a) + 2)]
    shaded, tying, taken = (list[list[_Point]]() for _ in range(3))
    for y, row in zip(ys, grid.rows, strict=False):
        for x, entry in zip(xs, row, strict=False):
            centre = x + width / 2, y + 0.5
            score = (entry.score or "-∞").replace("-", "−")
            colour, weight = _INK if entry.score else "0.75", "bold" if entry.optimal else "normal"
            _write(axes, *centre, score, _SCORE, color=colour, weight=weight)
            if entry.optimal:
                shaded.append([(x, y), (x + width, y), (x + width, y + 1), (x, y + 1)])
            if grid.step is None:
                for step in entry.ties:
                    bold = step in entry.taken
                    (taken if bold else tying).append(_arrow(layout, x, y, step, bold))
            elif entry.ties:
                arrow = _arrow(layout, x, y, grid.step, entry.optimal)
                (taken if entry.optimal else tying).append(arrow)
                _name_tables(axes, layout, x, y, grid.step, entry)
    lines = [[(x, ys[0]), (x, ys[-1])] for x in xs] + [[(xs[0], y), (xs[-1], y)] for y in ys]
    axes.add_collection(PolyCollection(shaded, facecolors=_PATH_CELL, label="optimal cells"))
    axes.add_collection(LineCollection(lines, colors="0.87", linewidths=0.6, zorder=1))
    axes.add_collection(PolyCollection(tying, facecolors=_FAINT, label="tying arrows"))
    axes.add_collection(PolyCollection(taken, facecolors=_PATH, label="optimal arrows"))


def _arrow(layout: _Layout, x: float, y: float, step: int, bold: bool) -> list[_Point]:
    """The outline of an arrow across the border of the cell whose top left corner is (x, y)."""
    width = layout.cell_width
    middle = complex(x + width / 2 * (step == D), y + 0.5 * (step == I))
    back = complex(-width * (step != D), -(step != I))
    half = {M: 0.22 * abs(back), D: 0.23, I: min(0.4, (width - layout.score_width) / 2 - 0.09)}
    tip, shaft, barb = half[step], 0.03 if bold else 0.013, 0.095 if bold else 0.06
    neck = tip - 2 * barb
    side = [complex(neck, barb), complex(neck, shaft), complex(-tip, shaft)]
    outline = [complex(tip), *side, *(point.conjugate() for point in reversed(side))]
    turned = (middle + point * back / abs(back) for point in outline)
    return [(point.real, point.imag) for point in turned]


def _name_tables(axes: Axes, layout: _Layout, x: float, y: float, step: int, entry: Entry) -> None:
    """Write beside an arrow which of the three tables it leads to."""
    sources = sorted({*entry.ties, *entry.taken})
    labels = [STEPS[each] if each in entry.ties else STEPS[each].lower() for each in sources]
    pitch = 0.9 * _NOTE
    x, y = {
        M: (x + 0.2, y - 0.08),
        D: (x + layout.cell_width / 2 + 0.2, y + 0.12),
        I: (x - pitch * (len(labels) - 1) / 2, y + 0.26),
    }[step]
    for k, (source, label) in enumerate(zip(sources, labels, strict=True)):
        colour, weight = (_PATH, "bold") if source in entry.taken else ("0.4", "normal")
        _write(axes, x + k * pitch, y, label, _NOTE, color=colour, weight=weight)


def _draw_legend(axes: Axes, grids: list[Grid]) -> None:
    notes = []
    if len(grids) > 1:
        notes.append("The letters at an arrow name the tables that it leads to.")
    entries = (entry for grid in grids for row in grid.rows for entry in row)
    if any(set(entry.taken) - set(entry.ties) for entry in entries):
        notes.append("In lower case: a gap that is behind here, and catches up by its end.")
    handles = [
        Line2D([], [], color=colour, linestyle="", marker="$←$", ms=18, mew=width, label=label)
        for colour, width, label in (
            (_FAINT, 0, "where the score comes from"),
            (_PATH, 1.2, "on an optimal path"),
        )
    ]
    axes.legend(
        handles=handles,
        title="\n".join(notes),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=2,
        frameon=False,
        fontsize=11,
        title_fontsize=11,
    )
