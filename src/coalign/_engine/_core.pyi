"""The compiled hot loops. They trust their arguments: a `dag` is the `data` of a `Dag`."""

from collections.abc import Iterator
from typing import Self, final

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

def refine(dag: bytes, masks: bytes, limits: Limits) -> bytes:
    """The smallest DAG of the paths that the masks allow."""

def best_paths(
    dag: bytes,
    a_codes: Codes,
    b_codes: Codes,
    weights: tuple[int, ...],
    limits: Limits,
) -> tuple[int, int, int, bytes]:
    """Maximise the weights of a match, mismatch, deletion, insertion and gap opening.

    Returns the total, the matches and length of one best path, and the masks of them all.
    """

def find_regions(dag: bytes) -> list[tuple[int, int]]: ...
def count_paths(
    dag: bytes, regions: list[tuple[int, int]], keep: bool, limits: Limits
) -> tuple[list[int], int, list[int | None]]:
    """Each region's count, the bytes that `keep` takes, and with `keep` each node's count."""

@final
class Ranks:
    def __init__(
        self,
        dag: bytes,
        regions: list[tuple[int, int]],
        totals: list[int],
        counts: list[int | None],
    ) -> None: ...
    def steps_at(self, index: int) -> str: ...
    def index_of(self, steps: str) -> int: ...

def has_path(dag: bytes, steps: str) -> bool: ...

@final
class Paths(Iterator[str]):
    """The steps of each path between two nodes, trying steps from the sink in `priority` order."""

    def __init__(
        self, dag: bytes, source: int, sink: int, priority: str, start: str | None = None
    ) -> None: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> str: ...

def gapped_row(sequence: str, steps: str, gap_step: str) -> str:
    """The sequence with a dash at each `gap_step`."""

def operations(steps: str, a_codes: Codes, b_codes: Codes) -> str:
    """The steps with each M replaced by `=` or `X`."""

def pack(dag: bytes) -> bytes: ...
def unpack(packed: bytes, size: int) -> bytes: ...
