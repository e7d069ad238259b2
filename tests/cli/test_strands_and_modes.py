"""Every command and format says which strand was taken, and leaves the overhangs out."""

import io
import json
from pathlib import Path

import pytest

import coalign

A, B, FLIPPED = "CCGCATTTTAGCGGG", "GCATTTAGC", "GCTAAATGC"
FIT = "--scoring=blastn", "--mode=fit"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        *((x, "b was reversed") for x in ("list", "sample", "regions", "stats", "variants")),
        *((x, "b was reversed") for x in ("count", "table", "pick --all-rules")),
        ("regions --region 1", "b reversed"),
        ("pick --format plain", "b was reversed"),
        ("pick --format cigar", "b was reversed"),
        ("pick --format fasta", "score=11 strand=-\n"),
        ("pick --format tsv", "\t-\t2\t12\t0\t9\n"),
        ("pick --format jsonl", '"strand": "-", "a_start": 2, "a_stop": 12'),
        ("pick --format sam", "b\t16\ta\t3\t"),
        ("regions --format bed", "a\t5\t9\tregion_1\t0\t-\n"),
        ("stats --format jsonl", '"strand": "-"'),
        ("graph", 'strand="-"'),
        ("graph --format graphml", 'attr.name="strand"'),
    ],
)
def test_the_output_says_that_b_was_reversed(cli, line, words):
    found, forward = (cli(*line.split(), A, b, *FIT, "--strand=both") for b in (FLIPPED, B))
    assert (found.status, words in found.out + found.err) == (0, True)
    assert (forward.status, words in forward.out + forward.err) == (0, False)


def test_a_plot_says_so_too():
    axes = coalign.align(A, FLIPPED, strand="-").plot()
    assert axes.get_xlabel().startswith("b (reverse complement)")


def test_a_view_shows_what_lies_between_the_overhangs(cli):
    assert cli("pick", "AGAATA", "GAAT", "--mode=fit").out.splitlines()[3:] == [
        "index 0 · identity 4/4 (100.0%) · 0 mismatches · 0 gaps",
        "overhangs, not shown: a 1, a 6",
        "a 2 GAAT 5",
        "    ||||",
        "b 1 GAAT 4",
    ]
    assert cli("regions", A, B, *FIT).out.splitlines()[3:8] == [
        "overhangs, not shown: a 1-2, a 13-15",
        "a  3 GCATTTTAGC 12",
        "     ||| ||||||",
        "b  1 GCA-TTTAGC 9",
        "        ╰1─╯",
    ]


def test_a_chosen_strand_always_has_its_column(cli):
    assert json.loads(cli("pick", A, B, "--strand=both", "--format=jsonl").out)["strand"] == "+"


def test_a_late_reversed_read_is_marked_in_a_table_without_the_column():
    stream = io.StringIO()
    picks = [coalign.align(A, b, strand="both")[0] for b in (B, FLIPPED)]
    coalign.write_alignments(picks, stream, "tsv")
    assert [line.split("\t")[2] for line in stream.getvalue().splitlines()] == ["b_id", "b", "b/rc"]


def test_only_nucleotides_have_a_strand(cli):
    Path("text").write_text("a b\nb c\n")
    cli("batch", "text", "--tokens=words", "--strand=both").fails("DNA and RNA", status=2)
    cli("count", "MKLE", "MKIE", "--strand=-").fails("no complement")
