"""The rows of the support command: one for each pair of the first alignment."""

from collections.abc import Iterator
from fractions import Fraction

from coalign._io.scores import score_value, share_fields
from coalign._io.summaries import pair_fields
from coalign._io.tables import Row
from coalign._queries.robustness import losses_without
from coalign._results.inside import best_of, operations_of, ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result

SUPPORT_COLUMNS = (
    *("a_id", "b_id", "strand", "a_index", "b_index", "a_letter", "b_letter", "kind"),
    *("support", "support_exact"),
)
MARGIN_COLUMNS = (*SUPPORT_COLUMNS, "loss", "margin")

_KINDS = {"=": "match", "X": "mismatch", "M": "wildcard"}


def support_rows(result: Result) -> Iterator[Row]:
    """`support` is among the ties, with or without a margin, which adds each pair's loss."""
    if not (ties := best_of(result)):
        return
    first, shares, shared = ties[0], ties.support(), pair_fields(result)
    losses: dict[tuple[int, int], Fraction | None] = {}
    if isinstance(result, NearOptimal):
        losses, shared["margin"] = (
            losses_without(ties_of(result), first.pairs),
            score_value(ties_of(result).margin),
        )
    kinds = (_KINDS[operation] for operation in operations_of(first) if operation in _KINDS)
    for (i, j), kind in zip(first.pairs, kinds, strict=True):
        share, loss = shares[i, j], losses.get((i, j))
        yield shared | {
            "a_index": i,
            "b_index": j,
            "a_letter": result.a[i],
            "b_letter": result.b[j],
            "kind": kind,
            **share_fields(share),
            "loss": None if loss is None else score_value(loss),
        }
