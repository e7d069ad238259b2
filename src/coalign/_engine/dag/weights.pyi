from collections.abc import Sequence
from typing import final

from coalign._engine.encode.pair import Pair
from coalign._limits import Limits

@final
class Weigher:
    """`weights` are a `statistics.Weights`. Overhangs weigh nothing."""

    def __init__(self, dag: bytes, pair: Pair, limits: Limits) -> None: ...
    def weigh(self, head: int, step: int, previous: int, weights: Sequence[int]) -> int:
        """The weight of the edge into `head`, after the step `previous`."""

    def heaviest(self, weights: Sequence[int]) -> tuple[int, int, int, bytes]:
        """The greatest total, one such path's matches and length, and the masks of them all."""
