"""Whole files of reads beside minimap2, as whole processes, and one read beside edlib."""

import gzip
import random
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import coalign
from coalign._engine.encode.strands import reverse_complement

from benchmarks import footprints
from benchmarks.timing import all_times, best_times, check, duration, megabytes, row, table
from samples import mutate, random_sequence

READS, READ_LENGTH, ERROR_RATE, ADAPTER = 100_000, 150, 0.01, "AGATCGGAAGAGCACACGTC"
JOBS = {
    "SAM": "batch -o {}.sam",
    "`variants`, VCF": "variants -o {}.vcf",
    "rows with two statistics": "batch --add gap_opens,mismatches -o {}.tsv",
    "`--totals` with two statistics": "batch --add gap_opens,gaps_at:150 --totals -o {}.json",
    "SAM, `--margin 5`": "batch --margin 5 -o {}.sam",
}


def write_reads(folder, reference, how_many, adapter=""):
    """Reads from anywhere in the reference, half of them from its other strand."""
    generator = random.Random(0)
    (folder / "reference.fa").write_text(f">reference\n{reference}\n")
    qualities = random_sequence(generator, 2 * READ_LENGTH, "#,:FFFFI")
    with open(folder / "reads.fq", "w") as file:
        for k in range(how_many):
            start = generator.randrange(len(reference) - READ_LENGTH - 10)
            rate = generator.uniform(0, 2 * ERROR_RATE)
            read = mutate(generator, reference[start : start + READ_LENGTH + 10], rate)
            read = read[: READ_LENGTH - len(adapter)]
            read = (reverse_complement(read) if generator.random() < 0.5 else read) + adapter
            file.write(f"@read{k}\n{read}\n+\n{qualities[k % READ_LENGTH :][: len(read)]}\n")


def arguments(folder, job, workers=1, reads="reads.fq", mode="fit", name="out"):
    options = f"--scoring=blastn --mode={mode} --strand=both --workers={workers}".split()
    files = folder / reads, "--reference", folder / "reference.fa"
    return [*job.format(folder / name).split(), *map(str, files), *options]


def processes(*commands):
    """A function that runs these side by side."""

    def run():
        started = [subprocess.Popen(each, stderr=subprocess.DEVNULL) for each in commands]
        check({each.wait() for each in started} == {0}, f"{commands} failed")

    return run


def ours(*given, **named):
    return [sys.executable, "-m", "coalign", *arguments(*given, **named)]


def beside_minimap2(title, folder, jobs, **named):
    runs = {name: processes(ours(folder, job, **named)) for name, job in jobs.items()}
    files = folder / "reference.fa", folder / named.get("reads", "reads.fq")
    if shutil.which("minimap2"):
        runs["minimap2"] = processes(
            ["minimap2", "-axsr", "-t1", "-o", folder / "peer.sam", *files]
        )
    times = {name: min(each) for name, each in all_times(runs, budget=6)[0].items()}
    peer = times.pop("minimap2", None)
    for name, own in times.items():
        beside = (duration(peer), f"{own / peer:.2f}") if peer else "--"
        row(f"{title}: {name}", duration(own), *beside)


def reads(_, real):
    generator = random.Random(1)
    amplicon, genome = random_sequence(generator, 300), random_sequence(generator, 30_000)
    if real and (real / "sars2.fa.gz").exists():
        genome = coalign.read_sequences(real / "sars2.fa.gz")[0].sequence
    sam = {"SAM": JOBS["SAM"]}
    table(f"{READS:,} reads", "coalign", "minimap2, SAM", "Our time over its")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_reads(folder, amplicon, READS)
        beside_minimap2("300 letters", folder, JOBS)
        (folder / "reads.fq.gz").write_bytes(gzip.compress((folder / "reads.fq").read_bytes(), 4))
        compressed = {"gzip in and out": "batch -o {}.sam.gz"}
        beside_minimap2("300 letters", folder, compressed, reads="reads.fq.gz")
        for title, reference in ("30 kb", genome), ("3 Mb", random_sequence(generator, 3 * 10**6)):
            write_reads(folder, reference, READS)
            beside_minimap2(title, folder, sam)
    if find_spec("edlib"):
        one_read(generator)


def one_read(generator):
    import edlib

    table("One read, `edit` and `fit`", "coalign", "edlib", "Our time over its")
    for title, length in ("5 kb", 5000), ("1 Mb", 10**6):
        a = random_sequence(generator, length)
        b = mutate(generator, a[length // 2 :][:READ_LENGTH], ERROR_RATE)
        runs = {
            "ours": lambda a=a, b=b: -coalign.align(a, b, "edit", mode="fit").score,
            "edlib": lambda a=a, b=b: edlib.align(b, a, "HW", "path")["editDistance"],
        }
        times, distances = best_times(runs, budget=1)
        check(distances["ours"] == distances["edlib"], "a read's distance")
        row(title, *map(duration, times.values()), f"{times['ours'] / times['edlib']:.2f}")


def workers(*_):
    """Two processes do twice the work, so half their time is the best that two workers can do."""
    table(f"{10 * READS:,} reads", "Two workers", "Share of two processes' rate", "Process")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_reads(folder, random_sequence(random.Random(1), 300), 10 * READS)
        for title, job in list(JOBS.items())[:3]:
            runs = {
                "threads": processes(ours(folder, job, 2)),
                "processes": processes(ours(folder, job), ours(folder, job, name="other")),
            }
            threads, apart = map(min, all_times(runs, budget=45)[0].values())
            memory = footprints.measure(footprints.command_line, arguments(folder, job, 2))[2]
            row(title, duration(threads), f"{apart / 2 / threads:.0%}", megabytes(memory))
