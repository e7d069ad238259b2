"""The DAG as a networkx graph, and back.

The DAG is first expanded, so that each edge is one step.

Under linear gaps, a node of the graph is a node of the DAG. Under affine gaps, a step's score
depends on the step before it, so a node of the graph is an edge of the DAG: a cell together with
the step that entered it.

Under two pieces or a function, the score depends on the whole gap. Then each node of the DAG is
split by the rest of the gap that follows it, and a gap's first step has all of its score.
"""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any, TypeAlias

from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M
from coalign._engine.dag.expand import expand, expanded_size
from coalign._engine.dag.overhangs import overhang_marks
from coalign._engine.dag.unfold import draft
from coalign._engine.encode.pair import Pair
from coalign._engine.ties import Ties
from coalign._errors import InputError
from coalign._queries.shares import paths_around
from coalign._queries.statistics import named
from coalign._queries.weighing import Weighing

if TYPE_CHECKING:
    import networkx

Node = tuple[Any, ...]
_Split = tuple[int, int, int]  # a node, the step after it, and the length of that gap
Graph: TypeAlias = "networkx.DiGraph[Node]"

_BYTES_PER_NODE, _BYTES_PER_EDGE = 1000, 450


class _Layout:
    """Names the graph's nodes and lists its edges."""

    def __init__(self, pair: Pair, dag: Dag) -> None:
        self._affine = pair.scores.affine
        _require_memory(dag, self._affine)
        dag, self._whole_runs = expand(dag), pair.scores.whole_runs
        if self._whole_runs:
            dag, gaps_after = _split_by_gaps(dag)
        self.dag, rows, columns, n, m = dag, dag.rows, dag.columns, len(pair.a), len(pair.b)
        self._heads: defaultdict[tuple[int, int, int], tuple[int, ...]] = defaultdict(tuple)
        for tail, step, head in dag.edges(0, dag.size - 1):
            rest = _rest(step, *gaps_after[head]) if self._whole_runs else 0
            self._heads[tail, step, rest] += (head,)
        names: dict[Hashable, Node]
        if self._affine:
            names = {"source": (0, 0, "start"), "sink": (n, m, "end" if n or m else "start")}
            for tail, step, rest in self._heads:
                cell = rows[tail] + (step != I), columns[tail] + (step != D)
                names[tail, step, rest] = (*cell, STEPS[step])
        else:
            names = {node: (rows[node], columns[node]) for node in range(1, dag.size - 1)}
            names |= {"source": (0, 0), "sink": (n, m)}
        self._names = _numbered(names) if n or m else names
        self.source, self.sink = self._names["source"], self._names["sink"]

    def edges(self) -> Iterator[tuple[Node, Node, int, int, tuple[int, ...], int | None, int]]:
        """Yield (tail, head, node, step, heads, previous, rest) for each edge of the graph.

        It is `step` out of the DAG's `node`, which can lead to its `heads`. `previous` is the step
        before, and `rest` the steps left in its gap; they are None and 0 where they do not matter.
        """
        names, before, last = self._names, self.dag.before, self.dag.size - 1
        for (node, step, rest), heads in self._heads.items():
            if not self._affine:
                for head in heads:
                    name = names["sink" if head == last else head]
                    yield names[node or "source"], name, node, step, (head,), None, 0
                continue
            name = self.sink if heads == (last,) else names[node, step, rest]
            if node == 0:
                yield self.source, name, node, step, heads, None, rest
            for previous, field in enumerate(before):
                if field[node] != ABSENT:
                    earlier = _rest(previous, step, rest) if self._whole_runs else 0
                    tail = names[field[node], previous, earlier]
                    yield tail, name, node, step, heads, previous, rest


def _rest(step: int, following: int, length: int) -> int:
    """The steps that are left in a gap, with this one, if `length` steps `following` come next."""
    return 0 if step == M else length + 1 if step == following else 1


