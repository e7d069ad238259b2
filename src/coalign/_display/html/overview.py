"""Two tracks along a: where the sequences differ, and where that depends on the tie."""

import math
import re
from collections.abc import Iterator, Sequence

from coalign._digits import counted
from coalign._display.html import markup
from coalign._display.terminal.overview import Numbered, largest_first
from coalign._display.terminal.theme import HEIGHTS
from coalign._queries.columns import inner_columns
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of, pair_of

_BINS = 100
_MOST_LABELS = 8
_MARGIN = len("differences ")


def overview(first: Alignment, regions: Sequence[Numbered]) -> str:
    """It covers a without its overhangs, as far as they hold no region."""
    ends = [*first.a_span, *(end for _, r in regions for end in (r.a_start, r.a_stop))]
    axis = _Axis(min(ends), max(ends))
    if not axis.length:
        return ""
    differences = _differences(first, axis)
    tips = [f"{counted(round(n), 'column')} with a mismatch or a gap" for n in differences]
    rows = [_track("differences", differences, tips, axis)]
    if regions:
        digits = _digits(regions, axis)
        tips = [f"multiplies the count by about {_power(each)}" for each in digits]
        rows += [_track("ties", digits, tips, axis), _row("region", _labels(regions, axis))]
    start, stop = f"{axis.start + 1:,}", f"{axis.stop:,}"
    rows.append(_row("a", markup.faint(start + stop.rjust(_BINS - len(start)))))
    return markup.pre(rows, "ca-overview")


class _Axis:
    """Up to `_BINS` letters have a bin each, which is then drawn several characters wide."""

    def __init__(self, start: int, stop: int) -> None:
        self.start, self.stop, self.length = start, stop, stop - start
        self.bins = min(self.length, _BINS)

    def bin_of(self, letter: int) -> int:
        return max(0, min(self.bins - 1, (letter - self.start) * self.bins // self.length))

    def start_of(self, bin: int) -> int:
        return self.start + -(-bin * self.length // self.bins)

    def spread(self, amounts: list[float], start: int, stop: int, amount: float) -> None:
        """Share an amount among the letters from start to stop."""
        if stop == start:
            amounts[self.bin_of(start)] += amount
            return
        for bin in range(self.bin_of(start), self.bin_of(stop - 1) + 1):
            letters = min(stop, self.start_of(bin + 1)) - max(start, self.start_of(bin))
            amounts[bin] += amount * letters / (stop - start)


def _differences(first: Alignment, axis: _Axis) -> list[float]:
    inner, amounts = inner_columns(first.steps, pair_of(first)), [0.0] * axis.bins
    offset = first.a_span[0] - inner.start  # from a column to its letter of a
    for run in re.compile("[XD]+|I+").finditer(operations_of(first), inner.start, inner.stop):
        start, length = run.start() + offset, run.end() - run.start()
        inserted = length * (first.steps[run.start()] == "I")
        axis.spread(amounts, start, start + length - inserted, length)
        offset -= inserted
    return amounts


def _digits(regions: Sequence[Numbered], axis: _Axis) -> list[float]:
    """The logarithms of counts add up, as the counts multiply."""
    amounts = [0.0] * axis.bins
    for _, region in regions:
        axis.spread(amounts, region.a_start, region.a_stop, math.log10(region.count))
    return amounts


def _power(digits: float) -> str:
    return f"{round(10**digits, 1):,g}" if digits < 5 else f"1e{digits:.0f}"


def _track(name: str, amounts: list[float], tips: list[str], axis: _Axis) -> str:
    def bars() -> Iterator[str]:
        for place in range(_BINS):
            bin = place * axis.bins // _BINS
            glyph = HEIGHTS[math.ceil(8 * (amounts[bin] / tallest))]
            yield markup.bar(
                glyph, f"a {axis.start_of(bin) + 1}-{axis.start_of(bin + 1)}: {tips[bin]}"
            )

    tallest = max(amounts) or 1
    return _row(name, f'<span class="ca-track ca-{name}">{"".join(bars())}</span>')


def _labels(regions: Sequence[Numbered], axis: _Axis) -> str:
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
