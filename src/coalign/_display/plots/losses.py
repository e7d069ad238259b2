"""Shades each pair within a margin by the least that an alignment with it loses."""

import math

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.ticker import FuncFormatter, MaxNLocator

from coalign._display.model.wording import score_name
from coalign._display.plots.axes import axis_name, label_axis, set_title, show_positions
from coalign._display.plots.canvas import Canvas
from coalign._queries.robustness import Cell, losses_with
from coalign._results.inside import pair_of, ties_of
from coalign._results.near import NearOptimal
from coalign._scoring.numbers import show

_MOST_NUMBERED, _MOST_LETTERS, _LARGEST_GRID = 20, 70, 200
_PLACES = 1000  # along a long pair. Each shows the least loss of the letters that it covers.
_EVEN_SHIFTS = 10  # beyond which their scale is logarithmic
# Dark for no loss. It stops short of the palest yellow, which would pass for an empty cell.
_COLOURS = ListedColormap([colormaps["inferno"](k) for k in range(10, 232, 5)])


def plot(result: NearOptimal, canvas: Canvas) -> Axes:
    losses, unit = losses_with(ties_of(result)), pair_of(result).scores.unit
    longest = max(len(result.a), len(result.b))
    scale = Normalize(0, max([1, *losses.values()]))
    if longest > _LARGEST_GRID:
        axes = canvas(11, 4.5)
        _draw_shifts(result, axes, losses, scale)
    else:
        axes = canvas(7, 6.5) if longest <= _MOST_NUMBERED else canvas(8.5, 8)
        _draw_grid(result, axes, losses, scale)
    bar = axes.figure.colorbar(
        ScalarMappable(scale, _COLOURS),
        ax=axes,
        label="least score lost by an alignment with the pair",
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
    axes.pcolormesh(cells, cmap=_COLOURS, norm=scale, rasterized=height * width > _MOST_NUMBERED**2)
    axes.set(xlim=(0, width), ylim=(height, 0), aspect="equal")
    axes.xaxis.tick_top()
    axes.xaxis.set_label_position("top")
    for row, axis in enumerate((axes.yaxis, axes.xaxis)):
        length = len((result.a, result.b)[row])
        label_axis(axis, result, row, 0, length, max(height, width) <= _MOST_LETTERS)
    if max(height, width) <= _MOST_NUMBERED:
        for (i, j), loss in losses.items():
            colour = "white" if scale(loss) < 0.6 else "black"
            text = show(loss * pair_of(result).scores.unit)
            axes.text(j + 0.5, i + 0.5, text, color=colour, ha="center", va="center", clip_on=True)


def _draw_shifts(
    result: NearOptimal, axes: Axes, losses: dict[Cell, int], scale: Normalize
) -> None:
    """On a grid, all would be one thin line. So the first alignment is laid flat, at height 0."""
    start, stop = min(losses, default=(0, 0))[0], max(losses, default=(0, 0))[0] + 1
    partners, size = _partners(result[0].steps), max(1, (stop - start) // _PLACES)
    least: dict[Cell, int] = {}
    for (i, j), loss in losses.items():
        place = i - i % size + 1, j - partners[i]
        least[place] = min(loss, least.get(place, loss))
    places = sorted(least, key=least.__getitem__, reverse=True)  # The least loss is drawn on top.
    axes.scatter(
        [position for position, _ in places],
        [shift for _, shift in places],
        c=[least[place] for place in places],
        cmap=_COLOURS,
        norm=scale,
        marker="|",
        s=40,
        linewidths=max(1.2, 600 / max(_LARGEST_GRID, stop - start)),
        rasterized=True,
    )
    reach = max([4, *(abs(shift) for _, shift in places)])
    if reach > 3 * _EVEN_SHIFTS:
        axes.set_yscale("symlog", linthresh=_EVEN_SHIFTS, linscale=2)
        powers = [10**k for k in range(1, len(str(reach)))]
        ticks = [0, *(sign * shift for shift in (5, *powers) for sign in (-1, 1))]
        axes.set_yticks(ticks, map(str, ticks))
    else:
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    edge = 1 + (stop - start) / 200
    axes.set(xlim=(start - edge, stop + edge), ylim=(-1.15 * reach, 1.15 * reach))
    show_positions(axes.xaxis, start, stop)
    axes.set_xlabel(f"position in {axis_name(result, 0)}", parse_math=False)
    reverse = " (reversed)" * (result.strand == "-")
    axes.set_ylabel(f"shift along b{reverse} from the first alignment")
    axes.spines[["top", "right"]].set_visible(False)


def _partners(steps: str) -> list[int]:
    """For each letter of a, the letter of b that it is paired with, or else the next one."""
    partners, j = [], 0
    for step in steps:
        if step != "I":
            partners.append(j)
        j += step != "D"
    return partners
