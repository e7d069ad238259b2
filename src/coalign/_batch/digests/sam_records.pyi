from collections.abc import Callable

from typing_extensions import disjoint_base

from coalign._batch.digests.digest import Digest
from coalign._engine.job import Job

@disjoint_base
class SamDigest(Digest):
    def __init__(
        self, job: Job, rule: str, reference: str, last_tags: Callable[[bytes], str]
    ) -> None:
        """`last_tags` ends a line, given its total, rank and counts as 64-bit numbers."""
