"""Two tracks along a: where the sequences differ, and where that depends on the tie."""

from collections.abc import Sequence

from coalign._digits import counted
from coalign._display.html import markup
from coalign._display.model import tracks
from coalign._display.model.regions import Numbered, largest_first
from coalign._display.model.tracks import Axis
from coalign._results.alignment import Alignment

_BINS = 100
_MOST_LABELS = 8
_MARGIN = len("differences ")


def overview(first: Alignment, regions: Sequence[Numbered]) -> str:
    axis = Axis(*tracks.extent(first, (region for _, region in regions)), _BINS)
    if not axis.length:
        return ""
    differences = tracks.differences(first, axis)
    tips = [f"{counted(round(n), 'column')} with a mismatch or a gap" for n in differences]
    rows = [_track("differences", differences, tips, axis)]
    if regions:
        digits = tracks.tie_digits((region for _, region in regions), axis)
        tips = [f"multiplies the count by about {_power(each)}" for each in digits]
        rows += [_track("ties", digits, tips, axis), _row("region", _labels(regions, axis))]
    start, stop = f"{axis.start + 1:,}", f"{axis.stop:,}"
    rows.append(_row("a", markup.faint(start + stop.rjust(_BINS - len(start)))))
    return markup.pre(rows, "ca-overview")


def _power(digits: float) -> str:
    return f"{round(10**digits, 1):,g}" if digits < 5 else f"1e{digits:.0f}"


def _track(name: str, amounts: list[float], tips: list[str], axis: Axis) -> str:
    """Where there are few letters, each bin is drawn several characters wide."""
    glyphs, bins = tracks.bars(amounts), (place * axis.bins // _BINS for place in range(_BINS))
    bars = (
        markup.bar(glyphs[k], f"a {axis.start_of(k) + 1}-{axis.start_of(k + 1)}: {tips[k]}")
        for k in bins
    )
    return _row(name, f'<span class="ca-track ca-{name}">{"".join(bars)}</span>')


def _labels(regions: Sequence[Numbered], axis: Axis) -> str:
    """The numbers of the largest regions, wherever there is room."""
    line = " " * _BINS
    for number, region in largest_first(regions)[:_MOST_LABELS]:
        label = f"#{number}"
        middle = (region.a_start + region.a_stop - 2 * axis.start) * _BINS // (2 * axis.length)
        start = max(0, min(middle - len(label) // 2, _BINS - len(label)))
        if line[max(0, start - 1) : start + len(label) + 1].isspace():
            line = line[:start] + label + line[start + len(label) :]
    return line.rstrip()


def _row(name: str, content: str) -> str:
    return markup.faint(name.ljust(_MARGIN)) + content
