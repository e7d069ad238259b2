"""Builds a DAG from a rule that gives the edges into each node."""

from array import array
from collections.abc import Callable, Hashable, Iterable
from heapq import heappop, heappush
from typing import TypeVar

from coalign._engine.dag.dag import ABSENT, FIELDS, D, Dag, I
from coalign._engine.dag.minimise import minimised
from coalign._limits import Limits

_BYTES_PER_NODE = 100
_State = TypeVar("_State", bound=Hashable)
_Rule = Callable[[int, int, _State], Iterable[tuple[int, int, _State]]]


def unfold(sink: tuple[int, int], state: _State, edges_into: _Rule[_State], limits: Limits) -> Dag:
    """Walk back from the sink, and build the DAG of the paths that reach cell (0, 0).

    `edges_into(i, j, state)` gives the step and the length of each edge into that node, with the
    state that it comes from.
    """
    return Dag(minimised(draft(sink, state, edges_into, limits)), limits)


def draft(sink: tuple[int, int], state: _State, edges_into: _Rule[_State], limits: Limits) -> bytes:
    """A node for each call of `edges_into`, in the opposite order."""
    nodes = array("i")  # last node first
    queue = [(-sink[0], -sink[1])]
    # For each queued cell and state, the places in `nodes` that wait for that node's number.
    waiting: dict[tuple[int, int], dict[_State, list[int]]] = {sink: {state: []}}
    count = 0
    while queue:
        i, j = (-coordinate for coordinate in heappop(queue))
        for state, places in waiting.pop((i, j)).items():
            for place in places:
                nodes[place] = count
            for step, length, earlier in edges_into(i, j, state):
                cell = i - length * (step != I), j - length * (step != D)
                if cell not in waiting:
                    waiting[cell] = {}
                    heappush(queue, (-cell[0], -cell[1]))
                waiting[cell].setdefault(earlier, []).append(len(nodes) + I - step)
            nodes.extend((ABSENT, ABSENT, ABSENT, j, i))
            count += 1
            if count % 4096 == 0:
                limits.require_memory(count * _BYTES_PER_NODE, "The graph of ties")
                limits.report("Tracing", sink[0] - i, sink[0])
    nodes.reverse()
    for field in range(2, FIELDS):
        numbers = (ABSENT if n == ABSENT else count - 1 - n for n in nodes[field::FIELDS])
        nodes[field::FIELDS] = array("i", numbers)
    return nodes.tobytes()
