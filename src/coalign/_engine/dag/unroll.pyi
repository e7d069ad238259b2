from coalign._engine.dag.margins import MarginDag
from coalign._limits import Limits

def least_onward(dag: bytes, losses: list[int], limits: Limits) -> list[int]:
    """For each node, the least that a path loses from there to the sink."""

def unrolled(within: MarginDag, most: int, exactly: bool) -> bytes:
    """The DAG of the paths that lose `exactly` so much, or else at most so much."""

def count_parts(within: MarginDag) -> list[dict[int, int]]:
    """For each stretch between two cuts, its paths by their loss."""
