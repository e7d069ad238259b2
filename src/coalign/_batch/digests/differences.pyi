from typing_extensions import disjoint_base

from coalign._batch.digests.digest import Digest
from coalign._engine.job import Job

@disjoint_base
class DifferenceDigest(Digest):
    def __init__(self, job: Job, rule: str, for_vcf: bool, with_spans: bool) -> None: ...
