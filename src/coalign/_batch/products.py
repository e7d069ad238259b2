"""What a worker makes of each pair, so that only that comes back. Each must pickle."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from coalign._errors import CoalignError
from coalign._io import sam, vcf
from coalign._io.pairings import RecordPair
from coalign._io.summaries import batch_row
from coalign._io.tables import Row, row_line
from coalign._io.variants import Findings, differences, findings
from coalign._queries.statistics import Named
from coalign._queries.totals import Outline, outline
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.result import Result


class Product:
    """This one is the result itself."""

    def of(self, result: Any) -> object:
        _ = result.count  # Counted by the worker, and remembered.
        return result

    def written(self, pair: Any, found: Any) -> object:
        """The outcome, from what `of` gave or from the exception in its place."""
        return found


@dataclass
class SamRecords(Product):
    rule: str
    reference: str  # its name

    def of(self, result: Result) -> sam.Placement:
        return sam.place_pick(self.rule, result)

    def written(self, pair: RecordPair, found: sam.Placement | Exception) -> str:
        placement = sam.error_tag(_own(found)) if isinstance(found, Exception) else found
        return sam.read_line(self.reference, pair[1], placement)


@dataclass
class Rows(Product):
    columns: Sequence[str]
    format: str
    stats: Sequence[Named]
    rule: str | None  # if it picks a column

    def of(self, result: Result) -> Row:
        return batch_row(self.stats, self.rule, result)

    def written(self, pair: RecordPair, found: Row | Exception) -> str:
        fields = {"error": str(_own(found))} if isinstance(found, Exception) else found
        return self._line(pair[0].id, pair[1].id, fields)

    def _line(self, a_id: str, b_id: str, fields: Row) -> str:
        return row_line(self.columns, {**fields, "a_id": a_id, "b_id": b_id}, self.format)


@dataclass
class Outlines(Product):
    stats: Sequence[Named]

    def of(self, result: Result) -> Outline | None:
        return outline(self.stats, ties_of(result))


@dataclass
class Variants(Product):
    rule: str
    for_vcf: bool

    def of(self, result: Alignments) -> Findings:
        find = vcf.alleles if self.for_vcf else differences
        return findings(self.rule, result, find(self.rule, result))


def _own(error: Exception) -> CoalignError:
    """Only coalign's own errors belong to one pair. Any other ends the batch."""
    if not isinstance(error, CoalignError):
        raise error
    return error
