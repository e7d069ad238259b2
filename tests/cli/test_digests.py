"""A chunk that is digested without the GIL must give the bytes that the general way gives."""

import random
import re
from pathlib import Path
from unittest.mock import patch

import pytest

from coalign._batch import work
from coalign._engine.encode.strands import reverse_complement
from coalign._io import reads

from samples import mutate, random_sequence

ODD_IDS = ["=1+1", 'a"b', "x@y", "-", "é", "", "r1", "a\\b", "n" * 300, "*", "CUT"]
OUTPUTS = [
    "batch --format sam",
    "batch --format sam --rule IDM",
    "batch --format sam --rule right",
    "batch --add gap_opens,transitions,start",
    "batch --add stop,gaps_at:30-40,cigar,spans --rule DIM --format jsonl",
    "batch --totals --add identity,gaps_at:33 --format json",
    "batch --format sam --margin 3 --rule DIM",
    "batch --format sam --margin 0",
    "batch --margin 2.5 --add gap_opens,cigar,stop",
    "batch --margin 4 --totals --add mismatches",
    "variants --format tsv",
    "variants --format vcf",
    "variants --format vcf --rule IMD",
]
SCORINGS = [
    "--scoring blastn --mode fit --strand both",
    "--scoring blastn --mode overlap --strand - --wildcard N",
    "--scoring blastn --mode local --strand both",
    "--scoring edit --mode fit --no-ignore-case",
    "--match 1 --mismatch -2.5 --gap -3 --end-gaps 0",
    "--matrix EDNAFULL --gap-open -5 --gap-extend -1 --mode overlap --strand both",
]


def write_files(seed):
    draw = random.Random(seed)
    reference = "".join(random_sequence(draw, 2) * draw.choice([1, 1, 1, 3]) for _ in range(40))
    Path("ref.fa").write_text(f">CUT\n{reference}\n")
    around, records = random_sequence(draw, 9) + reference + random_sequence(draw, 9), []
    for k in range(250):
        start = draw.choice([0, 9, draw.randrange(len(reference))])
        read = mutate(
            draw, around[start : start + draw.choice([3, 30, 50, 200])], draw.random() / 8
        )
        read = draw.choice(
            [read] * 12
            + [reverse_complement(read)] * 4
            + [read.lower(), f"{read}N", f"R{read}", read.replace("T", "U"), "A" * 40, "", "AC9"]
        )
        id = draw.choice(ODD_IDS) if draw.random() < 0.05 else f"r{k}"
        qualities = random_sequence(draw, len(read), "@+I5" if k % 50 else "I\x7f")
        records.append(f"@{id} note\n{read}\n+\n{qualities}\n")
    Path("reads.fq").write_text("".join(records), "utf-8")


def the_general_way(work, job, chunk, fates):
    return [None] * len(chunk), list(range(len(chunk)))


@pytest.mark.parametrize("scoring", SCORINGS)
@pytest.mark.parametrize("output", OUTPUTS)
def test_the_same_bytes_and_notes(cli, output, scoring):
    if "local" in scoring:
        output = re.sub(r"--margin \S+", "--min-score 9", output)
    write_files(output + scoring)
    line = f"{output} reads.fq --reference ref.fa {scoring}".split()
    with patch.object(work, "result_of", wraps=work.result_of) as general:
        found, left = cli(*line, "--workers=1"), general.call_count
        with patch.object(work.Work, "_digested", the_general_way):
            expected = cli(*line, "--workers=1")
    assert found[:2] == expected[:2] == cli(*line, "--workers=3")[:2]
    assert "Unexpected" not in found.err
    assert sorted(found.err.splitlines()) == sorted(expected.err.splitlines())
    assert left < general.call_count - left, "no read was digested"


@pytest.mark.parametrize("seed", range(30))
def test_blocks_of_plain_records_are_read_as_single_ones_are(cli, monkeypatch, seed):
    draw = random.Random(seed)
    monkeypatch.setattr("coalign._text._BLOCK", draw.choice([50, 300, 2000]))
    Path("ref.fa").write_text(">ref\nACGTTGCAAGGCT\n")
    lines = []
    for k in range(150):
        read = random_sequence(draw, draw.randint(1, 12))
        plus = f"+r{k} x" if seed % 3 == 0 else "+"
        lines += f"@r{k} x", read, plus, random_sequence(draw, len(read), "@+I")
    for k in draw.sample(range(4, len(lines)), 3):
        damage = [f"{lines[k]} ", f"{lines[k][:2]}\n{lines[k][2:]}", lines[k][:-1], f"\n{lines[k]}"]
        lines[k] = draw.choice([*damage, f"{lines[k]}é", f"\x1b[0m{lines[k]}"])
    Path("reads.fq").write_text("\n".join(lines), "utf-8")
    line = "batch", "reads.fq", "--reference=ref.fa", "--format=sam", "--workers=1"
    found = cli(*line)
    monkeypatch.setattr(reads, "take_plain", lambda _: ([], [], []))
    expected = cli(*line)
    assert found[:2] == expected[:2]
    assert sorted(found.err.splitlines()) == sorted(expected.err.splitlines())
