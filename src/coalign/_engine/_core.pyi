"""The compiled hot loops. They trust their arguments: a `dag` is the `data` of a `Dag`."""

from typing import final

from coalign._engine.pair import Codes
from coalign._limits import Limits

INSTRUCTION_SETS: dict[str, int]

@final
class Fill:
    """The vectorised fill of one pair. Scores are those of a `Kernel`; `size` is a lane's bytes."""

    def __init__(
        self,
        a: Codes,
        b: Codes,
        packed: bytes,
        table: bytes,
        size: int,
        instruction_set: int,
        limits: Limits,
    ) -> None: ...
    @property
    def best_gain(self) -> int:
        """A gain that no alignment exceeds."""

    def gain(self, score: int) -> int:
        """The gain of an alignment with this score."""

    def plan(self, needed: int, height: int, tile_waves: int) -> tuple[int, int]:
        """The most cells, and bytes of checkpoints, that the band of a gain can take."""

    def run(
        self, needed: int, height: int, tile_waves: int, prune: bool, keep: bool, stage: str
    ) -> int:
        """Fill a band, and return the score of a real alignment: the best, if it gains `needed`.

        `prune` narrows the band by the scores found so far. `keep` saves the checkpoints that
        `trace` needs, and requires that some alignment gains `needed`.
        """

def trace(fill: Fill) -> tuple[bytes, bytes]:
    """The cells that ties lead back to, as a DAG with one node for each, and their masks."""
