"""The stretches where alignments disagree, each as a set of ties of its own."""

from itertools import islice

from coalign._digits import counted
from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M, Span
from coalign._engine.dag.minimise import cut_out
from coalign._engine.ties import Ties
from coalign._errors import InputError
from coalign._queries.columns import inner_columns, spans

_EXTREMES = ("MDI", "IDM", "DIM", "MID")


def find_regions(ties: Ties) -> list[tuple[Span, int]]:
    """Each region and its count, left to right."""
    if not ties.dag.size:  # One region with no alternatives, so that the counts still multiply.
        return [(Span(0, ABSENT, 0, len(ties.pair.a), 0, len(ties.pair.b)), 0)]
    return list(zip(ties.dag.regions, ties.dag.region_counts, strict=True))


def check_number(ties: Ties, number: int) -> int:
    """The index of the region that the views give this number."""
    total = len(ties.dag.regions)
    if not 1 <= number <= total:
        raise InputError(
            f"There is no region {number}: the pair has {counted(total, 'region')}. "
            "regions lists them, and their numbers count from 1."
        )
    return number - 1


def alternatives(ties: Ties, span: Span, count: int) -> Ties:
    """Their total is what the region's columns add to the first alignment."""
    if not count:
        return Ties(ties.pair, 0, ties.dag)
    first, last, i, a_stop, j, b_stop = span
    dag = ties.dag
    if (i, j, last) != (0, 0, dag.size - 1):
        dag.limits.require_memory(len(dag.data) * (last - first) // dag.size, "Indexing a region")
        dag = Dag(cut_out(dag.data, first, last, i, j), dag.limits, count)
    part = ties.pair.part(slice(i, a_stop), slice(j, b_stop), _local_ends(ties, span))
    steps, entry = next(dag.paths()), _entry(ties.dag, span)
    if part.scores.local:
        (rows, _), (columns, _) = spans(steps, part)
        steps, i, j = steps[inner_columns(steps, part)], i + rows, j + columns
    return Ties(part, ties.pair.score_steps(steps, i, j, entry), dag)


def _local_ends(ties: Ties, span: Span) -> tuple[str, ...]:
    """Only the first region can hold the start of the alignments, and only the last their end."""
    dag, ends = ties.dag, list[str]()
    if ties.pair.scores.local and span in (dag.regions[0], dag.regions[-1]):
        (a_start, a_stop), (b_start, b_stop) = spans(next(dag.paths()), ties.pair)
        ends += ["a_start", "b_start"] * (span.a_start + span.b_start <= a_start + b_start)
        ends += ["a_end", "b_end"] * (span.a_stop + span.b_stop >= a_stop + b_stop)
    return tuple(ends)


def _entry(dag: Dag, span: Span) -> str:
    """The run of equal steps by which the first alignment enters the region."""
    rows, columns, before, node = dag.rows, dag.columns, dag.before, span.first
    length = max(span.a_start - rows[node], span.b_start - columns[node])
    entry = next(step for step in (M, D, I) if before[step][node + 1] == node)
    while node and (entry != M or not length):  # The length of a run of M makes no difference.
        step = next(step for step in (M, D, I) if before[step][node] != ABSENT)
        if length and step != entry:
            break
        entry, tail = step, before[step][node]
        length += max(rows[node] - rows[tail], columns[node] - columns[tail])
        node = tail
    return STEPS[entry] * length


def varied(ties: Ties, most: int) -> list[str]:
    """A few paths in order. The first ones are near twins, so take the extremes too."""
    extremes = (next(ties.dag.paths(rule)) for rule in _EXTREMES)
    found = dict.fromkeys([*extremes, *islice(ties.dag.paths(), most)])
    return sorted(islice(found, most), key=lambda steps: [*map(STEPS.index, steps[::-1])])


def same_paths(x: Dag, y: Dag) -> bool:
    """A set of paths has one DAG, but for the order of its nodes. So walk back through both."""
    if x.size != y.size:
        return False
    twins = {x.size - 1: y.size - 1, ABSENT: ABSENT}
    fields = list(zip(x.before, y.before, strict=True))
    own_cells, other_cells = ((dag.rows, dag.columns) for dag in (x, y))
    for node in reversed(range(x.size)):
        twin = twins[node]
        if twin == ABSENT or [f[node] for f in own_cells] != [f[twin] for f in other_cells]:
            return False
        if any(twins.setdefault(own[node], other[twin]) != other[twin] for own, other in fields):
            return False
    return True
