from collections.abc import Iterator
from typing import Self, final

def has_path(dag: bytes, steps: str) -> bool: ...

@final
class Paths(Iterator[str]):
    """The steps of each path, trying steps from the sink in `priority` order."""

    def __init__(self, dag: bytes, priority: str, start: str | None = None) -> None: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> str: ...

def first_from_the_start(dag: bytes) -> str:
    """The path that prefers M, then D, then I from its first step."""

def longest_end_insertion(dag: bytes) -> int:
    """The most letters of b that some path has before the start of a, or after its end."""

def pairs_any(dag: bytes) -> bool:
    """Whether some path has an M."""
