from collections.abc import Sequence
from typing import final

from coalign._limits import Limits

@final
class Ranks:
    def __init__(self, dag: bytes, regions: Sequence[Sequence[int]], limits: Limits) -> None: ...
    def steps_at(self, index: int) -> str: ...
    def index_of(self, steps: str) -> int:
        """`steps` must be one of the paths."""
