"""Finds the best readings of two transcripts in one pass over both, without listing any."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from heapq import heappop, heappush
from itertools import accumulate, pairwise
from operator import add
from typing import NamedTuple

from coalign._limits import Limits
from coalign._words.costs import Costs
from coalign._words.readings import Readings
from coalign._words.tools import Tool

Counts = tuple[int, ...]  # errors, substitutions, deletions and insertions

_ADDED = {"S": (1, 1, 0, 0), "D": (1, 0, 1, 0), "I": (1, 0, 0, 1)}
_BLOCK_BYTES = 1 << 25


class Best(NamedTuple):
    """Of all the cheapest ways to some place."""

    rank: int  # of the readings that come first
    least: Counts
    greatest: Counts


class _Order:
    """Ranks one side's readings: by their number of `@`, since sclite avoids them, then as written.

    A rank has a bit for each fork, with the earliest highest, and above those the count of `@`.
    """

    def __init__(self, readings: Readings, shift: int) -> None:
        self._readings, forks = readings, readings.forks
        self._bits = {fork: shift + len(forks) - 1 - k for k, fork in enumerate(forks)}
        self._blank = 1 << shift + len(forks)
        self.stop = shift + len(forks) + len(readings.blanks).bit_length()

    def added(self, node: int, following: int) -> int:
        if following == node:
            return 0
        if node in self._bits and following == self._readings.second[node]:
            return 1 << self._bits[node]
        return self._blank if node in self._readings.blanks else 0

    def reading(self, rank: int) -> list[Hashable]:
        return self._readings.reading({x for x, bit in self._bits.items() if rank >> bit & 1})


def best_readings(
    a: Readings, b: Readings, code: Callable[[Hashable], int], tool: Tool, cost: int, limits: Limits
) -> tuple[list[Hashable], list[Hashable], Best]:
    """The first of the best pairs, and the ranges over them all. Some pair has this `cost`."""
    b_order = _Order(b, 0)
    a_order = _Order(a, b_order.stop)
    start = Best(0, (0,) * 4, (0,) * 4)
    waiting: defaultdict[int, dict[int, Best]] = defaultdict(dict, {0: {0: start}})
    for i, costs in _rows(a, b, code, tool, cost, limits):
        row = waiting[i]
        columns = sorted(row)
        while columns:
            best = row[j := heappop(columns)]
            for x, y, error in costs.moves(i, j):
                rank, least, greatest = best
                rank += a_order.added(i, x) + b_order.added(j, y)
                if error:
                    least, greatest = (tuple(map(add, z, _ADDED[error])) for z in (least, greatest))
                if rival := waiting[x].get(y):
                    rank, least = min(rank, rival.rank), tuple(map(min, least, rival.least))
                    greatest = tuple(map(max, greatest, rival.greatest))
                elif x == i:
                    heappush(columns, y)
                waiting[x][y] = Best(rank, least, greatest)
        del waiting[i]
        limits.report("Comparing readings", i, len(a))
    best = row[len(b)]
    return a_order.reading(best.rank), b_order.reading(best.rank), best


def _rows(
    a: Readings, b: Readings, code: Callable[[Hashable], int], tool: Tool, cost: int, limits: Limits
) -> Iterator[tuple[int, Costs]]:
    """Each row, while its costs are at hand. A large table is filled twice, a block at a time."""
    # A path leaves its diagonal only by a gap, or past a node that its reading lacks.
    drift = cost // tool.gap_cost + _most_passed(a) + _most_passed(b)
    longer = len(b) - len(a)
    lowest, highest = max((longer - drift) // 2, -len(a)), min((longer + drift) // 2, len(b))
    width = highest - lowest + 1
    limits.require_cells(len(a) * min(width, len(b)))
    block_rows = max(1, min(_BLOCK_BYTES, limits.max_memory // 2) // (4 * width))
    blocks = list(pairwise(_cuts(a, block_rows)))
    tallest = max(bottom - top + 1 for top, bottom in blocks)
    limits.require_memory(4 * width * (tallest + len(blocks)), "Comparing the readings")
    nodes = _nodes(a, code), _nodes(b, code)
    costs = Costs(*nodes, tool.substitution_cost, tool.gap_cost, lowest, width, limits)
    below = [b""]
    for top, bottom in reversed(blocks[1:]):
        below.append(costs.fill(top, bottom, below[-1]))
    for top, bottom in blocks:
        costs.fill(top, bottom, below.pop())
        yield from ((i, costs) for i in range(top, bottom))
    yield len(a), costs


def _most_passed(readings: Readings) -> int:
    """At least the nodes that give no token to one reading."""
    inside = (reach > node for node, reach in enumerate(_reaches(readings)))
    return sum(within or node not in readings.tokens for node, within in enumerate(inside))


def _reaches(readings: Readings) -> list[int]:
    """For each node, the furthest that an earlier one leads."""
    return list(accumulate(map(max, readings.first, readings.second), max, initial=0))[:-1]


def _cuts(readings: Readings, apart: int) -> list[int]:
    """Some nodes that every reading passes, with the first and the end."""
    cuts = [0]
    for node, reach in enumerate(_reaches(readings)):
        if reach == node >= cuts[-1] + apart:
            cuts.append(node)
    return [*cuts, len(readings)]


def _nodes(readings: Readings, code: Callable[[Hashable], int]) -> "array[int]":
    nodes, tokens = array("i"), readings.tokens
    for node, ways in enumerate(zip(readings.first, readings.second, strict=True)):
        nodes.extend((code(tokens[node]) if node in tokens else -1, *ways))
    return nodes
