"""Choices that change the speed and never the result. Tests force them, to reach every path."""

from typing import NamedTuple


class Tuning(NamedTuple):
    tiny_table: int = 128  # cells, up to which the scalar fill is the quickest
    most_cost: int | None = None  # where the wavefronts give up, in place of their own judgement
    wavefronts: bool = True
    piece: int | None = None  # letters in a seed, which then narrows whatever it can; 0 for never
    instruction_set: int | None = None  # an index into `instruction_sets()`
    least_lane_bytes: int = 1
    tile: tuple[int, int] | None = None  # rows in a strip, beats in a tile
    first_band: int = 256  # letters on each side of the diagonal
    small_table: int = 4_000_000  # cells, below which a band saves nothing
    single_tile: int = 400_000  # bytes of values, below which one pass stores them all
    scout_share: float = 0.2  # the most that a scout may cost, of the pass that it may shrink
    cheap_scout: int = 10**10  # cells, about a second's work
