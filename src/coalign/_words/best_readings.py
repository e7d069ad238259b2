"""Finds the best readings of two transcripts in one pass over both, without listing any."""

from array import array
from collections.abc import Callable, Hashable
from itertools import accumulate, pairwise
from typing import NamedTuple

from coalign._limits import Limits
from coalign._words.costs import Costs
from coalign._words.readings import Readings
from coalign._words.tools import Tool

_BLOCK_BYTES = 1 << 25


class Best(NamedTuple):
    """The first of the best pairs of readings, and the ranges over all of those pairs."""

    a: list[Hashable]
    b: list[Hashable]
    least: list[int]  # errors, substitutions, deletions and insertions
    greatest: list[int]


class _Order:
    """Ranks one side's readings: by their number of `@`, since sclite avoids them, then as written.

    A rank has a bit for each fork, with the earliest highest, and above those the count of `@`.
    """

    def __init__(self, readings: Readings, shift: int) -> None:
        self._readings, forks = readings, readings.forks
        self._bits = {fork: shift + len(forks) - 1 - k for k, fork in enumerate(forks)}
        self.stop = shift + len(forks) + len(readings.blanks).bit_length()
        self.added = [0] * (2 * len(readings))  # by each node's first way, and its second
        for node in readings.blanks:
            self.added[2 * node] = 1 << shift + len(forks)
        for fork, bit in self._bits.items():
            self.added[2 * fork + 1] = 1 << bit

    def reading(self, rank: int) -> list[Hashable]:
        return self._readings.reading({x for x, bit in self._bits.items() if rank >> bit & 1})


def best_readings(
    a: Readings, b: Readings, code: Callable[[Hashable], int], tool: Tool, cost: int, limits: Limits
) -> Best:
    """Some pair of readings has this `cost`. A large table is filled twice, a block at a time."""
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
    b_order, below = _Order(b, 0), [b""]
    a_order = _Order(a, b_order.stop)
    for top, bottom in reversed(blocks[1:]):
        below.append(costs.fill(top, bottom, below[-1]))
    for top, bottom in blocks:
        costs.fill(top, bottom, below.pop())
        costs.follow(top, bottom + (bottom == len(a)), a_order.added, b_order.added)
    rank, least, greatest = costs.at_the_ends()
    return Best(a_order.reading(rank), b_order.reading(rank), least, greatest)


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
