from typing_extensions import disjoint_base

from coalign._engine.encode.pair import Pair
from coalign._limits import Limits

@disjoint_base
class Picker:
    """Only one thread may use it at a time."""

    def __init__(self, priority: str, limits: Limits) -> None: ...
    def steps(self, dag: bytes, pair: Pair) -> str: ...
    def deletions(self, dag: bytes, pair: Pair) -> tuple[int, int, int]:
        """Those of the tool's own tie, and the least and the greatest of any."""
