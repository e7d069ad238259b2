"""Reads the scores of Biopython's `PairwiseAligner`, without importing Biopython."""

from dataclasses import dataclass
from typing import Any

from coalign._errors import InputError


def options_of_aligner(aligner: Any) -> dict[str, Any]:
    if not hasattr(aligner, "substitution_matrix"):
        raise InputError(f"Expected a Bio.Align.PairwiseAligner, not {type(aligner).__name__}.")
    if aligner.mode == "local":
        raise InputError(
            "The aligner is in local mode, and coalign aligns globally. Set mode='global'; "
            "end gaps that score 0 let one sequence overhang the other."
        )
    if aligner.algorithm.startswith("Waterman-Smith-Beyer"):
        raise InputError(
            "The aligner has a gap function, and coalign has linear and affine gaps only. "
            "Set open_gap_score and extend_gap_score instead."
        )
    options = {
        "insertion": _gap(aligner, "internal", "insertion"),
        "deletion": _gap(aligner, "internal", "deletion"),
        "end_gaps": {
            "a_start": _gap(aligner, "left", "insertion"),
            "a_end": _gap(aligner, "right", "insertion"),
            "b_start": _gap(aligner, "left", "deletion"),
            "b_end": _gap(aligner, "right", "deletion"),
        },
        "ignore_case": False,
    }
    if aligner.substitution_matrix is not None:
        return options | {"matrix": aligner.substitution_matrix}
    if aligner.wildcard is not None:
        wild = _WildcardScores(aligner.match_score, aligner.mismatch_score, aligner.wildcard)
        return options | {"matrix": wild}
    return options | {"match": aligner.match_score, "mismatch": aligner.mismatch_score}


def _gap(aligner: Any, place: str, kind: str) -> tuple[float, float]:
    # Biopython 1.86 renamed target_left_open_gap_score to open_left_insertion_score, and so on.
    row = "target" if kind == "insertion" else "query"
    renamed = hasattr(aligner, "open_left_insertion_score")
    name = f"{{}}_{place}_{kind}_score" if renamed else f"{row}_{place}_{{}}_gap_score"
    return getattr(aligner, name.format("open")), getattr(aligner, name.format("extend"))


@dataclass(frozen=True)
class _WildcardScores:
    """Match and mismatch, except that the wildcard scores 0 against anything."""

    match: float
    mismatch: float
    wildcard: str

    def __call__(self, x: object, y: object) -> float:
        return 0 if self.wildcard in (x, y) else self.match if x == y else self.mismatch
