"""The support command."""

import io
import json
import re

import pandas
import pytest

import coalign

from samples import GLOBIN_ALPHA, GLOBIN_BETA

GLOBINS = GLOBIN_ALPHA, GLOBIN_BETA, "--scoring=blastp"
NEAR = coalign.align_within(GLOBIN_ALPHA, GLOBIN_BETA, "blastp", margin=16)


def test_each_bar_stands_under_its_pair(cli):
    lines = cli("support", *GLOBINS, "--margin=16", "--width=200").out.splitlines()
    bars = lines[7][len("a   1 ") :].ljust(200)
    found = [bar for bar, step in zip(bars, NEAR[0].steps, strict=False) if step == "M"]
    losses = NEAR.robustness().values()
    assert found == ["█▅▃▁ "[sum(loss > x for x in (0, 4, 8, 16))] for loss in losses]
    assert [re.split("  +", line) for line in lines[10:]] == [
        ["█", "0: a tie lacks it", "4"],
        ["▅", "up to 4", "7"],
        ["▃", "up to 8", "4"],
        ["▁", "up to 16", "8"],
        ["none", "over 16", "117"],
    ]


def test_the_bars_have_colour_on_a_terminal(cli, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert "\x1b[31m████\x1b[0m" in cli("support", *GLOBINS, "--margin=16").out


def test_without_a_margin_it_grades_by_the_ties(cli):
    lines = cli("support", "GCATTTTAGC", "GCATTTAGC", "--scoring=blastn").out.splitlines()
    assert lines[6:8] == ["b  1 GCA-TTTAGC 9", "         █▅▃"]
    assert "not evidence" in lines[-1]


def test_overhangs_and_wide_tokens_keep_the_bars_in_place(cli):
    lines = cli("support", "TTTTGCAATGCTT", "GCATGC", "--mode=fit").out.splitlines()
    assert lines[7:9] == ["b  1 GC-ATGC 6", "        ▅"]
    long = "x" * 50
    lines = cli("support", f"{long} a a", f"{long} a", "--tokens=words").out.splitlines()
    assert [line.split() for line in lines if line.startswith("▅ 3")] == [["▅", "3", "2", "a"]]


def test_a_filter_that_uses_up_part_of_the_margin_shows_in_the_legend(cli):
    text = cli("support", "GATTACA", "GCATGCT", "--margin=2", "--minimize=gap_opens").out
    assert "1 alignment, 1 below the optimum" in text
    assert text.split()[-4:] == ["none", "over", "1", "7"]


@pytest.mark.parametrize("format", ["tsv", "jsonl"])
def test_rows_load_in_pandas(cli, format):
    text = io.StringIO(cli("support", *GLOBINS, "--margin=16", "--format", format).out)
    frame = pandas.read_table(text) if format == "tsv" else pandas.read_json(text, lines=True)
    pairs = list(zip(frame.a_index, frame.b_index, strict=True))
    assert dict(zip(pairs, frame.loss.fillna(float("inf")), strict=True)) == NEAR.robustness()
    shares = NEAR.at(NEAR.score).support()
    assert list(frame.support) == pytest.approx([float(shares[pair]) for pair in pairs])
    assert list(frame.b_letter) == [GLOBIN_BETA[j] for _, j in pairs]


def test_rows_name_each_kind_and_keep_text_as_text(cli):
    command = "support", "=1+1 unk b", "=1+1 a c", "--tokens=words", "--wildcard=unk"
    rows = [json.loads(line) for line in cli(*command, "--format=jsonl").out.splitlines()]
    assert [row["kind"] for row in rows] == ["match", "wildcard", "mismatch"]
    assert "loss" not in rows[0]
    assert "\t'=1+1\t'=1+1\t" in cli(*command, "--format=tsv").out


@pytest.mark.parametrize("line", ["support", "support --format tsv"])
def test_it_needs_no_count_of_the_margin(cli, monkeypatch, line):
    expected = cli(*line.split(), *GLOBINS, "--margin=16")
    monkeypatch.delattr("coalign._engine.dag.margins.count_parts")
    assert cli(*line.split(), *GLOBINS, "--margin=16") == expected
    assert expected.status == 0
