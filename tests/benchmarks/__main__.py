"""Measures coalign beside its peers, and prints Markdown tables.

    python tests/benchmarks [FOLDER] [--only SECTION ...]

FOLDER holds real_cases.json and the files that it names. Without it, the pairs are seeded.
The structures section reads the reference alignments *.afa of FOLDER, or of FOLDER/balibase.
"""

import argparse
import gc
import os
import subprocess
import sys
import tempfile
from collections import deque
from importlib import metadata
from itertools import combinations, islice
from multiprocessing import get_context
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parents[1]))

import coalign

from benchmarks import footprints, peers
from benchmarks.cases import BLASTN, load_cases, load_family
from benchmarks.growth import growth
from benchmarks.local import local
from benchmarks.reads import reads, workers
from benchmarks.scorings import margins, scorings
from benchmarks.similar import aligner, repeats, similar, sweep
from benchmarks.structures import structures
from benchmarks.sums import statistics
from benchmarks.timing import all_times, best_times, check, duration, megabytes, ratio, row, table
from benchmarks.transcripts import transcripts

COALIGN = [sys.executable, "-m", "coalign"]


def align(cases, _):
    table("Case", "coalign", "Process", "Biopython", "Ours over it", "Fastest", "Ours over it")
    for name, case in cases.items():
        makers = {"Biopython": peers.biopython, **peers.SINGLE_ALIGNMENT_PEERS}
        others = {peer: run for peer, make in makers.items() if (run := make(case))}
        times, scores = best_times({"coalign": aligner(case), **others})
        del others
        check(len({*scores.values(), case.score} - {None}) == 1, f"{name} scores {scores}")
        count, _, memory = footprints.measure(footprints.count, case.a, case.b, case.scoring)
        check(case.count_mod in (None, count % (2**61 - 1)), f"the count of {name}")
        own, biopython = times.pop("coalign"), times.pop("Biopython", None)
        fastest = min(times, key=times.get, default=None)
        row(
            name,
            duration(own),
            megabytes(memory),
            *((duration(biopython), f"{own / biopython:.2g}") if biopython else "--"),
            *(
                (f"{fastest} {duration(times[fastest])}", f"{own / times[fastest]:.2g}")
                if fastest
                else "--"
            ),
        )


