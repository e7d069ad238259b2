"""--margin, on the commands that take it and on those that do not."""

import io
import json
from pathlib import Path

import pytest

import coalign
from coalign._io.formats import FORMATS

PAIR = "GATTACA", "GCATGCT"
NEAR = coalign.align_within(*PAIR, margin=2)


def rows(finished):
    return [json.loads(line) for line in finished.out.splitlines()]


def test_count(cli):
    assert cli("count", *PAIR, "--margin=2").out == "42\n"
    assert cli("count", *PAIR, "--margin=2.5", "--by-score").out == "0\t3\n-1\t12\n-2\t27\n"
    assert cli("count", *PAIR, "--by-score").out == "0\t3\n"


def test_list_says_how_many_have_each_score(cli):
    lines = cli("list", *PAIR, "--margin=2", "--start=3", "--limit=1").out.splitlines()
    assert lines[1:3] == ["optimum 0 · 42 alignments within 2", "3 at 0; 12 at -1; 27 at -2"]
    assert lines[4].startswith("index 3 · score -1 · ")
    assert lines[-1].startswith("1 shown, and 38 more.")


@pytest.mark.parametrize("format", sorted(set(FORMATS) - {"pretty"}))
def test_list_writes_what_the_library_does(cli, format):
    coalign.write_alignments(NEAR, stream := io.StringIO(), format)
    assert cli("list", *PAIR, "--margin=2", "--all", "--format", format).out == stream.getvalue()


def test_sample_draws_what_the_library_does(cli):
    found = rows(cli("sample", *PAIR, "--margin=2", "-n9", "--seed=4", "--format=jsonl"))
    expected = [(each.steps, each.score) for each in NEAR.sample(9, seed=4)]
    assert [(row["steps"], row["score"]) for row in found] == expected


def test_stats(cli):
    found = rows(cli("stats", *PAIR, "--margin=2", "--format=jsonl"))
    assert {(row["count"], row["margin"]) for row in found} == {("42", 2)}
    assert (found[0]["least"], found[0]["greatest"]) == NEAR.bounds(found[0]["statistic"])
    words = cli("stats", *PAIR, "--margin=2").out.split()
    assert words[-8:] == ["score", "alignments", "0", "3", "-1", "12", "-2", "27"]


@pytest.mark.parametrize(
    ("flags", "options", "narrow"),
    [
        ("--minimize gap_opens", {}, lambda near: near.minimize("gap_opens")),
        ("--gaps-at 7", {}, lambda near: near.prefer_gaps(lambda gap: gap.a_stop == 7)),
        ("--strand - --mode fit", {"strand": "-", "mode": "fit"}, list),
        ("--wildcard T --compatible AC", {"wildcard": "T", "compatible": ["AC"]}, list),
        ("--long-gap -1.5,0", {"long_gap": (-1.5, 0)}, list),
    ],
)
def test_with_filters_and_scorings(cli, flags, options, narrow):
    expected = list(narrow(coalign.align_within(*PAIR, margin=2, **options)))
    arguments = "--margin=2", "--format=jsonl", *flags.split()
    found = rows(cli("list", *PAIR, "--all", *arguments))
    assert [(x["steps"], x["score"]) for x in found] == [(x.steps, x.score) for x in expected]
    Path("pair.fa").write_text(">a\n{}\n>b\n{}\n".format(*PAIR))
    (row,) = rows(cli("batch", "pair.fa", "--add=cigar", *arguments))
    assert (row["count"], row["cigar"]) == (str(len(expected)), expected[0].cigar)


def test_batch(cli):
    Path("a.fa").write_text(f">a\n{PAIR[0]}\n")
    Path("b.fa").write_text(f">good\n{PAIR[1]}\n>bad\nAC!\n")
    command = "batch", "b.fa", "--reference=a.fa", "--margin=2"
    header, good, bad = (line.split("\t") for line in cli(*command).out.splitlines())
    assert (header[3:5], good[3:5]) == (["count", "counts"], ["42", "{0: 3, -1: 12, -2: 27}"])
    assert "'!'" in bad[-1]
    assert rows(cli(*command, "--format=jsonl"))[0]["counts"] == {"0": "3", "-1": "12", "-2": "27"}
    assert "\tZC:Z:3\tZW:Z:42\n" in cli(*command, "--format=sam").out


@pytest.mark.parametrize("command", ["pick", "regions", "table", "graph", "variants", "wer"])
def test_the_other_commands_say_where_it_works(cli, command):
    cli(command, *PAIR, "--margin", "2").fails("works on list, count", status=2)


@pytest.mark.parametrize("pair", [PAIR, ("", "A"), ("ACG" * 90, "ACG" * 70)])
def test_plot_needs_no_count(cli, monkeypatch, pair):
    monkeypatch.delattr("coalign._engine.dag.margins.count_parts")
    assert cli("plot", *pair, "--gap-open=-4", "--gap-extend=-1", "--margin=2", "-o", "x.png") == (
        0,
        "",
        "",
    )
    assert Path("x.png").read_bytes().startswith(b"\x89PNG")


def test_what_cannot_work_is_refused(cli):
    cli("list", *PAIR, "--margin=2", "--distinct").fails("across scores", status=2)
    cli("plot", *PAIR, "--margin=2", "--region=1", "-o", "x.png").fails("--region", status=2)
    for margin in ("-1", "inf", "nan"):
        cli("count", *PAIR, "--margin", margin).fails("from 0 up", status=2)
    cli("count", "AC" * 200, "GA" * 200, "--margin=300", "--max-memory=1MB").fails("smaller margin")
