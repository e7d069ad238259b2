"""What a worker makes of each pair, so that only that comes back. Each must pickle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from coalign._batch.digests.differences import DifferenceDigest
from coalign._batch.digests.digest import Digest
from coalign._batch.digests.numbers import BoundsDigest, RowDigest
from coalign._batch.digests.sam_records import SamDigest
from coalign._engine.job import Job
from coalign._errors import CoalignError
from coalign._io import sam, vcf
from coalign._io.pairings import RecordPair
from coalign._io.scores import score_value
from coalign._io.summaries import SPANS, batch_row
from coalign._io.tables import Row, row_line
from coalign._io.variants import Findings, differences, findings
from coalign._queries.extremes import value_of
from coalign._queries.statistics import Named, Value, named
from coalign._queries.summary import as_cell
from coalign._queries.totals import Outline, outline
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.result import Result
from coalign._scoring.numbers import show

_Value = TypeVar("_Value")
_MOST_REMEMBERED = 1 << 14
_CUT = "CUT"  # in no column's name, and in no number


class SetAside(NamedTuple):
    """In place of what `of` gives, for a pair that scores too little."""

    score: Fraction


class Product:
    """This one is the result itself."""

    _remembered: Callable[[bytes], Any] | None = None

    def of(self, result: Any) -> object:
        _ = result.count  # Counted by the worker, and remembered.
        return result

    def written(self, pair: Any, found: Any) -> object:
        """The outcome, from what `of` gave or from the exception in its place."""
        return found

    def digest(self, job: Job, a_id: str) -> Digest:
        """What gives the same outcomes for the usual reads of a chunk. This one leaves them all."""
        return Digest(job, "left")

    def _remembering(
        self, function: Callable[..., _Value], *first: object
    ) -> Callable[[bytes], _Value]:
        """Reads repeat their numbers, so Python need word each set of them only once."""

        def unpacked(numbers: bytes) -> _Value:
            return function(*first, *memoryview(numbers).cast("q"))

        if self._remembered is None:
            self._remembered = lru_cache(_MOST_REMEMBERED)(unpacked)
        return self._remembered

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_remembered"}


@dataclass
class SamRecords(Product):
    rule: str
    reference: str  # its name

    def of(self, result: Result) -> sam.Placement:
        return sam.place_pick(self.rule, result)

    def written(self, pair: RecordPair, found: sam.Placement | SetAside | Exception) -> str:
        if isinstance(found, SetAside):
            return sam.read_line(self.reference, pair[1], sam.set_aside_tags(found.score))
        placement = sam.error_tag(_own(found)) if isinstance(found, Exception) else found
        return sam.read_line(self.reference, pair[1], placement)

    def digest(self, job: Job, a_id: str) -> Digest:
        last_tags = self._remembering(self._last_tags, job)
        return SamDigest(job, self.rule, self.reference, last_tags)

    def _last_tags(self, job: Job, total: int, rank: int, *counts: int) -> str:
        tags = sam.count_tags(counts[0], None if job.margin is None else sum(counts))
        return sam.tie_tags(total * _unit(job), rank, tags) + "\n"


@dataclass
class Rows(Product):
    columns: Sequence[str]
    format: str
    stats: Sequence[Named]
    rule: str | None  # if it picks a column

    def of(self, result: Result) -> Row:
        return batch_row(self.stats, self.rule, result)

    def written(self, pair: RecordPair, found: Row | SetAside | Exception) -> str:
        if isinstance(found, SetAside):
            found = {"score": score_value(found.score), "set_aside": True}
        fields = {"error": str(_own(found))} if isinstance(found, Exception) else found
        return self._line(pair[0].id, pair[1].id, fields)

    def digest(self, job: Job, a_id: str) -> Digest:
        pieces = self._remembering(self._pieces, job, a_id)
        return RowDigest(job, self._all_stats, pieces, self.rule)

    @property
    def _all_stats(self) -> list[Named]:
        return [named("identity"), *self.stats]

    def _pieces(self, job: Job, a_id: str, *numbers: int) -> list[str]:
        unit, (total, regions, strand, *rest) = _unit(job), numbers
        counts = [rest.pop(0) for _ in range((job.margin or 0) // unit + 1)]
        row = {
            "score": score_value(total * unit),
            "count": str(sum(counts)),
            "counts": {show((total - loss) * unit): str(n) for loss, n in enumerate(counts) if n},
            "regions": regions,
            "strand": "+-"[strand],
            "cigar": _CUT,
            **dict(zip(SPANS, rest[-4:], strict=True)),
        }
        for stat, both in zip(self._all_stats, _bounds(self._all_stats, rest), strict=True):
            row[f"{stat.name}_min"], row[f"{stat.name}_max"] = map(as_cell, both)
        return self._line(a_id, _CUT, row).rsplit(_CUT, 1 + ("cigar" in self.columns))

    def _line(self, a_id: str, b_id: str, fields: Row) -> str:
        row = {"set_aside": False, **fields, "a_id": a_id, "b_id": b_id}
        return row_line(self.columns, row, self.format)


@dataclass
class Outlines(Product):
    stats: Sequence[Named]

    def of(self, result: Result) -> Outline | None:
        return outline(self.stats, ties_of(result))

    def digest(self, job: Job, a_id: str) -> Digest:
        return BoundsDigest(job, self.stats, self._remembering(self._outline))

    def _outline(self, has_ties: int, *numbers: int) -> Outline:
        return Outline(bool(has_ties), _bounds(self.stats, numbers))


@dataclass
class Variants(Product):
    rule: str
    for_vcf: bool
    with_spans: bool = True  # which only the depth needs

    def of(self, result: Alignments) -> Findings:
        find = vcf.alleles if self.for_vcf else differences
        return findings(self.rule, result, find(self.rule, result))

    def digest(self, job: Job, a_id: str) -> Digest:
        return DifferenceDigest(job, self.rule, self.for_vcf, self.with_spans)


def _unit(job: Job) -> Fraction:
    assert job.rules.fixed_scores
    return job.rules.fixed_scores.unit


def _bounds(stats: Sequence[Named], numbers: Sequence[int]) -> tuple[tuple[Value, Value], ...]:
    return tuple(
        (value_of(stat, *numbers[k : k + 2]), value_of(stat, *numbers[k + 2 : k + 4]))
        for stat, k in zip(stats, range(0, len(numbers), 4), strict=False)
    )


def _own(error: Exception) -> CoalignError:
    """Only coalign's own errors belong to one pair. Any other ends the batch."""
    if not isinstance(error, CoalignError):
        raise error
    return error
