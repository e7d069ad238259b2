from typing import Any

from typing_extensions import disjoint_base

from coalign._engine.job import Job
from coalign._io.reads import Reads

@disjoint_base
class Digest:
    """It serves one chunk. `job` must come from `for_a_chunk`."""

    def __init__(self, job: Job, rule: str) -> None: ...
    def run(self, reads: Reads) -> tuple[list[Any], list[int]]:
        """An outcome for each read, and the indexes of those that are not finished.

        These have their `Ties`, or their score if that is too low, or else None.
        """

    @property
    def tied(self) -> int:
        """How many of the outcomes are of reads with ties."""

    @property
    def longest_overrun(self) -> int:
        """Their `longest_end_insertion`."""
