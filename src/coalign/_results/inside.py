"""All that writers and views may know of a result, beyond what users can."""

from coalign._engine.encode.pair import Pair
from coalign._engine.fills.plain import Row
from coalign._engine.ties import Ties
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.listed import Listed
from coalign._results.near import NearOptimal
from coalign._results.regions import Region, RegionList
from coalign._results.result import Result
from coalign._results.table import Table


def result_of(ties: Ties) -> Result:
    return NearOptimal(ties) if ties.within else Alignments(ties)


def ties_of(listed: Listed | Table) -> Ties:
    """Those of a region cover only its own letters."""
    return listed._ties


def whole_of(regions: Region | RegionList) -> Alignments:
    """The result that they are regions of."""
    assert regions._whole
    return Alignments(regions._whole)


def best_of(result: Result) -> Alignments:
    """Those that tie for the best score."""
    return result if isinstance(result, Alignments) else Alignments(result._ties.losing(0))


def pair_of(result: Alignment | Listed | Table) -> Pair:
    return result._pair if isinstance(result, Alignment) else result._ties.pair


def rank_of(alignment: Alignment) -> int:
    """Its index in the whole result that it came from."""
    return alignment._index


def operations_of(alignment: Alignment) -> str:
    """For each column, `=`, `X`, `D` or `I`, or `M` for a pair with a wildcard."""
    return alignment._operations


def cells_of(table: Table) -> list[Row]:
    return table._cells
