from coalign._limits import Limits

def find_regions(dag: bytes) -> list[tuple[int, int, int, int]]:
    """The fields of a `Span` for each region, left to right."""

def count_paths(dag: bytes, limits: Limits) -> int: ...
def count_region(dag: bytes, first: int, last: int, limits: Limits) -> int: ...
def product_tree(factors: list[int]) -> list[list[int]]:
    """The factors, then their products in pairs, and so on up to one."""
