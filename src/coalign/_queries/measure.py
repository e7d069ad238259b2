"""The value of a statistic for one alignment, which is a DAG with one path."""

from array import array
from itertools import groupby

from coalign._engine.dag.dag import ABSENT, STEPS, Dag
from coalign._engine.encode.pair import Pair
from coalign._engine.ties import Ties
from coalign._limits import Limits
from coalign._queries.extremes import bounds
from coalign._queries.statistics import Stat, Value

_NO_LIMITS = Limits(None, None)


def measure(pair: Pair, steps: str, stat: Stat) -> Value:
    nodes, i, j = array("i", [0, 0, ABSENT, ABSENT, ABSENT]), 0, 0
    for tail, (step, run) in enumerate(groupby(steps)):
        length = len(list(run))
        i, j = i + length * (step != "I"), j + length * (step != "D")
        nodes.extend([i, j, *(tail if each == step else ABSENT for each in STEPS)])
    return bounds(Ties(pair, 0, Dag(nodes.tobytes(), _NO_LIMITS)), stat)[0]
