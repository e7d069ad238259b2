"""Shades each pair within a margin by its loss, and shows where a long alignment is unsure."""

import math
from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.ticker import FuncFormatter, MaxNLocator

from coalign._display.model.wording import score_name
from coalign._display.plots.axes import (
    TIE,
    axis_name,
    label_axis,
    set_title,
    show_positions,
    token_label,
)
from coalign._display.plots.canvas import Canvas
from coalign._queries.robustness import Cell, losses_with, losses_without
from coalign._results.inside import pair_of, ties_of
from coalign._results.near import NearOptimal
from coalign._scoring.numbers import show

_LARGEST_GRID, _MOST_LETTERS = 20, 160
_PLACES = 1000  # along a long pair. Each shows the least loss of the letters that it covers.
_EVEN_SHIFTS = 10  # beyond which their scale is logarithmic
_TRACK, _LETTERS = 0.33, 0.07  # of the height
_FALL = 0.85  # of a bar's height, from a loss of 0 to one of the whole margin
# Dark for no loss. It stops short of the palest yellow, which would pass for an empty cell.
_COLOURS = ListedColormap([colormaps["inferno"](k) for k in range(10, 232, 5)])


def plot(result: NearOptimal, canvas: Canvas) -> Axes:
    losses, unit = losses_with(ties_of(result)), pair_of(result).scores.unit
    scale = Normalize(0, max([1, *losses.values()]))
    if max(len(result.a), len(result.b)) > _LARGEST_GRID:
        axes = canvas(12, 5.5)
        start, stop = min(losses, default=(0, 0))[0], max(losses, default=(0, 0))[0] + 1
        _draw_shifts(result, axes, losses, scale, range(start, stop))
        _draw_doubt(result, axes, range(start, stop))
    else:
        axes = canvas(7, 6.5)
        _draw_grid(result, axes, losses, scale)
    bar = axes.figure.colorbar(
        ScalarMappable(scale, _COLOURS),
        ax=axes,
        label="least score lost with the pair",
        ticks=MaxNLocator(integer=True, steps=[1, 2, 4, 5, 10]),
        format=FuncFormatter(lambda loss, _: show(round(loss) * unit)),
        fraction=0.04,
        pad=0.03,
    )
    if bar.solids is not None:
        bar.solids.set_edgecolor("face")  # or viewers of SVG and PDF show seams
    set_title(
        axes,
        result,
        f"{score_name(result)} {show(result.exact_score)}, margin {show(ties_of(result).margin)}",
    )
    return axes


def _draw_grid(result: NearOptimal, axes: Axes, losses: dict[Cell, int], scale: Normalize) -> None:
    height, width = max(1, len(result.a)), max(1, len(result.b))
    cells = [[losses.get((i, j), math.nan) for j in range(width)] for i in range(height)]
    axes.pcolormesh(cells, cmap=_COLOURS, norm=scale)
    axes.set(xlim=(0, width), ylim=(height, 0), aspect="equal")
    axes.xaxis.tick_top()
    axes.xaxis.set_label_position("top")
    for row, axis in enumerate((axes.yaxis, axes.xaxis)):
        length = len((result.a, result.b)[row])
        label_axis(axis, result, row, 0, length, True)
    for (i, j), loss in losses.items():
        colour = "white" if scale(loss) < 0.6 else "black"
        text = show(loss * pair_of(result).scores.unit)
        axes.text(j + 0.5, i + 0.5, text, color=colour, ha="center", va="center", clip_on=True)


