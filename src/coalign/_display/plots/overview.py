"""Where along a long pair the sequences differ, and where that depends on the tie.

A track for each kind of difference counts those of the first alignment, window by window. Track
k lies between the heights k and k + 1, and the regions have the one on top.
"""

from itertools import count
from typing import NamedTuple

import numpy
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch
from numpy.typing import NDArray

from coalign._digits import counted
from coalign._display.model.regions import largest_first
from coalign._display.model.tracks import extent, stretches
from coalign._display.plots.axes import COLOURS, TIE, axis_name, show_positions
from coalign._queries.columns import inner_columns
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.inside import operations_of, pair_of, ties_of
from coalign._results.regions import Region

_Counts = NDArray[numpy.intp]
_Bar = list[tuple[float, float]]

_MOST_WINDOWS, _PLACES = 200, 600  # of a track, and of the strip of regions
_BYTES_PER_COLUMN = 60
_TALLEST, _SHORTEST = 0.8, 0.06  # bar
_MOST_NAMED, _NAME_WIDTH = 6, 0.15  # regions, and the share of the width that a name takes
_TRACKS = {"M": "wildcard pairs", "I": "insertions", "D": "deletions", "X": "mismatches"}
_CERTAIN = "#44546A"


class _Track(NamedTuple):
    name: str
    certain: _Counts  # for each window, outside the regions
    tied: _Counts  # and inside them


def draw(result: Alignments, axes: Axes) -> None:
    first, regions = result[0], result.regions()
    start, stop = extent(first, regions)
    if start == stop:
        start, stop = 0, max(1, len(first.a))
    sizes = (digit * 10**power for power in count() for digit in (1, 2, 5))
    window = next(size for size in sizes if size * _MOST_WINDOWS >= stop - start)
    ties_of(result).dag.limits.require_memory(len(first.steps) * _BYTES_PER_COLUMN, "The plot")
    tracks = _tracks(first, regions, start, stop, window)
    for level, track in enumerate(tracks):
        _draw_track(axes, track, level, start, stop, window)
    _draw_regions(axes, regions, len(tracks), start, stop)
    names = [f"{t.name}\n{int(t.certain.sum() + t.tied.sum()):,}" for t in tracks]
    axes.set_yticks(
        [*(level + _TALLEST / 2 for level in range(len(tracks))), len(tracks) + 0.15],
        [*names, f"regions of ties\n{len(regions):,}"],
    )
    axes.tick_params(axis="y", length=0)
    edge = (stop - start) / _MOST_WINDOWS
    axes.set(xlim=(start - edge, stop + edge), ylim=(-0.05, len(tracks) + (1 if regions else 0.4)))
    show_positions(axes.xaxis, start, stop)
    axes.set_xlabel(f"position in {axis_name(result, 0)}", parse_math=False)
    axes.spines[["top", "right", "left"]].set_visible(False)
    if any(track.certain.any() or track.tied.any() for track in tracks):
        _draw_scale(axes, tracks, window, "letter" if isinstance(result.a, str) else "token")


