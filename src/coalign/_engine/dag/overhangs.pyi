from coalign._engine.encode.pair import Pair

def overhang_marks(dag: bytes, pair: Pair) -> bytes:
    """For each node, the bit `1 << step` for each step that overhangs, into it or out of it."""

def count_places(dag: bytes, pair: Pair) -> int:
    """The groups of paths that meet one another only in their overhangs."""
