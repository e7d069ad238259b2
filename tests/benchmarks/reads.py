"""From a FASTQ file to a SAM file on one worker, beside a Python loop over parasail."""

import random
import re
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks import footprints
from benchmarks.timing import all_times, check, duration, megabytes, ratio, row, table
from samples import mutate, random_sequence

READS, READ_LENGTH, AMPLICON_LENGTH, ERROR_RATE = 100_000, 150, 300, 0.01
COMPLEMENTS, SWAP_GAPS = str.maketrans("ACGT", "TGCA"), str.maketrans("ID", "DI")


def write_reads(folder, how_many):
    """Reads from anywhere in the amplicon, half of them from its other strand."""
    generator = random.Random(0)
    amplicon = random_sequence(generator, AMPLICON_LENGTH)
    (folder / "amplicon.fa").write_text(f">amplicon\n{amplicon}\n")
    qualities = random_sequence(generator, 2 * READ_LENGTH, "#,:FFFFI")
    with open(folder / "reads.fq", "w") as file:
        for k in range(how_many):
            start = generator.randrange(AMPLICON_LENGTH - READ_LENGTH - 10)
            rate = generator.uniform(0, 2 * ERROR_RATE)
            read = mutate(generator, amplicon[start : start + READ_LENGTH + 10], rate)[:READ_LENGTH]
            read = read.translate(COMPLEMENTS)[::-1] if generator.random() < 0.5 else read
            file.write(f"@read{k}\n{read}\n+\n{qualities[start : start + len(read)]}\n")


def command(folder):
    files = folder / "reads.fq", "--reference", folder / "amplicon.fa", "-o", folder / "ours.sam"
    options = "--scoring=blastn", "--mode=fit", "--strand=both", "--workers=1"
    return ["batch", *map(str, files), *options]


def parasail_loop(folder):
    """Scores both strands, traces the better, and writes what coalign does but for the ties."""
    import parasail

    amplicon = (folder / "amplicon.fa").read_text().split()[1]
    # With the amplicon as the query, one profile serves every read.
    profile = parasail.profile_create_16(amplicon, parasail.matrix_create("ACGT", 2, -3))
    score, trace = parasail.sg_qx_scan_profile_16, parasail.sg_qx_trace_scan_profile_16
    with open(folder / "reads.fq") as reads, open(folder / "theirs.sam", "w") as sam:
        sam.write(f"@HD\tVN:1.6\tSO:unsorted\n@SQ\tSN:amplicon\tLN:{len(amplicon)}\n")
        for header, read, _, qualities in zip(*[map(str.rstrip, reads)] * 4, strict=True):
            flag, flipped = 0, read.translate(COMPLEMENTS)[::-1]
            if score(profile, flipped, 7, 2).score > score(profile, read, 7, 2).score:
                flag, read, qualities = 16, flipped, qualities[::-1]
            result = trace(profile, read, 7, 2)
            start, cigar, tags = _sam_fields(result.cigar.decode.decode(), amplicon)
            sam.write(
                f"{header[1:]}\t{flag}\tamplicon\t{start + 1}\t255\t{cigar}\t*\t0\t0\t{read}\t"
                f"{qualities}\t{tags}\tAS:i:{result.score}\n"
            )


def _sam_fields(cigar, amplicon):
    """parasail calls the query's extra letters insertions, and here they are deletions."""
    runs = re.findall(r"(\d+)(.)", cigar.translate(SWAP_GAPS))
    start = place = int(runs.pop(0)[0]) if runs[0][1] == "D" else 0
    if runs[-1][1] == "D":
        runs.pop()
    edits, matched, pieces = 0, 0, []
    for digits, operation in runs:
        length = int(digits)
        if operation == "=":
            matched += length
        else:
            edits += length
            if operation != "I":
                letters = amplicon[place : place + length]
                pieces.append(
                    f"{matched}{f'^{letters}' if operation == 'D' else '0'.join(letters)}"
                )
                matched = 0
        place += length * (operation != "I")
    return start, "".join(map("".join, runs)), f"NM:i:{edits}\tMD:Z:{''.join(pieces)}{matched}"


def _flags_and_scores(path):
    with open(path) as file:
        return [(x.split("\t")[1], re.search(r"AS:i:(\S+)", x)[1]) for x in file if x[0] != "@"]


def reads(*_, how_many=READS):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_reads(folder, how_many)
        runs = {"ours": lambda: footprints.command_line(command(folder))}
        if find_spec("parasail"):
            runs["theirs"] = lambda: parasail_loop(folder)
        times = {name: min(each) for name, each in all_times(runs, how_many / 3000)[0].items()}
        own, theirs = times["ours"], times.get("theirs")
        if theirs:
            found = [_flags_and_scores(folder / f"{name}.sam") for name in times]
            check(found[0] == found[1], "the strands and scores of the reads")
        table("Reads, FASTQ to SAM", "coalign", "Process", "A parasail loop", "Speed-up")
        memory = footprints.measure(footprints.command_line, command(folder))[2]
        peer = (duration(theirs), ratio(theirs, own)) if theirs else "--"
        row(f"{how_many:,}", duration(own), megabytes(memory), *peer)
        write_reads(folder, 10 * how_many)
        _, seconds, memory = footprints.measure(footprints.command_line, command(folder))
        row(f"{10 * how_many:,}", duration(seconds), megabytes(memory), "-", "-")
