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

    def moves(self, i: int, j: int) -> list[tuple[int, int, str]]:
        """Where the cheapest ways go from a cell, each with its error: S, D, I or none."""
