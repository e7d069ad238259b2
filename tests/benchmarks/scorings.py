"""Margins, long gaps, gap functions and ambiguous letters."""

from collections import deque
from itertools import islice

from Bio import Align

import coalign

from benchmarks import footprints, peers
from benchmarks.cases import AFFINE, EDIT, Case, real_cases
from benchmarks.similar import aligner
from benchmarks.timing import best_times, check, duration, megabytes, ratio, row, table
from samples import related_pair

_BLASTP = {"matrix": "BLOSUM62", "gap_open": -12, "gap_extend": -1}


def margins(cases, _):
    header = "Biopython's ties alone", "Speed-up", "Then the best 1,000"
    table("Case", "Margin", "Count", "Align and count", "Process", *header)
    for name, margin in [("cas9", 8), ("16s-affine", 8), ("mito-affine", 10)]:
        a, b = cases[name].a, cases[name].b
        options = _BLASTP if name == "cas9" else cases[name].scoring
        scoring = coalign.Scoring(**options)

        def ours(a=a, b=b, scoring=scoring, margin=margin):
            result = coalign.align_within(a, b, scoring, margin=margin)
            return result.count and result.score

        times, scores = best_times({"ours": ours, "theirs": peers.biopython(Case(a, b, options))})
        check(scores["ours"] == scores["theirs"], f"{name} scores {scores}")
        count, _, memory = footprints.measure(footprints.count_within, a, b, options, margin)
        near = coalign.align_within(a, b, scoring, margin=margin)
        listing = {"": lambda near=near: deque((x.rows for x in islice(near, 1000)), maxlen=0)}
        row(
            name,
            str(margin),
            f"{count:.3g}",
            duration(times["ours"]),
            megabytes(memory),
            duration(times["theirs"]),
            ratio(times["theirs"], times["ours"]),
            duration(best_times(listing, budget=0.3)[0][""]),
        )


def scorings(cases, folder):
    close = real_cases(folder / "similar_cases.json")["sars2-close-edit"] if folder else None
    a, b = (close.a, close.b) if close else related_pair(30_000, 0.001)
    two_pieces = AFFINE | {"long_gap": (-25, -1)}
    table("Case", "coalign", "Peer", "Our time over the peer's")
    for title, case in [
        ("mitochondria", Case(cases["mito-affine"].a, cases["mito-affine"].b, two_pieces)),
        ("the close 30 kb pair", Case(a, b, two_pieces)),
    ]:
        modes = {mode: run for mode in ("high", "biwfa") if (run := peers.pywfa(case, mode))}
        _compare(f"`long_gap`, {title}", case, "pywfa", modes)

    def gap(position, length):
        return -length - 9 * (position != 3)

    case = Case(*related_pair(200, 0.15), {"gap": gap})
    theirs = Align.PairwiseAligner(match_score=1, mismatch_score=-1, gap_score=gap)
    job = {"": lambda: peers.align_and_count(theirs, case.a, case.b)}
    _compare("a gap function, 200 letters", case, "Biopython", job)
    case = Case(a, b[:5000] + "NNRY" + b[5004:], EDIT | {"compatible": "iupac"})
    job = {"": run} if (run := peers.edlib_iupac(case)) else {}
    _compare('`compatible="iupac"`, the close 30 kb pair', case, "edlib", job)


def _compare(title, case, peer, theirs):
    times, scores = best_times({"coalign": aligner(case), **theirs}, budget=0.6)
    check(len(set(scores.values())) == 1, f"{title} scores {scores}")
    own, best = times.pop("coalign"), min(times.values(), default=None)
    row(
        title,
        duration(own),
        *((f"{peer} {duration(best)}", f"{own / best:.2g}×") if best else "--"),
    )