def _split_by_gaps(dag: Dag) -> tuple[Dag, list[tuple[int, int]]]:
    """The same paths, with the step after each node and the length of that gap."""
    before, gaps_after = dag.before, []

    def edges_into(i: int, j: int, state: _Split) -> Iterator[tuple[int, int, _Split]]:
        node, following, length = state
        gaps_after.append((following, length))
        for step in (M, D, I):
            if (tail := before[step][node]) != ABSENT:
                yield step, 1, (tail, step, _rest(step, following, length)) if tail else (0, M, 0)

    if dag.size:
        sink = dag.rows[-1], dag.columns[-1]
        dag = Dag(draft(sink, (dag.size - 1, M, 0), edges_into, dag.limits), dag.limits)
        _require_memory(dag, True)
    return dag, gaps_after[::-1]


def _numbered(names: dict[Hashable, Node]) -> dict[Hashable, Node]:
    """Add a serial number to every name if two nodes have the same one, as after a filter."""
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


def to_networkx(ties: Ties, number: Callable[[int], object]) -> Graph:
    """`number` turns a total into what an edge has as its score."""
    layout = _Layout(ties.pair, ties.dag)
    pair, dag = ties.pair, layout.dag
    import networkx

    graph: Graph = networkx.DiGraph(source=layout.source, sink=layout.sink)
    graph.add_node(layout.source)
    into, out_of = paths_around(dag, 0, dag.size - 1)
    before, score_of, overhangs = dag.before, cache(number), overhang_marks(dag.data, pair)
    (a_codes, b_codes), pair_score = pair.codes, pair.scores.pair
    for done, (tail, head, node, step, heads, previous, rest) in enumerate(layout.edges(), 1):
        entered = node if previous is None else before[previous][node]
        i, j, name = tail[0], tail[1], STEPS[step]
        if step == M:
            total = pair_score(a_codes[i], b_codes[j])
        elif overhangs[node] >> step & 1:
            total = 0
        elif rest:
            total = 0 if step == previous else pair.gap_score(name, i, j, rest)
        else:
            total = pair.gap_steps(name, i, j)[step == previous]
        count = into[entered] * sum(map(out_of.__getitem__, heads))
        graph.add_edge(tail, head, step=name, score=score_of(total), count=count)
        if done % 16384 == 0:
            dag.limits.report("Building the graph", node, dag.size)
    graph.add_node(layout.sink)
    return graph


def from_networkx(ties: Ties, graph: Graph) -> Ties:
    if not hasattr(graph, "has_edge") or not graph.is_directed():
        raise InputError(
            f"restrict needs an edited copy of .graph(), not {type(graph).__name__}. "
            "For a list of nodes, pass graph.subgraph(nodes)."
        )
    layout = _Layout(ties.pair, ties.dag)
    dag = layout.dag
    removed: set[tuple[int, int, int]] = set()  # a node, the step into it, and the step after it
    foreign = set(graph.edges())
    for tail, head, node, step, heads, previous, _ in layout.edges():
        foreign.discard((tail, head))
        if graph.has_edge(tail, head):
            continue
        if previous is not None:
            removed.add((node, previous, step))
        else:
            removed.update(product(heads, [step], (M, D, I)))
    if foreign:
        raise InputError(
            f"The edge {next(iter(foreign))} is not in this result's graph. restrict takes a "
            "copy of .graph() from which nodes or edges were removed, and none added or renamed."
        )
    if layout.source not in graph or not dag.size:
        return ties.narrowed(Dag(b"", dag.limits))
    weighing = Weighing(ties.pair, dag, [named("gap_opens")])  # which splits by the next step
    nodes = zip(weighing.originals, weighing.following, strict=True)
    least, paths = weighing.above_least(
        (x, step, y) in removed for x, y in nodes for step in (M, D, I)
    )
    return ties.narrowed(Dag(b"", dag.limits) if least else paths.at(0))
