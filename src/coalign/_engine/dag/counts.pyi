from typing_extensions import disjoint_base

from coalign._limits import Limits

@disjoint_base
class CountedNodes:
    """The part of a `Dag` that every short pair needs, compiled so that it is quick to make."""

    def __init__(self, data: bytes, limits: Limits, count: int | None = None) -> None: ...
    @property
    def data(self) -> bytes: ...
    @property
    def limits(self) -> Limits: ...
    @property
    def known_count(self) -> int | None: ...
    @property
    def count(self) -> int: ...

def find_regions(dag: bytes) -> list[tuple[int, ...]]:
    """The fields of a `Span` for each region, left to right."""

def count_region(dag: bytes, first: int, last: int, limits: Limits) -> int: ...
def product_tree(factors: list[int]) -> list[list[int]]:
    """The factors, then their products in pairs, and so on up to one."""
