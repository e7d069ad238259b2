"""Draws the DAG on its grid or, for a long pair, where along it the ties lie."""

import math
from collections import defaultdict

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from coalign._digits import counted
from coalign._display.plots.axes import axis_name, given_or_new, label_axis, new_axes
from coalign._display.wording import how_many
from coalign._engine.dag.dag import STEPS, D, Dag, I, M
from coalign._engine.dag.expand import expand
from coalign._engine.dag.parts import cut_out
from coalign._errors import InputError
from coalign._results.alignments import Alignments
from coalign._results.regions import Region
from coalign._results.shares import edge_counts
from coalign._scoring.numbers import show

_Shares = dict[tuple[int, int, int], float]  # of the alignments that take a step out of (i, j)

_MOST_LETTERS, _LARGEST_GRID = 70, 150
_CONTEXT = 3  # shared steps on each side of a region
_LABELLED_REGIONS = 10
_BYTES_PER_NODE = 1500
# From the Okabe-Ito palette, which colour-blind readers can tell apart.
_COLOURS = {"match": "#0072B2", "mismatch": "#D55E00", "gap": "#009E73"}


def fitting_axes(result: Alignments, region: Region | None) -> Axes:
    return new_axes(wide=region is None and _is_long(result))


def plot(result: Alignments, axes: Axes | None, region: Region | None) -> Axes:
    dag = result._dag
    if region is not None and not (isinstance(region, Region) and region in result.regions()):
        raise InputError(f"region must be one of this result's regions(), not {region!r}.")
    axes = given_or_new(axes)
    title = f"score {show(result.exact_score)}, {how_many(result)}"
    if region is not None:
        _draw_grid(result, axes, _with_context(result, region))
        spans = f"a {region.a_start + 1}-{region.a_stop}, b {region.b_start + 1}-{region.b_stop}"
        title = f"{spans}: {counted(region.count, 'alternative')}"
    elif _is_long(result):
        _draw_overview(result, axes)
        title += f" in {counted(len(dag.regions), 'region')}"
    else:
        _draw_grid(result, axes, _shares(dag))
    axes.set_title(title)
    return axes


def _is_long(result: Alignments) -> bool:
    return max(len(result.a), len(result.b)) > _LARGEST_GRID


def _shares(dag: Dag, top: int = 0, left: int = 0) -> _Shares:
    dag.limits.require_memory(dag.size * _BYTES_PER_NODE, "The plot")
    cells, total = expand(dag), dag.count
    dag.limits.require_memory(cells.size * _BYTES_PER_NODE, "The plot")
    rows, columns = cells.rows, cells.columns
    shares: defaultdict[tuple[int, int, int], float] = defaultdict(float)
    for tail, step, _, count in edge_counts(cells, 0, cells.size - 1):
        shares[top + rows[tail], left + columns[tail], step] += count / total
    return shares


def _with_context(result: Alignments, region: Region) -> _Shares:
    """The region's steps and a few more, short of any other region."""
    shares = _shares(cut_out(result._dag, region._span), region.a_start, region.b_start)
    # A place along an alignment is the number of letters so far, of a and of b.
    start, stop = region.a_start + region.b_start, region.a_stop + region.b_stop
    regions = result.regions()
    earliest = max((end for r in regions if (end := r.a_stop + r.b_stop) <= start), default=0)
    latest = min((to for r in regions if (to := r.a_start + r.b_start) >= stop), default=math.inf)
    before, after, i, j = [], [], 0, 0
    for step in map(STEPS.index, result[0].steps):
        if earliest <= i + j < start:
            before.append((i, j, step))
        elif stop <= i + j < latest:
            after.append((i, j, step))
        i, j = i + (step != I), j + (step != D)
    return shares | dict.fromkeys(before[-_CONTEXT:] + after[:_CONTEXT], 1.0)


def _draw_grid(result: Alignments, axes: Axes, shares: _Shares) -> None:
    a_codes, b_codes = result._pair.codes
    top, left, _ = min(shares, default=(0, 0, M))
    bottom, right = max(((i + (s != I), j + (s != D)) for i, j, s in shares), default=(0, 0))
    span = max(bottom - top, right - left)
    widest = 6 if span <= 30 else 3.5 if span <= _LARGEST_GRID else 2
    lines, colours, widths = [], [], []
    for (i, j, step), share in shares.items():
        lines.append([(j, i), (j + (step != D), i + (step != I))])
        equal = step == M and result._pair.scores.kind(a_codes[i], b_codes[j]) != "X"
        colours.append(_COLOURS["gap" if step != M else "match" if equal else "mismatch"])
        widths.append(0.4 + widest * share)
    axes.add_collection(
        LineCollection(
            lines,
            colors=colours,
            linewidths=widths,
            capstyle="round",
            rasterized=len(lines) > 20000,
        )
    )
    axes.set_xlim(left - 0.5, right + 0.5)
    axes.set_ylim(bottom + 0.5, top - 0.5)
    if span <= _LARGEST_GRID:
        axes.set_aspect("equal")
    axes.xaxis.tick_top()
    axes.xaxis.set_label_position("top")
    label_axis(axes.yaxis, result, 0, top, bottom, span <= _MOST_LETTERS)
    label_axis(axes.xaxis, result, 1, left, right, span <= _MOST_LETTERS)
    axes.legend(
        handles=[Line2D([], [], color=c, linewidth=3, label=kind) for kind, c in _COLOURS.items()],
        title="width: share of alignments",
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=3,
        frameon=False,
    )


def _draw_overview(result: Alignments, axes: Axes) -> None:
    """A bar over each region. Heights are logarithms, since a count can outgrow a float."""
    regions = result.regions()
    heights = [math.log10(region.count) for region in regions]
    starts, stops = [r.a_start for r in regions], [r.a_stop for r in regions]
    axes.add_collection(
        PolyCollection(
            [
                [(x, 0), (x, h), (y, h), (y, 0)]
                for x, y, h in zip(starts, stops, heights, strict=True)
            ],
            color=_COLOURS["match"],
            linewidths=0.8,
        )
    )
    labelled: list[float] = []
    for k in sorted(range(len(regions)), key=heights.__getitem__, reverse=True):
        middle = (starts[k] + stops[k]) / 2
        if all(abs(middle - other) > len(result.a) / 30 for other in labelled):
            axes.text(middle, heights[k], f"{k + 1}", ha="center", va="bottom")
            labelled.append(middle)
        if len(labelled) == _LABELLED_REGIONS:
            break
    axes.set_xlim(0, max(1, len(result.a)))
    axes.set_ylim(0, max([1, *heights]) * 1.12)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda power, _: f"$10^{{{power:.0f}}}$"))
    axes.set_xlabel(
        f"position in {axis_name(result, 0)}; peaks show their region's number", parse_math=False
    )
    axes.set_ylabel("alternatives in the region")
    axes.spines[["top", "right"]].set_visible(False)
