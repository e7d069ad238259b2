"""Each peer turns a case into a function that aligns it and returns the score.

A peer gives None where it lacks the scoring, is not installed, or would need too much memory.
"""

from contextlib import suppress
from importlib.util import find_spec

from Bio import Align
from Bio.Data.IUPACData import ambiguous_dna_values

from benchmarks.cases import EDIT


def gaps(scoring):
    return scoring.get("gap_open", scoring.get("gap")), scoring.get(
        "gap_extend", scoring.get("gap")
    )


def biopython_aligner(scoring):
    aligner = Align.PairwiseAligner(mode="global")
    if "matrix" in scoring:
        name = scoring["matrix"].replace("EDNAFULL", "NUC.4.4")
        aligner.substitution_matrix = Align.substitution_matrices.load(name)
    else:
        aligner.match_score, aligner.mismatch_score = scoring["match"], scoring["mismatch"]
    aligner.open_gap_score, aligner.extend_gap_score = gaps(scoring)
    if "end_gaps" in scoring:
        aligner.end_gap_score = scoring["end_gaps"]
    return aligner


def align_and_count(aligner, a, b):
    alignments = aligner.align(a, b)
    with suppress(OverflowError):
        len(alignments)
    return alignments.score


def biopython(case):
    if len(case.a) * len(case.b) > 10**9:
        return None
    aligner = biopython_aligner(case.scoring)
    return lambda: align_and_count(aligner, case.a, case.b)


def parasail(case):
    if not find_spec("parasail") or isinstance(case.a, list) or len(case.a) * len(case.b) > 10**9:
        return None
    import parasail

    scoring = case.scoring
    if "matrix" in scoring:
        matrix = getattr(parasail, scoring["matrix"].replace("EDNAFULL", "dnafull").lower())
    else:
        letters = "".join(sorted({*case.a, *case.b}))
        matrix = parasail.matrix_create(letters, scoring["match"], scoring["mismatch"])
    scale = 2 if "end_gaps" in scoring else 1  # It has whole scores only.
    if scale > 1:
        values, matrix = matrix.matrix * scale, matrix.copy()
        for i in range(matrix.size):
            for j in range(matrix.size):
                matrix.set_value(i, j, int(values[i, j]))
    opening, extending = (int(-scale * gap) for gap in gaps(scoring))
    arguments = case.a, case.b, opening, extending, matrix
    mode = "sg" if "end_gaps" in scoring else "nw"
    align = getattr(parasail, f"{mode}_trace_scan_16")
    if align(*arguments).saturated:
        align = getattr(parasail, f"{mode}_trace_scan_32")

    def run():
        result = align(*arguments)
        return result.cigar and result.score / scale

    return run


def pywfa(case, memory_mode=None):
    scoring = case.scoring
    if not find_spec("pywfa") or "matrix" in scoring or isinstance(case.a, list):
        return None
    from pywfa import WavefrontAligner

    # Its match scores 0, so take half a match off each letter and double everything.
    match, (opening, extending) = scoring["match"], gaps(scoring)
    penalties = {
        "mismatch": 2 * (match - scoring["mismatch"]),
        "gap_opening": 2 * (extending - opening),
        "gap_extension": match - 2 * extending,
    }
    if "long_gap" in scoring:
        opening, extending = scoring["long_gap"]
        penalties |= {
            "gap_opening2": 2 * (extending - opening),
            "gap_extension2": match - 2 * extending,
        }
    factor = 2 if all(penalty % 2 == 0 for penalty in penalties.values()) else 1
    penalties = {name: penalty // factor for name, penalty in penalties.items()}
    penalties |= {"distance": "affine2p"} if "long_gap" in scoring else {}
    # Its usual mode would need over 20 GB for a megabase.
    memory_mode = memory_mode or ("biwfa" if len(case.a) > 500_000 else "high")
    if scoring == EDIT:  # It has a quicker mode for these, whose score is the distance.
        penalties, factor = {"distance": "levenshtein"}, -2
    aligner = WavefrontAligner(case.a, span="end-to-end", memory_mode=memory_mode, **penalties)

    def run():
        aligner.wavefront_align(case.b)
        return (match * (len(case.a) + len(case.b)) + factor * aligner.score) / 2

    return run


def edlib(case):
    if not find_spec("edlib") or case.scoring != EDIT or len({*case.a, *case.b}) > 256:
        return None
    import edlib

    return lambda: -edlib.align(case.a, case.b, mode="NW", task="path")["editDistance"]


def edlib_iupac(case):
    if not find_spec("edlib"):
        return None
    import edlib

    codes = {code: set(bases) for code, bases in ambiguous_dna_values.items()}
    equal = [(x, y) for x in codes for y in codes if codes[x] & codes[y]]
    return lambda: (
        -edlib.align(case.a, case.b, task="path", additionalEqualities=equal)["editDistance"]
    )


def rapidfuzz(pairs):
    if not find_spec("rapidfuzz"):
        return None
    from rapidfuzz.distance.Levenshtein import editops

    return lambda: [-len(editops(a, b)) for a, b in pairs]


SINGLE_ALIGNMENT_PEERS = {"parasail": parasail, "pywfa": pywfa, "edlib": edlib}
