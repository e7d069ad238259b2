"""Alignments within a margin keep their own scores in every format."""

import io
import re

import pytest

import coalign

NEAR = coalign.align_within("GATTACA", "GCATGCT", margin=2)
SCORES = {
    "pretty": r"^index \d+ · score (\S+)",
    "plain": r"^score (\S+)$",
    "fasta": r"^>b .*score=(\S+)",
    "cigar": r"\t(\S+)$",
    "tsv": r"^\d+\ta\tb\t(\S+)",
    "jsonl": r'"score": (\S+),',
    "sam": r"AS:i:(\S+)",
}


def written(alignments, format):
    stream = io.StringIO()
    coalign.write_alignments(alignments, stream, format)
    return stream.getvalue()


@pytest.mark.parametrize("format", SCORES)
@pytest.mark.parametrize("part", [NEAR, NEAR[20:1:-3], NEAR[:0]], ids=["all", "slice", "none"])
def test_each_has_its_score(format, part):
    found = re.findall(SCORES[format], written(part, format), re.MULTILINE)
    assert found == [str(alignment.score) for alignment in part]


def test_a_sample_shows_its_scores():
    drawn = NEAR.sample(9, seed=1)
    found = re.findall(SCORES["pretty"], written(drawn, "pretty"), re.MULTILINE)
    assert found == [str(alignment.score) for alignment in drawn]


@pytest.mark.parametrize("part", [NEAR, NEAR[1:]], ids=["all", "slice"])
def test_sam_counts_the_ties_of_each_score_and_all_within_the_margin(part):
    tags = re.findall(r"AS:i:(\S+).*ZC:Z:(\d+)\tZW:Z:(\d+)", written(part, "sam"))
    assert set(tags) == {("0", "3", "42"), ("-1", "12", "42"), ("-2", "27", "42")}
    assert written(NEAR.at(-1), "sam").endswith("ZC:Z:12\n")
