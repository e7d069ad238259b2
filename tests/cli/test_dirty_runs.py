"""Reads from elsewhere, rare variants, and how deep the reads lie."""

import json
import random
import sys
from collections import Counter
from pathlib import Path

import pysam
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign._io.depth import Depth

from samples import mutate, random_sequence

REFERENCE = random_sequence(random.Random(4), 200)
EDITED = REFERENCE[:100] + REFERENCE[105:]
RUN = "reads.fa", "--reference=ref.fa", "--scoring=blastn", "--mode=overlap", "--strand=both"


@pytest.fixture
def reads(cli):
    """Every tenth is from elsewhere."""
    draw, made = random.Random(0), []
    for k in range(200):
        start, source = draw.randrange(100), draw.choice([REFERENCE, EDITED])
        read = mutate(draw, source[start : start + 90], 0.01)
        made.append(read if k % 10 else random_sequence(draw, 90))
    Path("ref.fa").write_text(f">ref\n{REFERENCE}\n")
    Path("reads.fa").write_text("".join(f">r{k}\n{read}\n" for k, read in enumerate(made)))
    return made


def rows_of(done):
    return list(map(json.loads, done.out.splitlines()))


@pytest.mark.parametrize("more", [[], ["--minimize=gap_opens"], ["--margin=1"]])
def test_reads_from_elsewhere_are_set_aside(cli, reads, more):
    line = *RUN, "--min-score=80", *more
    done = cli("batch", *line, "-o", "out.sam")
    assert done.status == 0
    assert done.err.count("Set aside 20 of 200 reads, for a score below 80.") == 1
    for k, record in enumerate(pysam.AlignmentFile("out.sam")):
        assert record.is_unmapped == record.has_tag("ZF") == (record.get_tag("AS") < 80)
        assert record.is_unmapped == (k % 10 == 0)
        assert record.get_forward_sequence() == reads[k]
    rows = rows_of(cli("batch", *line, "--format=jsonl"))
    assert [row["set_aside"] for row in rows] == [k % 10 == 0 for k in range(200)]
    assert (rows[0]["count"], rows[0]["error"], rows[0]["score"] < 80) == (None, None, True)
    [totals] = rows_of(cli("batch", *line, "--totals", "--format=json"))
    assert (totals["pairs"], totals["set_aside"], totals["failed"]) == (180, 20, 0)


@pytest.mark.parametrize(("least", "kept"), [("12", True), ("11.9", True), ("12.01", False)])
def test_a_score_that_equals_the_least_stays(cli, least, kept):
    Path("ref.fa").write_text(">ref\nTTGACCATGG\n")
    Path("reads.fa").write_text(">usual\nGACCAT\n>=odd\nGACCAT\n")
    rows = rows_of(cli("batch", *RUN, "--min-score", least, "--format=jsonl"))
    assert [row["set_aside"] for row in rows] == [not kept] * 2


@pytest.mark.filterwarnings("ignore:Both strands")
def test_depth_counts_the_picked_alignments_that_cover_a_variant(cli, reads):
    line = "variants", *RUN, "--min-score=80", "--add=depth"
    results = [coalign.align(REFERENCE, x, "blastn", mode="overlap", strand="both") for x in reads]
    spans = [each.pick().a_span for each in results if each.score >= 80]
    rows = rows_of(cli(*line, "--format=jsonl"))
    for row in rows:
        assert row["depth"] == sum(x <= row["a_start"] and row["a_stop"] <= y for x, y in spans)
        assert row["share"] == row["reads"] / row["depth"] <= 1
    done = cli(*line, "--min-reads=20", "-o", "out.vcf")
    [common] = [row for row in rows if row["reads"] >= 20]
    [record] = pysam.VariantFile("out.vcf")
    assert record.info["DP"] == common["depth"]
    assert record.info["AF"] == pytest.approx((common["share"],), 1e-5)
    assert "variants that fewer than 20 reads have" in done.err
    assert f"Left out {len(rows) - 1} " in cli(*line, "--min-reads=20", "--format=tsv").err


@given(st.lists(st.lists(st.integers(0, 8), min_size=2, max_size=2).map(sorted).map(tuple)))
def test_depth_by_counting(spans):
    depth = Depth(Counter(spans))
    for start in range(9):
        for stop in range(max(0, start - 1), 9):
            assert depth.over(start, stop) == sum(x <= start and stop <= y for x, y in spans)


def test_the_view_leads_with_the_commonest(cli, reads):
    line = "variants", *RUN, "--min-score=80"
    total, lines = len(rows_of(cli(*line, "--format=jsonl"))), cli(*line).out.splitlines()
    assert lines[4].split()[-4:] == ["reads", "share", "support", "region"]
    assert "deletion" in lines[5]
    assert lines[25:] == [
        f"... and {total - 20} more. --all shows them.",
        "That leaves out 20 reads that scored too little.",
    ]
    assert "Left out" in cli(*line, "--min-reads=500").out
    assert len(cli(*line, "--all").out.splitlines()) == 6 + total
    assert f"and {total} more" in cli(*line, "--limit=0").out


def test_one_pair_takes_the_same_options(cli):
    line = "variants", "GCATTTTAGC", "GCATTTAGC", "--format=jsonl", "--add=depth"
    assert [(row["depth"], row["share"]) for row in rows_of(cli(*line))] == [(1, 1)]
    assert cli(*line, "--min-score=99")[:2] == cli(*line, "--min-reads=2")[:2] == (0, "")
    assert "no effect" in cli(*line, "--all").err
    cli(*line, "--min-score=nan").fails("finite", status=2)


def test_a_terminal_hears_how_the_batch_went(cli, reads, monkeypatch):
    with open("reads.fa", "a") as file:
        file.write(">bad\nAC%T\n")
    line = "batch", *RUN, "--min-score=80", "--format=jsonl"
    done = cli(*line)
    tied = sum(int(row["count"] or 0) > 1 for row in rows_of(done))
    assert "placed" not in done.err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert f"201 reads: 180 placed, 20 set aside, 1 failed. {tied} had ties." in cli(*line).err


@pytest.mark.parametrize("more", [[], ["--margin=40"], ["--margin=99"], ["--distinct"]])
def test_a_read_that_is_set_aside_needs_no_graph(cli, more):
    Path("ref.fa").write_text(f">ref\n{'A' * 4000}\n")
    Path("reads.fa").write_text(f">junk\n{'N' * 60}\n")
    line = "batch", *RUN[:3], "--mode=fit", "--strand=both", "--max-memory=300kB", *more
    assert cli(*line).status == 1
    done = cli(*line, "--min-score=50")
    assert (done.status, "Both strands" in done.err) == (0, False)
