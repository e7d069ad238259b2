"""What the plots share: colours, titles, and axes that are labelled with the sequences."""

import textwrap
from collections.abc import Hashable

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator

from coalign._queries.printing import printable, token_text
from coalign._results.inside import pair_of
from coalign._results.result import Result

# From the Okabe-Ito palette, which colour-blind readers can tell apart.
COLOURS = {
    "match": "#0072B2",
    "mismatch": "#D55E00",
    "pair": "#56B4E9",
    "wildcard": "#CC79A7",
    "gap": "#009E73",
    "overhang": "0.7",
}
TIE, TIE_SHADE = "#E08A00", "#FFF1D6"
_LONGEST_TOKEN, _LONGEST_NAME, _TITLE_WIDTH = 20, 40, 72
_CHARACTERS_ACROSS = 30  # that fit side by side over a grid


def set_title(axes: Axes, result: Result, headline: str, remark: str = "") -> None:
    """The last line names the scoring."""
    lines = headline, remark, f"scoring: {printable(pair_of(result).scores.label)}"
    wrapped = (textwrap.fill(line, _TITLE_WIDTH, break_on_hyphens=False) for line in lines if line)
    axes.set_title("\n".join(wrapped), parse_math=False, pad=10)


def token_label(token: Hashable) -> str:
    text = token_text(token)
    return "␣" if text == " " else _shortened(text, _LONGEST_TOKEN)


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def show_positions(axis: Axis, start: int, stop: int, most: int = 10) -> None:
    """Whole numbers in full, and none outside the stretch."""
    ticks = MaxNLocator(most, integer=True, steps=[1, 2, 5, 10]).tick_values(start, stop)
    positions = [int(tick) for tick in ticks if start <= tick <= stop] or [start]
    axis.set_ticks(positions, [f"{position:,}" for position in positions])


def label_axis(axis: Axis, result: Result, row: int, start: int, stop: int, letters: bool) -> None:
    """Letters stand between the grid lines, since each belongs to a step and not to a cell."""
    positions = f", {start + 1:,}-{stop:,}" if stop > start else ""
    axis.set_label_text(axis_name(result, row) + positions, parse_math=False)
    if not letters:
        low, high = sorted(axis.get_view_interval())
        room = round(8 * (stop - start) / (high - low))
        show_positions(axis, start, stop if room else start, max(1, room))
        return
    labels = [token_label(token) for token in (result.a, result.b)[row][start:stop]]
    widest = max(map(len, labels), default=0)
    axis.set_ticks(
        [k + 0.5 for k in range(start, stop)],
        labels,
        parse_math=False,
        fontsize=11 if stop - start <= 30 else 7,
        rotation=90 if row and widest > 2 and widest * len(labels) > _CHARACTERS_ACROSS else 0,
    )
    axis.set_ticks(range(start, stop + 1), minor=True)
    axis.set_tick_params(which="both", length=0)
    axis.grid(which="minor", color="0.5", alpha=0.25, linewidth=0.5)
    axis.axes.set_axisbelow(True)


def axis_name(result: Result, row: int) -> str:
    label, name = "ab"[row], _shortened(printable(pair_of(result).names[row]), _LONGEST_NAME)
    details = [name] * (name != label) + ["reverse complement"] * (row and result.strand == "-")
    return f"{label} ({', '.join(details)})" if details else label
