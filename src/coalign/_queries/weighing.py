"""Turns statistics into weights on the edges of a DAG. Every question of them starts here."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from coalign._arguments import integer
from coalign._engine.dag.dag import STEPS, D, Dag, M
from coalign._engine.dag.margins import MarginDag
from coalign._engine.dag.unroll import shift_to_losses
from coalign._engine.dag.weights import Weigher
from coalign._engine.encode.pair import Pair
from coalign._errors import InputError, describe_error, quoted
from coalign._queries.gaps import Gap
from coalign._queries.statistics import Named, Stat, Statistic, Terms, Value, check_sequences
from coalign._scoring.numbers import exact

_BYTES_PER_NODE, _BYTES_PER_SUM, _BYTES_PER_STRETCH = 90, 150, 200
_WHOLE_TYPES = frozenset({int, bool})


class Sum(NamedTuple):
    """A path's value is the sum of its edges' `weights`, by 3 * node + step, over `divisor`."""

    weights: list[int]
    divisor: int = 1

    def value(self, total: int) -> Value:
        return total // self.divisor if total % self.divisor == 0 else Fraction(total, self.divisor)


class Weighing:
    """A DAG that is split as far as these statistics need, to be sums over its edges."""

    def __init__(self, pair: Pair, dag: Dag, stats: Sequence[Stat]) -> None:
        self._pair, self.limits, self.weigher = pair, dag.limits, Weigher(dag.limits)
        self.weigher.take(dag.data, pair, max(map(split_for, stats)))
        self._node_bytes = _BYTES_PER_NODE + len(stats) * _BYTES_PER_SUM

    @cached_property
    def _split(self) -> tuple[Dag, "memoryview[int]"]:
        self.limits.require_memory(self.weigher.size * self._node_bytes, "Weighing the ties")
        data, copies = self.weigher.nodes_and_copies()
        return Dag(data, self.limits), memoryview(copies).cast("i")

    @property
    def dag(self) -> Dag:
        return self._split[0]

    @property
    def originals(self) -> Sequence[int]:
        """The node that each one is a copy of."""
        return self._split[1][::3] or range(self.dag.size)

    @property
    def following(self) -> Sequence[int]:
        return self._split[1][1::3]

    def weigh(self, stat: Named) -> Weigher:
        self.weigher.weigh(
            stat.top, stat.bottom, *check_sequences(stat, self._pair.a, self._pair.b)
        )
        return self.weigher

    def by_terms(self, stat: Named, terms: Terms) -> Sum:
        _ = self.dag  # which checks the memory
        return Sum(self.weigh(stat._replace(top=terms, bottom=None)).weights())

    def by_functions(self, stat: Statistic) -> Sum:
        values: list[Value] = [0] * (3 * self.dag.size)
        if stat.pair:
            self._add_pairs(stat, stat.pair, values)
        if stat.gap:
            self._add_gaps(stat, stat.gap, values)
        if _WHOLE_TYPES.issuperset(map(type, values)):
            return Sum(values)  # type: ignore[arg-type]
        divisor = math.lcm(*{value.denominator for value in values})
        return Sum([x.numerator * (divisor // x.denominator) for x in values], divisor)

    def above_least(self, weights: Iterable[int], sign: int = 1) -> tuple[int, MarginDag]:
        """The least total, and what each edge adds to that. A `sign` of -1 turns both around."""
        losses = [sign * weight for weight in weights]
        least = shift_to_losses(self.dag.data, losses, self.limits)
        return sign * least, MarginDag(self.dag.data, losses, 0, self.limits)

    def _add_pairs(
        self, stat: Statistic, function: Callable[..., Any], values: list[Value]
    ) -> None:
        a, b, dag = self._pair.a, self._pair.b, self.dag
        rows, columns = dag.rows, dag.columns
        # Edges out of one node overlap, so each goes on from the longest so far.
        longest: dict[int, int] = {}
        sums: dict[tuple[int, int, int], Value] = {}  # Copies of a node ask the same again.
        for head, tail in enumerate(dag.before[M]):
            if tail >= 0:
                known, longest[tail] = longest.get(tail, 0), head
                stretch = i, j, stop = rows[known or tail], columns[known or tail], rows[head]
                if stretch not in sums:
                    places = range(i, stop), range(j, j + stop - i)
                    sums[stretch] = _sum(stat, function, a[i:stop], b[j : j + stop - i], *places)
                    if len(sums) % 1024 == 0:
                        needed = dag.size * self._node_bytes + len(sums) * _BYTES_PER_STRETCH
                        self.limits.require_memory(needed, "Weighing the ties")
                        self.limits.report("Weighing the pairs", head, dag.size)
                values[3 * head] = values[3 * known] + sums[stretch]

    def _add_gaps(self, stat: Statistic, function: Callable[..., Any], values: list[Value]) -> None:
        """A gap's value goes on the edges into its first node, or on its own out of the source."""
        pair, dag, originals, following = self._pair, self.dag, self.originals, self.following
        rows, columns, ends = dag.rows, dag.columns, self._split[1][2::3]
        copy_of = dict(zip(originals, range(dag.size), strict=True))

        def value_of(step: int, start: int, end: int) -> Value:
            if self.weigher.is_overhang(start, step):
                return 0
            gap = Gap(STEPS[step], rows[start], rows[end], columns[start], columns[end])
            letters = (
                pair.a[gap.a_start : gap.a_stop] if step == D else pair.b[gap.b_start : gap.b_stop]
            )
            return _sum(stat, function, [gap], [letters])

        latest: tuple[int, Value] = 0, 0
        for tail, step, head in dag.edges(0, dag.size - 1):
            after = following[head]
            if tail == 0 and step != M:
                values[3 * head + step] += value_of(
                    step, 0, copy_of[ends[head]] if after == step else head
                )
            if after not in (M, step):
                if latest[0] != head:
                    latest = head, value_of(after, head, copy_of[ends[head]])
                values[3 * head + step] += latest[1]


