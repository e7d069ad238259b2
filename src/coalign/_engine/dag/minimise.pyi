def minimised(draft: bytes) -> bytes:
    """The DAG of the same paths. The draft's nodes must be in order, with the sink last."""

def cut_out(dag: bytes, first: int, last: int, i: int, j: int) -> bytes:
    """The DAG between two cuts, from the cell (i, j) on, which becomes (0, 0)."""
