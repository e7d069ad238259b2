from collections.abc import Callable, Sequence

from typing_extensions import disjoint_base

from coalign._batch.digests.digest import Digest
from coalign._engine.job import Job
from coalign._queries.statistics import Named

@disjoint_base
class BoundsDigest(Digest):
    def __init__(
        self, job: Job, stats: Sequence[Named], outcome: Callable[[bytes], object], rule: str = ...
    ) -> None:
        """`outcome` gets 64-bit numbers: whether there are ties, and each bound as two."""

@disjoint_base
class RowDigest(BoundsDigest):
    def __init__(
        self,
        job: Job,
        stats: Sequence[Named],
        pieces: Callable[[bytes], list[str]],
        rule: str | None,
    ) -> None:
        """`pieces` gives a line that is cut at the id and at any CIGAR.

        It gets the total, regions and strand, the counts, the bounds, and with a rule the spans.
        """
