from coalign._engine.dag.dag import Dag
from coalign._engine.pair import Pair
from coalign._engine.tuning import Tuning
from coalign._errors import CoalignError
from coalign._limits import Limits

def optimal_score(pair: Pair, limits: Limits, tuning: Tuning | None = None) -> int: ...
def optimal_alignments(
    pair: Pair, limits: Limits, tuning: Tuning | None = None
) -> tuple[int, Dag]: ...
def several_alignments(pairs: list[Pair], limits: Limits) -> list[tuple[int, Dag] | CoalignError]:
    """The answers for the first pair and as many more as suit, without the GIL in between.

    It stops after an error, which is then the last item, or once the DAGs grow large.
    """
