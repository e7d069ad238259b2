from array import array
from typing import final

from coalign._limits import Limits

@final
class Costs:
    def __init__(
        self,
        a: array[int],
        b: array[int],
        substitution: int,
        gap: int,
        lowest: int,
        width: int,
        limits: Limits,
    ) -> None:
        """Each node has its token's code or -1, and the two that it leads to.

        Only `width` diagonals j - i are filled, from the `lowest` on.
        """

    def fill(self, top: int, bottom: int, below: bytes) -> bytes:
        """Hold these rows, and return the top one. `below` is the bottom one, unless it is last.

        No node may lead from above the bottom row to below it.
        """

    def follow(self, top: int, stop: int, a_ranks: list[int], b_ranks: list[int]) -> None:
        """Take the cheapest ways on through some rows that are held, from the first row on.

        The lists have what each of a node's two ways adds to a rank.
        """

    def at_the_ends(self) -> tuple[int, list[int], list[int]]:
        """Those ways' least rank, and the least and the greatest of each kind of error."""
