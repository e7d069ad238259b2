"""The DAG as a networkx graph, and back.

The DAG is first expanded, so that each edge is one step.

Under linear gaps, a node of the graph is a node of the DAG. Under affine gaps, a step's score
depends on the step before it, so a node of the graph is an edge of the DAG: a cell together with
the step that entered it.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from coalign._engine.dag.dag import ABSENT, ALL_TIES, EVERY_NEXT_STEP, STEPS, D, Dag, I, M
from coalign._engine.dag.expand import expand, expanded_size
from coalign._engine.pair import Pair
from coalign._errors import InputError
from coalign._results.shares import paths_around

if TYPE_CHECKING:
    import networkx

Node = tuple[Any, ...]
Graph: TypeAlias = "networkx.DiGraph[Node]"

_BYTES_PER_NODE, _BYTES_PER_EDGE = 1000, 450


class _Edge(NamedTuple):
    """An edge of the graph: `step` out of the node `leaving` of the DAG, after `previous`."""

    tail: Node
    head: Node
    leaving: int
    step: int
    heads: list[int]  # the DAG's nodes that the step can lead to
    previous: int | None  # None under linear gaps and at the source, where it makes no difference


class _Layout:
    """Names the graph's nodes and lists its edges."""

    def __init__(self, pair: Pair, dag: Dag) -> None:
        self._affine = pair.scores.affine
        _require_memory(dag, self._affine)
        self.dag = dag = expand(dag)
        rows, columns, n, m = dag.rows, dag.columns, len(pair.a), len(pair.b)
        self._heads: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for tail, step, head in dag.edges(0, dag.size - 1):
            self._heads[tail, step].append(head)
        names: dict[Hashable, Node]
        if self._affine:
            names = {"source": (0, 0, "start"), "sink": (n, m, "end" if n or m else "start")}
            for tail, step in self._heads:
                names[tail, step] = (
                    rows[tail] + (step != I),
                    columns[tail] + (step != D),
                    STEPS[step],
                )
        else:
            names = {node: (rows[node], columns[node]) for node in range(1, dag.size - 1)}
            names |= {"source": (0, 0), "sink": (n, m)}
        self._names = _numbered(names) if n or m else names
        self.source, self.sink = self._names["source"], self._names["sink"]

    def edges(self) -> Iterator[_Edge]:
        names, before, last = self._names, self.dag.before, self.dag.size - 1
        for (node, step), heads in self._heads.items():
            if not self._affine:
                for head in heads:
                    ends = names[node or "source"], names["sink" if head == last else head]
                    yield _Edge(*ends, node, step, [head], None)
                continue
            name = self.sink if heads == [last] else names[node, step]
            if node == 0:
                yield _Edge(self.source, name, node, step, heads, None)
            for previous, field in enumerate(before):
                if field[node] != ABSENT:
                    yield _Edge(names[field[node], previous], name, node, step, heads, previous)


def _numbered(names: dict[Hashable, Node]) -> dict[Hashable, Node]:
    """Add a serial number to every name if a filter has left two nodes with the same one."""
    if len(set(names.values())) == len(names):
        return names
    seen: Counter[Node] = Counter()
    for key, name in names.items():
        names[key] = (*name, seen[name])
        seen[name] += 1
    return names


def _require_memory(dag: Dag, affine: bool) -> None:
    joins = 2 * dag.size - array("i", dag.data).count(ABSENT)
    count_bytes = 3 * joins * dag.count.bit_length() // 7

    def needed(nodes: int) -> int:
        edges = nodes + joins
        return _BYTES_PER_NODE * (edges if affine else nodes) + _BYTES_PER_EDGE * edges

    # The first is quick to work out, and refuses the largest graphs.
    dag.limits.require_memory(needed(dag.size), "The networkx graph")
    each_count = dag.count.bit_length() // 7
    nodes = expanded_size(dag)
    dag.limits.require_memory(
        needed(nodes) + nodes * each_count + count_bytes, "The networkx graph"
    )


def to_networkx(pair: Pair, dag: Dag) -> Graph:
    layout = _Layout(pair, dag)
    dag = layout.dag
    import networkx

    graph: Graph = networkx.DiGraph(source=layout.source, sink=layout.sink)
    graph.add_node(layout.source)
    into, out_of = paths_around(dag, 0, dag.size - 1)
    before, score_of = dag.before, cache(pair.scores.number)
    for done, (tail, head, node, step, heads, previous) in enumerate(layout.edges(), 1):
        entered = node if previous is None else before[previous][node]
        total = pair.score_steps(STEPS[step], tail[0], tail[1], STEPS[previous or M])
        count = into[entered] * sum(out_of[each] for each in heads)
        graph.add_edge(tail, head, step=STEPS[step], score=score_of(total), count=count)
        if done % 16384 == 0:
            dag.limits.report("Building the graph", node, dag.size)
    graph.add_node(layout.sink)
    return graph


def from_networkx(pair: Pair, dag: Dag, graph: Graph) -> Dag:
    if not hasattr(graph, "has_edge") or not graph.is_directed():
        raise InputError(
            f"restrict needs an edited copy of .graph(), not {type(graph).__name__}. "
            "For a list of nodes, pass graph.subgraph(nodes)."
        )
    layout = _Layout(pair, dag)
    dag = layout.dag
    masks = array("H", [ALL_TIES]) * dag.size
    foreign = set(graph.edges())
    for tail, head, node, step, heads, previous in layout.edges():
        foreign.discard((tail, head))
        if graph.has_edge(tail, head):
            continue
        if previous is not None:
            masks[node] &= ~(1 << previous << 3 * step)
        else:
            for each in heads:
                masks[each] &= ~(EVERY_NEXT_STEP << step)
    if foreign:
        raise InputError(
            f"The edge {next(iter(foreign))} is not in this result's graph. restrict takes a "
            "copy of .graph() from which nodes or edges were removed, and none added or renamed."
        )
    return dag.refine(masks.tobytes()) if layout.source in graph else Dag(b"", dag.limits)
