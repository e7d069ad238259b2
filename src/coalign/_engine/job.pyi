from typing import Any

from coalign._engine.dag.dag import Dag
from coalign._engine.dag.margins import MarginDag
from coalign._engine.encode.pair import Pair
from coalign._engine.runtime.tuning import Tuning
from coalign._limits import Limits

def optimal_score(
    pair: Pair, limits: Limits, tuning: Tuning | None = None, floor: int | None = None
) -> int:
    """If the optimum is below `floor`, the answer is only some score that is."""

def optimal_alignments(
    pair: Pair, limits: Limits, tuning: Tuning | None = None
) -> tuple[int, Dag]: ...
def alignments_within(
    pair: Pair, margin: int, limits: Limits, tuning: Tuning | None = None
) -> tuple[int, MarginDag]: ...
def several_answers(
    pairs: list[Pair], limits: Limits, floors: list[int] | None = None
) -> list[Any]:
    """The answers for the first pair and as many more as suit, without the GIL in between.

    They are those of `optimal_alignments` or, with `floors`, of `optimal_score`.
    It stops after an error, which is then the last item, or once the DAGs grow large.
    """
