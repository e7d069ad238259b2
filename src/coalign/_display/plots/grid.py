"""Draws the ties on their grid: those of a short pair, or of one region."""

from collections import defaultdict

import numpy
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import ScaledTranslation

from coalign._display.plots.axes import COLOURS, TIE, TIE_SHADE, label_axis
from coalign._engine.dag.dag import ABSENT, FIELDS, STEPS, D, Dag, I, M
from coalign._engine.dag.expand import expand, expanded_size
from coalign._engine.dag.overhangs import overhang_marks
from coalign._engine.encode.pair import Pair
from coalign._engine.ties import Ties
from coalign._queries.shares import edge_counts
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.regions import Region
from coalign._scoring.gaps import place_of

_Shares = dict[tuple[int, int, int], float]  # of the alignments that take a step out of (i, j)
_Box = tuple[int, int, int, int]  # top, bottom, left and right

LARGEST_GRID = 150
_MOST_LETTERS, _MOST_NAMED = 70, 10
_CONTEXT = 3  # shared steps on each side of a region, at least
_MOST_NODES, _BYTES_PER_NODE = 30_000, 1500  # of a region that is drawn step by step
_PLACES, _CHUNK = 120, 100_000  # along a side of a larger one, and the nodes to take at a time
_KINDS = {"=": "match", "X": "mismatch", "M": "wildcard"}


def draw_whole(result: Alignments, axes: Axes) -> None:
    regions = result.regions() if result else []
    for number, region in enumerate(regions, 1):
        _shade(axes, region)
        if len(regions) <= _MOST_NAMED:
            _name(axes, region, number, 0, len(result.b))
    kinds = _draw_steps(axes, pair_of(result), _shares(ties_of(result)) if result else {})
    _frame(result, axes, (0, len(result.a), 0, len(result.b)))
    _draw_legend(axes, kinds, bool(regions), "width: share of the alignments")


def draw_region(result: Alignments, axes: Axes, region: Region, number: int) -> None:
    _shade(axes, region)
    _name(axes, region, number, region.b_start, region.b_stop)
    shares, kinds, note = _context(result, region), set(), "width: share of the alternatives"
    dag = ties_of(region).dag
    if dag.size > _MOST_NODES or expanded_size(dag) > _MOST_NODES:
        kinds, note = _draw_runs(axes, dag, region), "too many steps to draw one by one"
    else:
        shares |= _shares(ties_of(region), region.a_start, region.b_start)
    kinds |= _draw_steps(axes, pair_of(result), shares)
    cells = [(region.a_start, region.b_start), (region.a_stop, region.b_stop)]
    cells += [cell for i, j, s in shares for cell in ((i, j), (i + (s != I), j + (s != D)))]
    (top, left), (bottom, right) = min(cells), max(cells)
    _frame(result, axes, (top, bottom, left, right))
    _draw_legend(axes, kinds, True, note)


def _hidden(dag: Dag, pair: Pair) -> bytes:
    """As `overhang_marks`. Those of the other modes are drawn."""
    return overhang_marks(dag.data, pair) if pair.scores.local else bytes(dag.size)


def _shares(ties: Ties, top: int = 0, left: int = 0) -> _Shares:
    dag = ties.dag
    dag.limits.require_memory(dag.size * _BYTES_PER_NODE, "The plot")
    cells, total = expand(dag), dag.count
    dag.limits.require_memory(cells.size * _BYTES_PER_NODE, "The plot")
    rows, columns = cells.rows, cells.columns
    hidden = _hidden(cells, ties.pair)
    shares: defaultdict[tuple[int, int, int], float] = defaultdict(float)
    for tail, step, _, count in edge_counts(cells, 0, cells.size - 1):
        if not hidden[tail] >> step & 1:
            shares[top + rows[tail], left + columns[tail], step] += count / total
    return shares


