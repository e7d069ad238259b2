"""One pair's ties in a few numbers, as a row of a table."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from coalign._engine.ties import Ties
from coalign._errors import InputError, quoted
from coalign._queries.extremes import bounds
from coalign._queries.statistics import Stat, Value, named
from coalign._scoring.numbers import nearest


def summary(ties: Ties, stats: Iterable[Stat]) -> dict[str, Any]:
    """A margin couples the regions, so the count at each score takes their place."""
    pair = ties.pair
    return {
        "a_id": pair.names[0],
        "b_id": pair.names[1],
        "score": pair.scores.number(ties.total),
        "count": ties.count,
        **(
            {"counts": counts_by_score(ties)} if ties.within else {"regions": len(ties.dag.regions)}
        ),
        **_ranges(ties, stats),
        **({"strand": pair.strand} if ties.stranded else {}),
        "error": None,
    }


def counts_by_score(ties: Ties) -> dict[int | float | Fraction, int]:
    """Scores that would share a float stay fractions."""
    counts = ties.counts
    uses = Counter(map(nearest, counts))
    return {nearest(x) if uses[nearest(x)] == 1 else x: n for x, n in counts.items()}


def _ranges(ties: Ties, stats: Iterable[Stat]) -> dict[str, int | float | None]:
    """`NAME_min` and `NAME_max`, for identity and these. They are None if no alignment is left."""
    by_name: dict[str, Stat] = {"identity": named("identity")}
    for stat in stats:
        if by_name.setdefault(stat.name, stat) != stat:
            raise InputError(
                f"Two statistics are named {quoted(stat.name)}, and would share their columns. "
                "Give each its own: Statistic(..., name=...)."
            )
    columns: dict[str, int | float | None] = {}
    for name, stat in by_name.items():
        both = map(as_cell, bounds(ties, stat)) if ties.dag.data else (None, None)
        columns[f"{name}_min"], columns[f"{name}_max"] = both
    return columns


def as_cell(value: Value) -> int | float:
    return value if isinstance(value, int) else value.numerator / value.denominator