def _draw_shifts(
    result: NearOptimal, axes: Axes, losses: dict[Cell, int], scale: Normalize, letters: range
) -> None:
    """On a grid, all would be one thin line. So the first alignment is laid flat, at height 0."""
    partners, size = _partners(result[0].steps), max(1, len(letters) // _PLACES)
    least: dict[Cell, int] = {}
    for (i, j), loss in losses.items():
        place = i - i % size + 1, j - partners[i]
        least[place] = min(loss, least.get(place, loss))
    places = sorted(least, key=least.__getitem__, reverse=True)  # The least loss is drawn on top.
    cells = [
        [(left, y - 0.5), (left, y + 0.5), (left + size, y + 0.5), (left + size, y - 0.5)]
        for left, y in ((x - 0.5, y) for x, y in places)
    ]
    shades: Any = {"array": [least[place] for place in places], "cmap": _COLOURS, "norm": scale}
    # An edge keeps a cell in sight where it is smaller than a point.
    axes.add_collection(
        PolyCollection(cells, edgecolors="face", linewidths=0.5, rasterized=True, **shades)
    )
    shifts = [shift for _, shift in places]
    reach = max([0, *map(abs, shifts)])
    if reach > 3 * _EVEN_SHIFTS:
        axes.set_yscale("symlog", linthresh=_EVEN_SHIFTS, linscale=2)
        powers = [10**k for k in range(1, len(str(reach)))]
        ticks = [0, *(sign * shift for shift in (5, *powers) for sign in (-1, 1))]
        axes.set_yticks(ticks)
    else:
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    edge = 1 + len(letters) / 200
    axes.set_xlim(letters.start + 0.5 - edge, letters.stop + 0.5 + edge)
    low, high = 1.15 * min([-2, *shifts]) - 0.5, 1.15 * max([2, *shifts]) + 0.5
    axes.set_ylim(low, high)
    ticks_inside = [tick for tick in axes.get_yticks() if low <= tick <= high]
    axes.set_yticks(ticks_inside, [f"{tick:.0f}" for tick in ticks_inside])
    # The track of doubt takes the foot of the axes, so that all stays within those of a caller.
    scaled = axes.yaxis.get_transform()
    bottom, top = scaled.transform([low, high])
    [foot] = scaled.inverted().transform([top - (top - bottom) / (1 - _TRACK - _LETTERS)])
    axes.set_ylim(foot, high)
    axes.spines["left"].set_bounds(low, high)
    show_positions(axes.xaxis, letters.start + 1, letters.stop)
    axes.set_xlabel(f"position in {axis_name(result, 0)}", parse_math=False)
    reverse = " (reversed)" * (result.strand == "-")
    axes.set_ylabel(f"shift along b{reverse}\nfrom the first alignment", y=0.7)
    axes.spines[["top", "right"]].set_visible(False)


def _draw_doubt(result: NearOptimal, above: Axes, letters: range) -> None:
    """The less that it costs to give up a pair of the first alignment, the taller its bar."""
    ties, size = ties_of(result), max(1, len(letters) // _PLACES)
    margin, heights = float(ties.margin) or 1, [0.0] * (len(letters) // size + 1)
    for (i, _), loss in losses_without(ties, result[0].pairs).items():
        if loss is not None:
            k = (i - letters.start) // size
            heights[k] = max(heights[k], 1 - _FALL * float(loss) / margin)
    axes = above.inset_axes((0, 0, 1, _TRACK))
    edges = [letters.start + 0.5 + k * size for k in range(len(heights) + 1)]
    axes.stairs(heights, edges, fill=True, color=TIE, linewidth=0.5, edgecolor=TIE)
    ticks = {1 - _FALL: show(ties.margin), 1.0: "0"} if ties.margin else {1.0: "0"}
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set(xlim=above.get_xlim(), ylim=(0, 1.05), ylabel="unsure: least loss\nwithout the pair")
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_xticks([])
    if len(letters) <= _MOST_LETTERS and isinstance(result.a, str):
        shown = dict(
            enumerate(map(token_label, result.a[letters.start : letters.stop]), letters.start + 1)
        )
        points = min(10, 950 / len(letters))
        axes.set_xticks(
            list(shown), shown.values(), parse_math=False, size=points, family="monospace"
        )
        axes.tick_params(axis="x", length=0, labeltop=True, labelbottom=False)


def _partners(steps: str) -> list[int]:
    """For each letter of a, the letter of b that it is paired with, or else the next one."""
    partners, j = [], 0
    for step in steps:
        if step != "I":
            partners.append(j)
        j += step != "D"
    return partners
