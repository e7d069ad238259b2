"""Tracks along a: where the sequences differ, and where that depends on the tie."""

import math
import re
from collections.abc import Iterable

from coalign._display.model.columns import inner_range
from coalign._display.model.regions import has_loose_ends
from coalign._engine.dag.dag import ABSENT, M
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of, ties_of
from coalign._results.regions import Region

HEIGHTS = " ▁▂▃▄▅▆▇█"


def stretches(region: Region) -> list[tuple[int, int]]:
    """Where it lies in a. Where local alignments start or end, only what some alternative pairs."""
    if not has_loose_ends(region):
        return [(region.a_start, region.a_stop)]
    dag, found = ties_of(region).dag, list[tuple[int, int]]()
    rows = dag.rows
    runs = {(rows[tail], rows[head]) for head, tail in enumerate(dag.before[M]) if tail != ABSENT}
    for start, stop in sorted(runs):
        if found and start <= found[-1][1]:
            start, stop = found[-1][0], max(stop, found.pop()[1])
        found.append((start, stop))
    return [(region.a_start + start, region.a_start + stop) for start, stop in found]


def extent(first: Alignment, regions: Iterable[Region]) -> tuple[int, int]:
    """The part of a that is more than an overhang, in some alignment."""
    ends = [*first.a_span, *(end for each in regions for part in stretches(each) for end in part)]
    return min(ends), max(ends)


class Axis:
    """A stretch of a, in bins of at least one letter."""

    def __init__(self, start: int, stop: int, most_bins: int) -> None:
        self.start, self.stop, self.length = start, stop, stop - start
        self.bins = min(self.length, most_bins)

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


def differences(first: Alignment, axis: Axis) -> list[float]:
    inner, amounts = inner_range(first), [0.0] * axis.bins
    offset = first.a_span[0] - inner.start  # from a column to its letter of a
    for run in re.compile("[XD]+|I+").finditer(operations_of(first), inner.start, inner.stop):
        start, length = run.start() + offset, run.end() - run.start()
        inserted = length * (first.steps[run.start()] == "I")
        axis.spread(amounts, start, start + length - inserted, length)
        offset -= inserted
    return amounts


def tie_digits(regions: Iterable[Region], axis: Axis) -> list[float]:
    """The logarithms of counts add up, as the counts multiply."""
    amounts = [0.0] * axis.bins
    for region in regions:
        parts = stretches(region)
        for start, stop in parts:
            axis.spread(amounts, start, stop, math.log10(region.count) / len(parts))
    return amounts


def bars(amounts: list[float]) -> str:
    tallest = max(amounts) or 1
    return "".join(HEIGHTS[math.ceil(8 * (amount / tallest))] for amount in amounts)