def listing(cases, _):
    case = cases["16s-affine"]
    ours = coalign.align(case.a, case.b, **case.scoring)
    theirs = peers.biopython_aligner(case.scoring).align(case.a, case.b)
    many, few = min(ours.count, 50_000), min(ours.count, 500)
    times, _ = best_times(
        {
            "ours": lambda: deque((each.rows for each in islice(ours, many)), maxlen=0),
            "theirs": lambda: deque(((x[0], x[1]) for x in islice(theirs, few)), maxlen=0),
            **{k: lambda k=k: ours[k] for k in (1, ours.count // 2, ours.count - 2)},
        }
    )
    own, biopython = times.pop("ours") / many, times.pop("theirs") / few
    table("16s-affine", "Measured")
    rates = f"{1 / own:,.0f} a second; Biopython {1 / biopython:,.0f}; {ratio(biopython, own)}"
    row("listing, with both rows", rates)
    for how_many in (1000, 1_000_000):
        memory = footprints.measure(footprints.list_rows, case.a, case.b, case.scoring, how_many)[2]
        row(f"process after listing {how_many:,}", megabytes(memory))
    for k, seconds in times.items():
        row(f"`r[{k}]`", duration(seconds))


def questions(cases, _):
    case = cases["mito-linear"]
    theirs = peers.biopython_aligner(case.scoring)
    fill = best_times({"fill": lambda: theirs.align(case.a, case.b).score})[0]["fill"]
    table(
        "mito-linear, aligning included",
        "coalign",
        f"Speed-up on Biopython's fill ({duration(fill)})",
    )
    for method, *arguments in [
        ("sample", 10_000),
        ("pick", "right"),
        ("tie_breaks",),
        ("regions",),
        ("support",),
        ("bounds", "identity"),
        ("distribution", "matches"),
        ("distribution", "gap_opens"),
        ("distribution", "identity"),
        ("minimize", "gap_opens"),
        ("maximize", "identity"),
        ("distinct",),
        ("graph",),
    ]:

        def ask(method=method, arguments=arguments):
            return getattr(coalign.align(case.a, case.b, **case.scoring), method)(*arguments)

        seconds = best_times({method: ask}, budget=0.5)[0][method]
        row(
            f"`{method}({', '.join(map(repr, arguments))})`",
            duration(seconds),
            ratio(fill, seconds),
        )


def batches(_, folder):
    family, theirs = load_family(folder), peers.biopython_aligner(BLASTN)
    pairs = list(combinations(family, 2))
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(f">{k}\n{letters}\n" for k, letters in enumerate(family))
        file.flush()

        def library(workers):
            results = coalign.align_many(pairs, "blastn", workers=workers)
            return [result.count and result.score for result in results]

        def command(workers):
            line = [*COALIGN, "batch", file.name, "--scoring=blastn", f"--workers={workers}"]
            rows = subprocess.check_output(line, text=True).splitlines()[1:]
            return [int(each.split("\t")[2]) for each in rows]

        def unshared(workers):
            """What the machine's cores can give: processes that send nothing back."""

            def work(share):
                deque(coalign.align_many(share, "blastn", workers=1), maxlen=0)

            fork = get_context("fork").Process
            processes = [fork(target=work, args=[pairs[k::workers]]) for k in range(workers)]
            for action in ("start", "join"):
                for process in processes:
                    getattr(process, action)()

        ways = {"`align_many`": library, "`coalign batch`": command, "separate processes": unshared}
        runs = {
            (name, n): lambda way=way, n=n: way(n) for name, way in ways.items() for n in (1, 2)
        }
        runs["loop"] = lambda: [peers.align_and_count(theirs, *pair) for pair in pairs]
        times, scores = all_times(runs, budget=30, turns=60)
    check(all(each in (scores["loop"], None) for each in scores.values()), "the batch's scores")
    loop = min(times["loop"])
    header = f"Speed-up on a Biopython loop ({duration(loop)})", "Two workers", "Speed-up on one"
    table(f"{len(pairs):,} pairs", "One worker", *header, "The same, by medians")
    for name in ways:
        one, two = min(times[name, 1]), min(times[name, 2])
        usual = ratio(median(times[name, 1]), median(times[name, 2]))
        row(name, duration(one), ratio(loop, one), duration(two), ratio(one, two), usual)


def extremes(*_):
    table("Job", "Time", "Process", "Outcome")
    for title, job, *arguments in [
        ("2,000 A against 4,000 A: count and first", footprints.dense, False),
        ("the same, and ten samples", footprints.dense, True),
        ("two unrelated 100 kb sequences", footprints.unrelated, 10**5),
        ("two unrelated 10 Mb sequences", footprints.unrelated, 10**7),
    ]:
        outcome, seconds, memory = footprints.measure(job, *arguments)
        row(title, duration(seconds), megabytes(memory), outcome or "finished")
    grown, seconds, memory = footprints.measure(footprints.growth, 100_000)
    row(
        "100,000 small calls, some failing",
        duration(seconds),
        megabytes(memory),
        f"grew {grown / 1e3:.0f} kB",
    )
    deafness = footprints.measure(footprints.longest_deafness)[0]
    row("longest wait for a signal such as Ctrl-C", duration(deafness), "-", "-")
    commands = {
        "count": [*COALIGN, "count", "COELACANTH", "PELICAN"],
        "import": [sys.executable, "-c", "import Bio.Align"],
    }
    times, _ = best_times({k: lambda c=c: subprocess.check_output(c) for k, c in commands.items()})
    outcome = f"{ratio(times['import'], times['count'])} as fast as `import Bio.Align`"
    row("`coalign count` on a small pair", duration(times["count"]), "-", outcome)


def versions():
    installed = {each.name.lower(): each.version for each in metadata.distributions()}
    names = ["biopython", *peers.SINGLE_ALIGNMENT_PEERS, "rapidfuzz", "jiwer"]
    own = subprocess.check_output([*COALIGN, "--version"], text=True).strip()
    return ", ".join([own, *(f"{name} {installed.get(name, 'missing')}" for name in names)])


if __name__ == "__main__":
    every = align, similar, sweep, repeats, margins, scorings, listing, questions, statistics
    every += batches, reads, workers, local, transcripts, structures, extremes, growth
    sections = {each.__name__: each for each in every}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, help="real cases; else seeded pairs")
    parser.add_argument("--only", nargs="+", choices=sections, default=list(sections))
    options = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
    kind = "real" if options.folder else "seeded"
    print(f"{versions()}; Python {sys.version.split()[0]}; {kind} pairs")
    loaded = {} if options.only == ["structures"] else load_cases(options.folder)
    for section in options.only:
        gc.collect()
        gc.freeze()  # No tool should pay for sweeping the benchmark's own objects.
        sections[section](loaded, options.folder)
