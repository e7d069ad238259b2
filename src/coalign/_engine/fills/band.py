"""Chooses which cells to fill, and in what strips and tiles.

A band is named by a gain (see band.pxi): it holds every cell that an alignment with at least that
gain can cross. A narrow, hopeful band gives the gain of some real alignment. No optimum has less,
so the band of that gain holds every tie.
"""

from typing import NamedTuple

from coalign._engine import _core
from coalign._limits import Limits

WHOLE_TABLE = -(2**61)
_SMALLEST_STRIP, _LARGEST_USUAL_STRIP = 256, 4096
# About a second's work. Past the cell limit, larger scouts must give up where they fall behind.
_CHEAP_SCOUT = 10**10


class Tuning(NamedTuple):
    """Choices that change the speed and never the result. Tests force them."""

    instruction_set: int | None = None
    least_lane_bytes: int = 1
    tile: tuple[int, int] | None = None  # rows in a strip, waves in a tile
    first_band: int = 256  # letters on each side of the diagonal
    small_table: int = 4_000_000  # cells, below which a band saves nothing
    scout_share: float = 0.2  # the most that a scout may cost, of the pass that it may shrink


class Plan(NamedTuple):
    needed: int
    height: int
    tile_waves: int
    cells: int


def plan_band(fill: _core.Fill, n: int, m: int, limits: Limits, tuning: Tuning) -> Plan:
    """Find a band that is sure to hold every optimal alignment, within the cell limit."""
    if n * m <= min(tuning.small_table, limits.max_cells):
        return Plan(WHOLE_TABLE, *(tuning.tile or (_SMALLEST_STRIP, 64)), n * m)
    proven = _plan(fill, WHOLE_TABLE, n, limits, tuning)
    slack = max(1, tuning.first_band * fill.best_gain // max(1, min(n, m)))
    while True:
        scout = _plan(fill, fill.best_gain - slack, n, limits, tuning)
        too_large = proven.cells > limits.max_cells
        budget = limits.max_cells if too_large else proven.cells * tuning.scout_share
        if scout.needed <= proven.needed or scout.cells > budget or scout.cells == 0:
            break
        give_up = too_large and scout.cells > _CHEAP_SCOUT
        gain = fill.gain(fill.run(*scout[:3], give_up, False, "Finding the band"))
        if gain > proven.needed:
            proven = _plan(fill, gain, n, limits, tuning)
        slack *= 4
    limits.require_cells(proven.cells)
    return proven


def _plan(fill: _core.Fill, needed: int, n: int, limits: Limits, tuning: Tuning) -> Plan:
    if tuning.tile:
        return Plan(needed, *tuning.tile, fill.plan(needed, *tuning.tile)[0])
    # Tall strips need fewer checkpoints; low ones follow the band's edges more closely.
    height = _SMALLEST_STRIP
    cells, memory = fill.plan(needed, height, height // 2)
    while (height < _LARGEST_USUAL_STRIP and 32 * height * n < cells) or (
        memory > limits.max_memory // 2 and 4 * height**2 < memory
    ):
        height *= 2
        cells, memory = fill.plan(needed, height, height // 2)
    return Plan(needed, height, height // 2, cells)
