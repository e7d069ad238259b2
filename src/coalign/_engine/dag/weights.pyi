from collections.abc import Sequence
from typing import final

from coalign._engine.encode.pair import Pair
from coalign._limits import Limits

@final
class Weigher:
    """Call `take`, then `weigh`, then `extreme`, and then `heaviest_paths`."""

    def __init__(self, limits: Limits) -> None: ...
    @property
    def size(self) -> int: ...
    def take(self, dag: bytes, pair: Pair, split: int) -> None:
        """`split` is 1 to split the nodes by their next step, and 2 by the whole of its gap."""

    def nodes_and_copies(self) -> tuple[bytes, bytes]:
        """The DAG that is weighed and, if it was split, the `Copy` that each node is."""

    def is_overhang(self, node: int, step: int) -> bool:
        """Of a gap step into or out of one of those nodes."""

    def weigh(self, top: Sequence[int], bottom: Sequence[int] | None, a: str, b: str) -> None:
        """By `Terms`, or a ratio of two. `a` and `b` are ASCII, and needed only to tell bases."""

    def weights(self) -> list[int]:
        """By 3 * node + step."""

    def weigh_only(self, edges: list[int]) -> None:
        """Give each of these, as 3 * node + step, the weight 1."""

    def extreme(self, sign: int) -> tuple[int, int]:
        """The greatest value as a ratio, or the least if `sign` is -1."""

    def heaviest_paths(self) -> bytes:
        """The DAG of the paths with that value."""
