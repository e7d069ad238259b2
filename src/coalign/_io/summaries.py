"""The rows of batch, stats and regions. Spans are as in Python: from 0, and without their stop."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from coalign._digits import to_digits
from coalign._errors import unknown
from coalign._io.names import reference_name
from coalign._io.scores import score_value
from coalign._io.tables import Row
from coalign._io.tsv import tsv_line
from coalign._queries.extremes import bounds
from coalign._queries.statistics import NAMES, Named, named
from coalign._queries.summary import as_cell, summary
from coalign._queries.totals import Totals
from coalign._results.alignments import Alignments
from coalign._results.inside import best_of, pair_of, ties_of
from coalign._results.regions import Region
from coalign._results.result import Result
from coalign._scoring.numbers import show

SPANS = ("a_start", "a_stop", "b_start", "b_stop")
PICKED_COLUMNS = ("cigar", *SPANS)  # those that depend on the rule
STATS_COLUMNS = ("a_id", "b_id", "strand", "score", "count", "statistic", "least", "greatest")
REGION_COLUMNS = ("a_id", "b_id", "strand", "region", *SPANS, "count")

# What can be added to a batch's row besides a statistic, and the columns that each gives.
ADDITIONS: dict[str, tuple[str, ...]] = {
    **{name: (name,) for name in ("cigar", "strand", *SPANS)},
    **{"spans": SPANS, "a_span": SPANS[:2], "b_span": SPANS[2:]},
}


def statistics_among(additions: Sequence[str]) -> list[Named]:
    for name in additions:
        if name not in (*ADDITIONS, *NAMES) and not name.startswith("gaps_at"):
            raise unknown("column", name, (*ADDITIONS, *NAMES))
    return [named(name) for name in dict.fromkeys(additions) if name not in ADDITIONS]


def batch_columns(additions: Iterable[str], has_margin: bool = False) -> list[str]:
    columns = ["a_id", "b_id", "score", "count", "counts" if has_margin else "regions"]
    for name in ("identity", *additions):
        columns += ADDITIONS.get(name, (f"{name}_min", f"{name}_max"))
    return [*dict.fromkeys(columns), "error"]


def batch_row(stats: Sequence[Named], rule: str | None, result: Result) -> Row:
    """Made on a worker, so that only a row comes back. `rule` is given if it picks a column."""
    ties = ties_of(result)
    row = summary(ties, stats) | _totals(result) | {"strand": result.strand}
    if ties.within:
        row["counts"] = {show(score): to_digits(n) for score, n in ties.counts.items()}
    if rule and result:
        picked = best_of(result).pick(rule)
        row.update(zip(PICKED_COLUMNS, (picked.cigar, *picked.a_span, *picked.b_span), strict=True))
    return row


def stats_rows(result: Result, stats: Iterable[Named]) -> Iterator[Row]:
    ties = ties_of(result)
    shared = pair_fields(result) | _totals(result) | {"margin": score_value(ties.margin)}
    for stat in stats:
        least, greatest = map(as_cell, bounds(ties, stat)) if result else (None, None)
        yield shared | {"statistic": stat.name, "least": least, "greatest": greatest}


def totals_json(totals: Totals) -> str:
    fields = asdict(totals)
    fields["statistics"] = fields.pop("statistics")  # last
    for name in ("without_alignments", "set_aside"):
        if not fields[name]:
            del fields[name]
    return json.dumps(fields, default=float) + "\n"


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
    score = result.score  # far quicker than the exact one
    return {
        "score": score if abs(score) < 1e15 else score_value(result.exact_score),
        "count": to_digits(result.count),
    }
