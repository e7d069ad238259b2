"""A whole batch's answer. Each pair breaks its tie by itself, so the extremes add up."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from coalign._engine.ties import Ties
from coalign._queries.extremes import bounds
from coalign._queries.statistics import Named, Value

# Whether a pair has ties, and the bounds of each statistic. None if it has no alignment.
Outline = tuple[bool, tuple[tuple[Value, Value], ...]] | None


def outline(stats: Sequence[Named], ties: Ties) -> Outline:
    return (ties.count > 1, tuple(bounds(ties, stat) for stat in stats)) if ties.dag.data else None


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

    def add(self, found: Outline | Exception, times: int = 1) -> None:
        self.pairs += times
        if found is None:
            self.without_alignments += times
        elif isinstance(found, Exception):
            self.failed += times
        else:
            self.with_ties += times * found[0]
            for total, (least, greatest) in zip(self.statistics.values(), found[1], strict=True):
                total.least += times * least
                total.greatest += times * greatest
                total.in_every_tie += times * (least > 0)
                total.in_some_tie += times * (greatest > 0)
