"""Reads the scores of Biopython's `PairwiseAligner`, without importing Biopython."""

from typing import Any

from coalign._errors import InputError, warn

_USUAL_EPSILON = 1e-6


def options_of_aligner(aligner: Any) -> dict[str, Any]:
    if not hasattr(aligner, "substitution_matrix"):
        raise InputError(f"Expected a Bio.Align.PairwiseAligner, not {type(aligner).__name__}.")
    if not 0 < aligner.epsilon <= _USUAL_EPSILON:
        warn(
            f"The aligner has epsilon={aligner.epsilon}, and coalign's ties are exact, so the two "
            "may list different alignments. To make close scores tie, round them."
        )
    options = _gap_options(aligner) | {"ignore_case": False}
    if aligner.mode == "local":  # It ignores its end gaps then.
        options |= {"mode": "local", "end_gaps": None}
    if aligner.substitution_matrix is not None:
        return options | {"matrix": aligner.substitution_matrix}
    pairs = {"match": aligner.match_score, "mismatch": aligner.mismatch_score}
    return options | pairs | {"wildcard": aligner.wildcard}


def _gap_options(aligner: Any) -> dict[str, Any]:
    """The fewest fields that give the twelve gap scores, so that an override reaches them all."""
    insertion, deletion = (
        _function(aligner, kind) or _gap(aligner, "internal", kind)
        for kind in ("insertion", "deletion")
    )
    options: dict[str, Any]
    if insertion != deletion:
        options = {"insertion": insertion, "deletion": deletion}
    elif callable(insertion):
        options = {"gap": insertion}
    elif insertion[0] != insertion[1]:
        options = {"gap_open": insertion[0], "gap_extend": insertion[1]}
    else:
        options = {"gap": insertion[0]}
    ends = {
        f"{row}_{end}": gap
        for row, kind, internal in (("a", "insertion", insertion), ("b", "deletion", deletion))
        for end, place in (("start", "left"), ("end", "right"))
        if not callable(internal) and (gap := _gap(aligner, place, kind)) != internal
    }
    return options | {"end_gaps": ends or None}


def _function(aligner: Any, kind: str) -> Any:
    row = "target" if kind == "insertion" else "query"
    name = f"{kind}_score" if hasattr(type(aligner), "insertion_score") else f"{row}_gap_score"
    try:
        score = getattr(aligner, name)
    except ValueError:  # Its six scores differ.
        return None
    return score if callable(score) else None


def _gap(aligner: Any, place: str, kind: str) -> tuple[float, float]:
    # Biopython 1.86 renamed target_left_open_gap_score to open_left_insertion_score, and so on.
    row = "target" if kind == "insertion" else "query"
    renamed = hasattr(type(aligner), "insertion_score")
    name = f"{{}}_{place}_{kind}_score" if renamed else f"{row}_{place}_{{}}_gap_score"
    return getattr(aligner, name.format("open")), getattr(aligner, name.format("extend"))
