"""The rows of batch, stats and regions. Spans are as in Python: from 0, and without their stop."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from coalign._digits import to_digits
from coalign._errors import unknown
from coalign._io.names import reference_name
from coalign._io.scores import score_value
from coalign._io.tables import Row
from coalign._io.tsv import tsv_line
from coalign._queries.statistics import STATS
from coalign._results.alignments import Alignments
from coalign._results.inside import best_of, pair_of, ties_of
from coalign._results.near import NearOptimal
from coalign._results.regions import Region
from coalign._results.result import Result
from coalign._scoring.numbers import show

SPANS = ("a_start", "a_stop", "b_start", "b_stop")
PICKED_COLUMNS = ("cigar", *SPANS)  # those that depend on the rule
STATS_COLUMNS = ("a_id", "b_id", "strand", "score", "count", "statistic", "least", "greatest")
REGION_COLUMNS = ("a_id", "b_id", "strand", "region", *SPANS, "count")

# What can be added to a batch's row, and the columns that each gives.
ADDITIONS: dict[str, tuple[str, ...]] = {
    **{name: (name,) for name in ("cigar", "strand")},
    **{"spans": SPANS, "a_span": SPANS[:2], "b_span": SPANS[2:]},
    **{name: (name,) for name in SPANS},
    **{stat: (f"{stat}_min", f"{stat}_max") for stat in STATS},
}


def batch_columns(additions: Iterable[str], has_margin: bool = False) -> list[str]:
    """A margin couples the regions, so the count at each score takes their place."""
    detail = "counts" if has_margin else "regions"
    columns = ["a_id", "b_id", "score", "count", detail, *ADDITIONS["identity"]]
    for name in additions:
        if name not in ADDITIONS:
            raise unknown("column", name, ADDITIONS)
        columns += ADDITIONS[name]
    return [*dict.fromkeys(columns), "error"]


class Summariser:
    """Works out a result's columns on a worker, so that only a row comes back."""

    def __init__(self, columns: Sequence[str], rule: str) -> None:
        self._stats = [stat for stat in STATS if f"{stat}_min" in columns]
        self._rule = rule if any(name in columns for name in PICKED_COLUMNS) else None

    def __call__(self, result: Result) -> Row:
        row = _totals(result) | {"strand": result.strand}
        if isinstance(result, NearOptimal):
            row["counts"] = {show(x): to_digits(n) for x, n in ties_of(result).counts.items()}
        else:
            row["regions"] = len(ties_of(result).dag.regions)
        for stat in self._stats:
            row[f"{stat}_min"], row[f"{stat}_max"] = _range(result, stat)
        if self._rule:
            picked = best_of(result).pick(self._rule)
            values = picked.cigar, *picked.a_span, *picked.b_span
            row.update(zip(PICKED_COLUMNS, values, strict=True))
        return row


def stats_rows(result: Result) -> list[Row]:
    shared = pair_fields(result) | _totals(result)
    if isinstance(result, NearOptimal):
        shared["margin"] = score_value(ties_of(result).margin)
    ranges = {stat: _range(result, stat) for stat in STATS}
    return [shared | {"statistic": s, "least": x, "greatest": y} for s, (x, y) in ranges.items()]


def region_rows(result: Alignments, numbered: Iterable[tuple[int, Region]]) -> Iterator[Row]:
    for number, region in numbered:
        spans = {name: getattr(region, name) for name in SPANS}
        yield pair_fields(result) | spans | {"region": number, "count": to_digits(region.count)}


def bed_line(row: Row) -> str:
    """A region's row as six columns of BED. Its score cannot pass 1,000, so it is no count."""
    name = f"region_{row['region']}"
    return tsv_line(
        [reference_name(row["a_id"], "BED"), row["a_start"], row["a_stop"], name, 0, row["strand"]]
    )


def pair_fields(result: Result) -> dict[str, Any]:
    a_id, b_id = pair_of(result).names
    return {"a_id": a_id, "b_id": b_id, "strand": result.strand}


def _totals(result: Result) -> dict[str, Any]:
    return {"score": score_value(result.exact_score), "count": to_digits(result.count)}


def _range(result: Result, stat: str) -> tuple[object, object]:
    least, greatest = result.bounds(stat)
    return (float(least), float(greatest)) if stat == "identity" else (least, greatest)