def split_for(stat: Stat) -> int:
    """As `Weigher.take` has it."""
    return bool(stat.top.gap) if isinstance(stat, Named) else 2 * bool(stat.gap)


def _sum(stat: Statistic, function: Callable[..., Any], *arguments: Sequence[Any]) -> Value:
    """The function's values added up, where `arguments` has a sequence for each of its own."""

    def call(k: int) -> str:
        own = [each[k] for each in arguments]
        if len(own) == 2:
            return f"The statistic {quoted(stat.name)}, for {own[0]}"
        return "The statistic {}, for the pair a[{}]={} and b[{}]={}".format(
            *map(quoted, (stat.name, own[2], own[0], own[3], own[1]))
        )

    answers: list[Any] = []
    try:
        answers.extend(map(function, *arguments))
        if len(answers) < len(arguments[0]):
            raise StopIteration  # which `map` took for its own end
    except Exception as error:
        raise InputError(f"{call(len(answers))}, raised {describe_error(error)}.") from error
    if not _WHOLE_TYPES.issuperset(map(type, answers)):
        for k, answer in enumerate(answers):
            if (value := number(answer)) is None:
                raise InputError(
                    f"{call(k)}, gave {quoted(answer)}. "
                    "It must return a bool or a finite number, such as 0 for what does not count."
                )
            answers[k] = value
    total: Value = sum(answers)
    return total


def number(value: Any) -> Value | None:
    """Exactly, if it is a bool or anything that a score may be."""
    if type(value).__name__ in ("bool", "bool_"):  # NumPy's too
        return int(value)
    try:
        return _exact(value) if (whole := integer(value)) is None else whole
    except (InputError, TypeError):
        return None


@lru_cache(maxsize=4096, typed=True)  # Reading a float is slow, and most functions repeat a few.
def _exact(value: object) -> Fraction:
    return exact(value, "")
