"""A whole batch's answer. Each pair breaks its tie by itself, so the extremes add up."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from coalign._engine.ties import Ties
from coalign._queries.extremes import bounds
from coalign._queries.statistics import Named, Value


@dataclass(frozen=True, eq=False)  # Reads share these, and are then quick to count.
class Outline:
    has_ties: bool
    bounds: tuple[tuple[Value, Value], ...]  # of each statistic


def outline(stats: Sequence[Named], ties: Ties) -> Outline | None:
    """None if there is no alignment."""
    if not ties.dag.data:
        return None
    return Outline(ties.count > 1, tuple(bounds(ties, stat) for stat in stats))


@dataclass
class Total:
    least: Value = 0
    greatest: Value = 0
    in_every_tie: int = 0  # the pairs whose value is above 0
    in_some_tie: int = 0


@dataclass
class Totals:
    statistics: dict[str, Total] = field(default_factory=dict)
    pairs: int = 0
    with_ties: int = 0
    failed: int = 0
    without_alignments: int = 0
    set_aside: int = 0  # These alone are not among the pairs.

    def add(self, found: Outline | None, times: int) -> None:
        self.pairs += times
        if found is None:
            self.without_alignments += times
            return
        self.with_ties += times * found.has_ties
        for total, (least, greatest) in zip(self.statistics.values(), found.bounds, strict=True):
            total.least += times * least
            total.greatest += times * greatest
            total.in_every_tie += times * (least > 0)
            total.in_some_tie += times * (greatest > 0)
