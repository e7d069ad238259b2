"""--add, --where, --totals, and the histograms of stats."""

import io
import json
import re
from pathlib import Path

import pandas
import pytest

import coalign

REFERENCE = "GGACTGCATTTTAGCCGAT"
READS = {  # The site is after letter 12, the last T of the run.
    "same": REFERENCE,
    "slides": "GGACTGCATTTAGCCGAT",
    "fixed": "GGACTGCATTTTGCCGAT",
    "elsewhere": "GGACGCATTTTAGCCGAT",
}
BATCH = "batch", "reads.fa", "--reference=ref.fa", "--scoring=blastn"


@pytest.fixture(autouse=True)
def files(cli):
    Path("ref.fa").write_text(f">ref\n{REFERENCE}\n")
    Path("reads.fa").write_text("".join(f">{id}\n{read}\n" for id, read in READS.items()))


def test_totals_as_json(cli):
    done = cli(*BATCH, "--add=gaps_at:12,deletions", "--totals", "--format=json")
    assert json.loads(done.out) == {
        "pairs": 4,
        "with_ties": 1,
        "failed": 0,
        "statistics": {
            "gaps_at:12": {"least": 1, "greatest": 2, "in_every_tie": 1, "in_some_tie": 2},
            "deletions": {"least": 3, "greatest": 3, "in_every_tie": 3, "in_some_tie": 3},
        },
    }


def test_totals_as_sentences(cli):
    assert cli(*BATCH, "--add=gaps_at:12,identity", "--totals").out.splitlines() == [
        "Of 4 reads, 1 (25.0%) has more than one optimal alignment (scoring: blastn).",
        "Between 1 and 2 reads (25.0% to 50.0%) have a gap after letter 12 of the reference, "
        "and the number of such gaps is 1 to 2, depending on the tie.",
        "The mean identity is 96.05%, whichever alignment is taken.",
    ]


def test_totals_leave_out_what_failed_or_was_filtered_away(cli):
    Path("reads.fa").write_text(Path("reads.fa").read_text() + ">bad\nAC%GT\n")
    done = cli(*BATCH, "--where=gaps_at:12=1", "--add=start", "--totals", "-o", "totals.json")
    totals = json.loads(Path("totals.json").read_text())
    assert (done.status, "'bad' is left out" in done.err) == (1, True)
    assert [totals[key] for key in ("pairs", "failed", "without_alignments")] == [5, 1, 2]


@pytest.mark.parametrize(
    "extra",
    [
        "--totals --format=sam",
        "--format=json",
        "--totals --rule=right",
        "--totals --add=cigar",
        "--where=gap_opens",
        "--where=gap_opens=x",
    ],
)
def test_what_cannot_combine(cli, extra):
    cli(*BATCH, *extra.split()).fails(status=2)


@pytest.mark.parametrize(
    "option", ["--add=gaps_at:20", "--maximize=gaps_at:5-20", "--where=gaps_at:20=0"]
)
def test_a_site_outside_the_reference_is_refused_once(cli, option):
    cli(*BATCH, option).fails("only 19 letters")


@pytest.mark.parametrize("options", [{}, {"strand": "both", "mode": "fit"}])
def test_summaries_make_the_table_of_batch(cli, options):
    flags = [f"--{name}={value}" for name, value in options.items()]
    printed = cli(*BATCH, "--add=gaps_at:12,start", *flags).out
    [reference], reads = map(coalign.read_sequences, ("ref.fa", "reads.fa"))
    results = coalign.align_many([(reference, read) for read in reads], "blastn", **options)
    table = pandas.DataFrame(result.summary("gaps_at:12", "start") for result in results)
    assert table.to_csv(sep="\t", index=False) == printed
    assert table["count"].dtype == pandas.read_csv(io.StringIO(printed), sep="\t")["count"].dtype


def test_filters_apply_in_order(cli):
    pair = "CAAAAG", "CAAG"
    assert cli("count", *pair, "--where=gap_opens=2").out == "3\n"
    assert cli("count", *pair, "--where=gap_opens=2", "--minimize=gap_opens").out == "3\n"
    assert cli("count", *pair, "--minimize=gap_opens", "--where=gap_opens=2").out == "0\n"
    assert cli("count", *pair, "--where=identity=2/3", "--maximize=gaps_at:1").out == "3\n"


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"{name} --format={x}"
            for name in ("list", "sample", "pick")
            for x in ("pretty", "tsv", "sam")
        ),
        *(
            f"{name} --format={x}"
            for name in ("stats", "regions")
            for x in ("pretty", "tsv", "html")
        ),
        *(
            f"{name} --margin=2"
            for name in ("list", "count --by-score", "sample", "stats", "support")
        ),
        *(
            "pick --all-rules",
            "support",
            "support --format=tsv",
            "variants",
            "variants --format=vcf",
            "graph",
        ),
    ],
)
def test_every_command_takes_a_result_with_no_alignment(cli, line):
    done = cli(*line.split(), "GAAT", "GAT", "--where=length=9")
    assert (done.status, done.err) == (
        0,
        "coalign: note: No alignment is left after the filters.\n",
    )
    assert "G-AT" not in done.out


def test_a_batch_keeps_a_row_and_a_record_for_a_read_with_no_alignment(cli):
    where = "--where=gaps_at:12=1"
    rows = [
        json.loads(x) for x in cli(*BATCH, where, "--add=cigar", "--format=jsonl").out.splitlines()
    ]
    assert [(x["count"], x["cigar"]) for x in rows[:2]] == [("0", None), ("1", "11=1D7=")]
    records = cli(*BATCH, where, "--format=sam").out.splitlines()[3:]
    assert [record.split("\t")[1] for record in records] == ["4", "0", "0", "4"]


def test_histograms_mark_the_default_pick(cli):
    arguments = "stats", "CAAAAAAG", "CAAAG", "--add=gaps_at:7"
    assert coalign.align(*arguments[1:3]).distribution("gap_opens") == {1: 4, 2: 12, 3: 4}
    assert cli(*arguments).out.splitlines()[-2:] == [
        "gap_opens  1 [▃]█▃ 3  default 1",
        "gaps_at:7  0 [█]█ 1   default 0",
    ]
    page = re.sub("<[^>]*>", "", cli(*arguments, "--format=html").out)
    assert "gap_opens11[▃]█▃3depends on the tie" in page


def test_dense_ties_keep_their_ranges_and_go_without_a_histogram(cli):
    assert re.search(r"gap_opens +1 too many to draw 400", cli("stats", "A" * 800, "A" * 400).out)
