"""Local alignment, with its count, beside parasail's fastest traceback and Biopython."""

import random
import tempfile
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import coalign

from benchmarks import footprints, peers
from benchmarks.cases import BLASTN
from benchmarks.reads import ADAPTER, JOBS, READS, beside_minimap2, write_reads
from benchmarks.timing import best_times, check, duration, megabytes, row, table
from samples import random_sequence

BLASTP = {"matrix": "BLOSUM62", "gap_open": -12, "gap_extend": -1}
CASES = "cas9", "16s-affine", "mito-affine"


def parasail_runs(case):
    """Each `sw_trace` function that does not saturate."""
    import parasail

    scoring = case.scoring
    if "matrix" in scoring:
        matrix = parasail.blosum62
    else:
        letters = "".join(set((case.a + case.b).upper()))
        matrix = parasail.matrix_create(letters, scoring["match"], scoring["mismatch"])
    arguments = case.a, case.b, -scoring["gap_open"], -scoring["gap_extend"], matrix

    def run(function):
        result = function(*arguments)
        return None if result.saturated else result.cigar.decode and result.score

    for name in (f"sw_trace_{how}_{bits}" for how in ("striped", "scan") for bits in (8, 16, 32)):
        if run(getattr(parasail, name)) is not None:
            yield name, lambda name=name: run(getattr(parasail, name))


def local(cases, _):
    table("Local", "coalign", "parasail", "Our time over its", "Biopython", "Our time over its")
    for name in CASES:
        case = replace(cases[name], scoring=BLASTP if name == "cas9" else BLASTN)
        scoring = coalign.Scoring(**case.scoring, mode="local")
        aligner = peers.biopython_aligner(case.scoring)
        aligner.mode = "local"
        runs = {
            "ours": lambda c=case, s=scoring: (x := coalign.align(c.a, c.b, s)).count and x.score,
            "Biopython": lambda c=case, x=aligner: peers.align_and_count(
                x, c.a.upper(), c.b.upper()
            ),
            **dict(parasail_runs(case) if find_spec("parasail") else ()),
        }
        times, scores = best_times(runs, budget=1)
        check(len(set(scores.values())) == 1, f"the local scores of {name}: {scores}")
        own, biopython = times.pop("ours"), times.pop("Biopython")
        fastest = min(times.values(), default=None)
        parasail = (duration(fastest), f"{own / fastest:.2f}") if fastest else "--"
        row(name, duration(own), *parasail, duration(biopython), f"{own / biopython:.3f}")
    table("Local", "coalign", "Beside", "Our time over that")
    phage = cases["phage-affine"]
    _, seconds, memory = footprints.measure(
        footprints.count, phage.a, phage.b, BLASTN | {"mode": "local"}
    )
    row(f"phage, in a process of {megabytes(memory)}", duration(seconds), "-", "-")
    for length in (20, 40, 100):
        many, one = motif_times(length)
        row(
            f"{length} letters at 1,000 places in 1 Mb, beside one",
            *map(duration, (many, one)),
            f"{many / one:.2f}",
        )
    with tempfile.TemporaryDirectory() as name:
        write_reads(Path(name), random_sequence(random.Random(1), 300), READS, ADAPTER)
        title = f"{READS:,} reads with an adapter, beside minimap2"
        beside_minimap2(title, Path(name), {"SAM": JOBS["SAM"]}, mode="local")


def motif_times(length):
    generator = random.Random(0)
    motif = random_sequence(generator, length)
    spacers = [random_sequence(generator, 1000 - length) for _ in range(1000)]
    references = {1000: motif.join([*spacers, ""]), 1: motif + random_sequence(generator, 10**6)}
    runs = {
        places: lambda a=a: coalign.align(a, motif, "blastn", mode="local").count
        for places, a in references.items()
    }
    times, counts = best_times(runs, budget=1)
    check(list(counts.values()) == [1000, 1], "the places of a motif")
    return times.values()
