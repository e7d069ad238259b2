from coalign._engine.dag.margins import MarginDag
from coalign._limits import Limits

def shift_to_losses(dag: bytes, weights: list[int], limits: Limits) -> int:
    """Return the least weight of a path, and leave in `weights` what each edge loses beside it."""

def least_onward(dag: bytes, losses: list[int], limits: Limits) -> list[int]:
    """For each node, the least that a path loses from there to the sink."""

def unrolled(within: MarginDag, most: int, exactly: bool) -> bytes:
    """The DAG of the paths that lose `exactly` so much, or else at most so much."""
