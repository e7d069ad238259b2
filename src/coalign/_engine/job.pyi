from fractions import Fraction
from typing import final

from coalign._engine.encode.encode import Strands
from coalign._engine.encode.strands import Strand
from coalign._engine.runtime.tuning import Tuning
from coalign._engine.ties import Ties
from coalign._limits import MAX_CELLS as MAX_CELLS
from coalign._limits import MAX_MEMORY as MAX_MEMORY
from coalign._limits import Amount, Limits, Progress
from coalign._scoring.rules import Rules
from coalign._scoring.scoring import ScoreOptions, Scoring

@final
class Job:
    """How to align, checked once."""

    def __init__(
        self,
        scoring: Scoring | str | None,
        scores: ScoreOptions,
        strand: Strand = "+",
        max_memory: Amount = ...,
        max_cells: Amount = ...,
        progress: Progress | None = None,
        margin: Fraction | None = None,
        tuning: Tuning | None = None,
    ) -> None: ...
    @property
    def rules(self) -> Rules: ...
    @property
    def limits(self) -> Limits: ...
    @property
    def strand(self) -> Strand: ...
    @property
    def margin(self) -> Fraction | None: ...
    def for_a_chunk(self, progress: Progress | None, least_score: Fraction | None = None) -> Job:
        """A copy that shares the batch's index. A pair that scores less may get an empty DAG."""

    def once(self, a: object, b: object, traced: bool = True) -> Ties:
        """Encode and solve the job's only pair, and then take down any bar of its own."""

    def encode(self, a: object, b: object) -> Strands: ...
    def solve(self, chunk: list[Strands], traced: bool = True) -> list[Ties | Exception]:
        """The first pair and as many more as suit, without the GIL in between.

        It stops after an error, which is then the last item, or once the DAGs grow large.
        Without `traced`, it finds only the totals, and leaves the DAGs empty.
        """

    def solve_one(self, strands: Strands, traced: bool = True) -> Ties:
        """A chunk of one, whose error is raised."""
