"""Each view names its scoring, and stays tidy on a narrow screen."""

import io
from pathlib import Path

import pytest
from rich.console import Console

import coalign

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
TRANSCRIPTS = EXAMPLES / "reference.trn", EXAMPLES / "hypothesis.trn"
READS = EXAMPLES / "reads.fq", "--reference", EXAMPLES / "amplicon.fa", "--mode=fit"


@pytest.mark.parametrize(
    "command",
    [
        *("list", "sample", "pick", "pick --all-rules", "regions", "regions --region=1", "stats"),
        *("table", "support", "variants", "list --margin=2", "support --margin=2"),
    ],
)
def test_a_command_names_the_scoring(cli, command):
    lines = cli(*command.split(), "GAAT", "GAT", "--scoring=edit", "--same=UT").out.splitlines()
    assert lines[0] == "scoring: edit, same UT"


def test_reads_and_transcripts_name_it(cli):
    assert cli("variants", *READS, "--scoring=blastn").out.startswith("scoring: blastn, mode fit\n")
    sclite = cli("wer", *TRANSCRIPTS, "--like=sclite").out
    assert sclite.startswith("scoring: match 0, mismatch -4, gap -3\n")


def test_rich_names_it_as_text():
    options = {"scoring": "edit", "wildcard": "[red]\x1b"}
    pair = list("GAAT"), list("GAT")
    result, near = coalign.align(*pair, **options), coalign.align_within(*pair, margin=1, **options)
    table = coalign.fill(*pair, **options)
    for each in (result, result[0], result[1:], result.regions()[0], near, near[:2], table):
        console = Console(file=io.StringIO(), _environ={})
        console.print(each)
        assert console.file.getvalue().startswith("scoring: edit, wildcard [red]\\x1b\n")


def test_a_pretty_file_names_it_when_it_changes():
    stream = io.StringIO()
    alignments = [*coalign.align("AA", "A", "edit"), *coalign.align("AA", "A", "lcs")]
    coalign.write_alignments(alignments, stream, "pretty")
    named = [line for line in stream.getvalue().splitlines() if line.startswith("scoring")]
    assert named == ["scoring: edit", "scoring: lcs"]


def test_word_errors_at_forty_columns(cli):
    lines = cli("wer", *TRANSCRIPTS, "--width=40").out.splitlines()
    assert lines[1:3] == ["WER 29.03% · 31 words · 6 utterances", "like kaldi · case matters"]
    assert lines[8:10] == ["insertions         3      1         3 *", "* depends on the tie"]
    assert lines[-5:-2] == ["ben-02", "  words          6", "  substitutions  0 (0 to 2)"]
    assert "sub      3      3         7 *" in cli("wer", *TRANSCRIPTS, "--width=30").out


def test_variants_at_forty_columns(cli):
    lines = cli("variants", *READS, "--scoring=blastn", "--strand=both", "--width=40").out
    assert lines.endswith(
        "substitution in a 34\n  ref C · alt A · reads 1 · share 25.0%\n  support 1\n"
    )