def _context(result: Alignments, region: Region) -> _Shares:
    """A few steps on each side of the region, short of any other region."""
    # A place along an alignment is the number of letters so far, of a and of b.
    start, stop = region.a_start + region.b_start, region.a_stop + region.b_stop
    reach = 2 * max(_CONTEXT, min((stop - start) // 30, _MOST_NODES // 10))
    regions = result.regions()
    ends = (end for r in regions if (end := r.a_stop + r.b_stop) <= start)
    starts = (begin for r in regions if (begin := r.a_start + r.b_start) >= stop)
    earliest, latest = max([start - reach, *ends]), min([stop + reach, *starts])
    if pair_of(result).scores.local:
        first, last = map(sum, zip(result[0].a_span, result[0].b_span, strict=True))
        earliest, latest = max(earliest, first), min(latest, last)
    shares, i, j = {}, 0, 0
    for step in map(STEPS.index, result[0].steps):
        if earliest <= i + j < start or stop <= i + j < latest:
            shares[i, j, step] = 1.0
        i, j = i + (step != I), j + (step != D)
    return shares


def _draw_steps(axes: Axes, pair: Pair, shares: _Shares) -> set[str]:
    """Draw a line for each step, and return the kinds of step that occur."""
    a_codes, b_codes = pair.codes

    def kind(i: int, j: int, step: int) -> str:
        if step == M:
            return _KINDS[pair.scores.kind(a_codes[i], b_codes[j])]
        place = place_of("D", j, len(pair.b)) if step == D else place_of("I", i, len(pair.a))
        return "overhang" if place in pair.scores.overhangs else "gap"

    top, left, _ = min(shares, default=(0, 0, M))
    span = max((max(i - top, j - left) for i, j, _ in shares), default=0)
    widest = 6 if span < 30 else 3.5 if span < LARGEST_GRID else 2
    kinds = [kind(*each) for each in shares]
    axes.add_collection(
        LineCollection(
            [[(j, i), (j + (step != D), i + (step != I))] for i, j, step in shares],
            colors=[COLOURS[each] for each in kinds],
            linewidths=[0.4 + widest * share for share in shares.values()],
            capstyle="round",
            rasterized=len(shares) > 20000,
        )
    )
    return set(kinds)


def _draw_runs(axes: Axes, dag: Dag, region: Region) -> set[str]:
    """On a coarse grid, draw the longest edge of each step out of each place."""
    nodes, kinds = numpy.frombuffer(dag.data, numpy.intc).reshape(-1, FIELDS), set()
    origin = numpy.array([region.a_start, region.b_start])
    size = nodes[-1, :2].max() / _PLACES
    hidden = numpy.frombuffer(_hidden(dag, pair_of(region)), numpy.uint8)
    for step, kind in ((D, "gap"), (I, "gap"), (M, "pair")):
        longest = numpy.zeros((_PLACES + 1, _PLACES + 1), numpy.intp)
        for first in range(0, dag.size, _CHUNK):
            heads = nodes[first : first + _CHUNK]
            is_drawn = hidden[first : first + _CHUNK] >> step & 1 == 0
            heads = heads[(heads[:, 2 + step] != ABSENT) & is_drawn]
            tails = nodes[heads[:, 2 + step], :2]
            i, j = (tails / size).astype(numpy.intp).T
            numpy.maximum.at(longest, (i, j), (heads[:, :2] - tails).max(axis=1))
        if longest.any():
            kinds.add(kind)
            starts = numpy.argwhere(longest) * size + origin
            lengths = longest[longest > 0].clip(size)
            stops = starts + numpy.outer(lengths, [step != I, step != D])
            lines = list(numpy.stack([starts, stops], axis=1)[:, :, ::-1])
            axes.add_collection(
                LineCollection(lines, colors=COLOURS[kind], linewidths=0.8, rasterized=True)
            )
    return kinds


def _shade(axes: Axes, region: Region) -> None:
    width, height = region.b_stop - region.b_start, region.a_stop - region.a_start
    corner = region.b_start, region.a_start
    axes.add_patch(Rectangle(corner, width, height, color=TIE_SHADE, linewidth=0, zorder=0))


def _name(axes: Axes, region: Region, number: int, left: int, right: int) -> None:
    """At a corner that no path passes, and on a side that has room between `left` and `right`."""
    room, corner = 0.15 * (right - left), (region.b_stop, region.a_start)
    if right - region.b_stop > room:
        side, offset = "left", (0, 3)
    elif region.b_start - left > room:
        side, offset, corner = "right", (-3, 0), (region.b_start, region.a_stop)
    else:
        side, offset = "right", (0, 3)
    axes.annotate(
        f"region {number}",
        corner,
        offset,
        textcoords="offset points",
        ha=side,
        va="bottom",
        color=TIE,
        weight="bold",
        in_layout=False,
    )


def _frame(result: Alignments, axes: Axes, box: _Box) -> None:
    """Show the box in its true aspect, with positions and, if there is room, letters."""
    top, bottom, left, right = box
    span = max(bottom - top, right - left)
    letters = span <= _MOST_LETTERS
    # A thin box gets room on its sides, or it would leave none for its labels.
    down, across = (
        max(0.5, span / 25, 0 if letters else (span / 3 - side) / 2)
        for side in (bottom - top, right - left)
    )
    axes.set(xlim=(left - across, right + across), ylim=(bottom + down, top - down), aspect="equal")
    axes.xaxis.tick_top()
    axes.xaxis.set_label_position("top")
    label_axis(axes.yaxis, result, 0, top, bottom, letters)
    label_axis(axes.xaxis, result, 1, left, right, letters)
    if letters:
        for axis, start, stop in (
            (axes.secondary_yaxis("right").yaxis, top, bottom),
            (axes.secondary_xaxis("bottom").xaxis, left, right),
        ):
            bins = max(1, 8 * (stop - start) // max(1, span))
            ticks = MaxNLocator(bins, integer=True, steps=[1, 2, 5, 10]).tick_values(start, stop)
            positions = [int(tick) for tick in ticks if start < tick <= stop]
            axis.set_ticks([k - 0.5 for k in positions], [f"{k:,}" for k in positions])


def _draw_legend(axes: Axes, kinds: set[str], shaded: bool, note: str) -> None:
    lines = [
        Line2D([], [], color=c, linewidth=3, label=k) for k, c in COLOURS.items() if k in kinds
    ]
    handles = [*lines, *[Patch(color=TIE_SHADE, label="region of ties")] * shaded]
    if handles:
        below_positions = ScaledTranslation(0, -0.25, axes.figure.dpi_scale_trans)
        axes.legend(
            handles=handles,
            title=note,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=axes.transAxes + below_positions,
            ncols=4,
            frameon=False,
        )