def _tracks(
    first: Alignment, regions: list[Region], start: int, stop: int, window: int
) -> list[_Track]:
    columns = numpy.frombuffer(operations_of(first).encode(), "S1")[
        inner_columns(first.steps, pair_of(first))
    ]
    # The cell that each column ends in. Along an alignment, i + j only rises.
    i = first.a_span[0] + numpy.cumsum(columns != b"I")
    j = first.b_span[0] + numpy.cumsum(columns != b"D")
    borders = [place for r in regions for place in (r.a_start + r.b_start, r.a_stop + r.b_stop)]
    in_region = numpy.searchsorted(borders, i + j) % 2 == 1
    windows = (i - 1 - start).clip(0) // window
    size = -((start - stop) // window)
    tracks = []
    for operation, name in _TRACKS.items():
        own = columns == operation.encode()
        if operation != "M" or own.any():
            counts = (windows[own & part] for part in (~in_region, in_region))
            tracks.append(_Track(name, *(numpy.bincount(c, minlength=size) for c in counts)))
    return tracks


def _bar(left: float, right: float, bottom: float, top: float) -> _Bar:
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


def _say_none(axes: Axes, height: float) -> None:
    across = axes.get_yaxis_transform()
    axes.text(0.5, height, "none", color="0.5", ha="center", va="center", transform=across)


def _draw_track(axes: Axes, track: _Track, level: int, start: int, stop: int, window: int) -> None:
    totals = track.certain + track.tied
    certain, tied = [], []
    for k in numpy.flatnonzero(totals).tolist():
        left, right = start + k * window, min(stop, start + (k + 1) * window)
        # One letter must still show beside a gap of thousands.
        low, high = (
            max(_SHORTEST, _TALLEST * part[k] / totals.max()) if part[k] else 0
            for part in (track.certain, track.tied)
        )
        if low:
            certain.append(_bar(left, right, level, level + low))
        if high:
            tied.append(_bar(left, right, level + low, level + low + high))
    if not totals.any():
        _say_none(axes, level + _TALLEST / 2)
    axes.hlines(level, start, stop, color="0.8", linewidth=0.8, zorder=0)
    colour = COLOURS["wildcard"] if track.name == _TRACKS["M"] else _CERTAIN
    axes.add_collection(PolyCollection(certain, facecolors=colour, label=f"{track.name}, certain"))
    axes.add_collection(PolyCollection(tied, facecolors=TIE, label=f"{track.name}, tied"))


def _draw_regions(axes: Axes, regions: list[Region], level: int, start: int, stop: int) -> None:
    least = (stop - start) / _PLACES
    joined: list[list[float]] = []  # Regions that would touch on the page are one.
    for left, right in (part for region in regions for part in stretches(region)):
        end = max(right, left + least)
        if joined and left <= joined[-1][1]:
            joined[-1][1] = max(end, joined[-1][1])
        else:
            joined.append([left, end])
    bars = [_bar(left, right, level + 0.05, level + 0.25) for left, right in joined]
    if regions:
        axes.hlines(level + 0.15, start, stop, color="0.8", linewidth=0.8, zorder=0)
    else:
        _say_none(axes, level + 0.15)
    axes.add_collection(PolyCollection(bars, facecolors=TIE, label="regions"))
    room, named = _NAME_WIDTH * (stop - start), list[float]()
    for number, region in largest_first(enumerate(regions, 1)):
        middle = sum(stretches(region)[-1]) / 2
        place = min(max(middle, start + room / 2), stop - room / 2)
        if len(named) < _MOST_NAMED and all(abs(place - other) > room for other in named):
            named.append(place)
            axes.plot([middle, place], [level + 0.25, level + 0.42], color=TIE, linewidth=0.8)
            name = f"region {number}\n{counted(region.count, 'alternative', 9)}"
            axes.text(place, level + 0.45, name, ha="center", va="bottom", fontsize=8.5)


def _draw_scale(axes: Axes, tracks: list[_Track], window: int, noun: str) -> None:
    peaks = {level: int((t.certain + t.tied).max()) for level, t in enumerate(tracks)}
    ticks = {level + _TALLEST: f"{peak:,}" for level, peak in peaks.items() if peak}
    ticks |= {level: "0" for level, peak in peaks.items() if peak}
    scale = axes.secondary_yaxis("right")
    scale.set_ticks(list(ticks), list(ticks.values()))
    scale.tick_params(labelsize=8)
    scale.spines["right"].set_visible(False)
    scale.set_ylabel(f"in each {counted(window, noun) if window > 1 else noun} of a", y=0.38)
    axes.legend(
        handles=[
            Patch(color=_CERTAIN, label="in every alignment"),
            Patch(color=TIE, label="depends on the tie; shown as in the first alignment"),
        ],
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=3.5,
        ncols=2,
        frameon=False,
    )
