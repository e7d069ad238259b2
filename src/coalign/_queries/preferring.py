"""Keeps the paths whose gaps a function likes best.

The function sees whole gaps, and one gap can cross many edges. So each node weighs every gap that
can end there, and remembers where the best ones start.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from numbers import Integral

from coalign._engine.dag.dag import ABSENT, STEPS, D, Dag, I, M
from coalign._engine.dag.unfold import unfold
from coalign._engine.encode.pair import Pair
from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted
from coalign._queries.gaps import Gap
from coalign._scoring.gaps import place_of
from coalign._scoring.numbers import Number, exact

GapKey = Callable[[Gap], Number]
_Sum = int | Fraction
# A node, the step that follows it, and where that gap may start if it does not start here.
_State = tuple[int, int, tuple[int, ...]]

_BYTES_PER_NODE, _BYTES_PER_START = 700, 40


def keep_preferred(ties: Ties, key: GapKey) -> Ties:
    if not callable(key):
        raise InputError(f"prefer_gaps needs a function from a Gap to a number, not {quoted(key)}.")
    if not (dag := ties.whole).size:
        return ties
    sums, starts = _best_sums(ties.pair, dag, key)
    rows, columns, before = dag.rows, dag.columns, dag.before

    def edges_into(i: int, j: int, state: _State) -> Iterator[tuple[int, int, _State]]:
        node, following, allowed = state
        steps = {following: allowed[allowed[0] == node :]} if allowed else {}
        if not allowed or allowed[0] == node:
            others = _by_other_steps(sums[node], following)
            best = max(others.values())
            steps |= {s: starts.get((node, s), ()) for s, total in others.items() if total == best}
        for step, earlier in steps.items() if node else ():
            if earlier or step == M:
                tail = before[step][node]
                length = max(i - rows[tail], j - columns[tail])
                yield step, length, (tail, step, earlier)

    start: _State = dag.size - 1, M, ()
    return ties.narrowed(unfold((rows[-1], columns[-1]), start, edges_into, dag.limits))


def _by_other_steps(sums: dict[int, _Sum], following: int) -> dict[int, _Sum]:
    """A gap starts only after a different step."""
    return {step: total for step, total in sums.items() if following == M or step != following}


def _best_sums(
    pair: Pair, dag: Dag, key: GapKey
) -> tuple[list[dict[int, _Sum]], dict[tuple[int, int], tuple[int, ...]]]:
    """For each node and last step, the best sum, and the nodes where its last gap may start."""
    rows, columns, before, held = dag.rows, dag.columns, dag.before, dag.size * _BYTES_PER_NODE
    dag.limits.require_memory(held, "Weighing the gaps")
    # The nodes where a gap can end: some other step follows, or none.
    ends = {D: {*before[M], *before[I], dag.size - 1}, I: {*before[M], *before[D], dag.size - 1}}
    sums: list[dict[int, _Sum]] = [{M: 0}]
    starts, weighed = {}, 0
    for node in range(1, dag.size):
        sums.append({} if before[M][node] == ABSENT else {M: max(sums[before[M][node]].values())})
        for step in (D, I):
            totals, start = {}, before[step][node] if node in ends[step] else ABSENT
            while start != ABSENT:
                if others := _by_other_steps(sums[start], step):
                    gap = Gap(STEPS[step], rows[start], rows[node], columns[start], columns[node])
                    totals[start] = max(others.values()) + _worth(gap, pair, key)
                start, weighed = before[step][start], weighed + 1
                if weighed % 16384 == 0:
                    dag.limits.require_memory(held, "Weighing the gaps")
                    dag.limits.report("Weighing the gaps", node, dag.size)
            if totals:
                best = sums[node][step] = max(totals.values())
                starts[node, step] = tuple(start for start in totals if totals[start] == best)
                held += len(starts[node, step]) * _BYTES_PER_START
    return sums, starts


def _worth(gap: Gap, pair: Pair, key: GapKey) -> _Sum:
    position, row = (gap.b_start, pair.b) if gap.step == "D" else (gap.a_start, pair.a)
    if place_of(gap.step, position, len(row)) in pair.scores.overhangs:
        return 0
    value = key(gap)
    if isinstance(value, Integral) or type(value).__name__ in ("bool", "bool_"):  # NumPy's too
        return int(value)
    return exact(value, f"key({gap})")
