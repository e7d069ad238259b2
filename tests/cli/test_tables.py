"""The rows of regions, stats, variants and batch, as pandas loads them."""

import math
from pathlib import Path

import pandas
import pytest

from samples import TWO_REGIONS

TIES = math.comb(1200, 600)  # beyond a float
LOADERS = {
    "tsv": lambda path: pandas.read_csv(
        path,
        sep="\t",
        dtype={"count": str, "region_count": str},
        keep_default_na=False,
        na_values=[""],
    ),
    "jsonl": lambda path: pandas.read_json(path, lines=True, dtype=False),
}


@pytest.mark.parametrize("format", LOADERS)
@pytest.mark.parametrize("command", ["regions", "stats", "variants", "batch"])
def test_one_call_loads_it_and_huge_counts_stay_exact(cli, command, format):
    Path("pair.fa").write_text(f'>NA\n{"A" * 1200}\n>say"hi"\n{"A" * 600}\n')
    assert cli(command, "pair.fa", "-o", f"rows.{format}") == (0, "", "")
    row = LOADERS[format](f"rows.{format}").iloc[0]
    assert (row["a_id"], row["b_id"]) == ("NA", 'say"hi"')
    assert int(row["region_count" if command == "variants" else "count"]) == TIES


@pytest.mark.parametrize("format", LOADERS)
def test_an_error_row_leaves_the_numbers_as_numbers(cli, format):
    Path("three.fa").write_text(">x\nGAAT\n>y\nGAT\n>bad\nG!\n")
    cli("batch", "three.fa", "-o", f"rows.{format}")
    table = LOADERS[format](f"rows.{format}")
    assert (table["score"].sum(), table["count"][0], table["error"].count()) == (2, "2", 2)


def test_regions(cli):
    pair = *TWO_REGIONS, "--scoring=blastn"
    assert cli("regions", *pair, "--format=tsv").out.replace("\t", " ").splitlines() == [
        "a_id b_id strand region a_start a_stop b_start b_stop count",
        "a b + 1 3 6 3 5 3",
        "a b + 2 12 17 11 14 4",
    ]
    assert cli("regions", *pair, "--format=bed", "--region=2").out == "a\t12\t17\tregion_2\t0\t+\n"
    cli("regions", *pair, "--format=bed", "--limit=2").fails("--limit", status=2)


def test_no_regions_still_make_a_file(cli):
    for name in ("none.tsv", "none.bed"):
        assert cli("regions", "ACGT", "ACGT", "-o", name) == (0, "", "")
    assert (LOADERS["tsv"]("none.tsv").shape, Path("none.bed").read_text()) == ((0, 9), "")


def test_stats(cli):
    cli("stats", "CAAAAG", "CAAG", "-o", "stats.tsv")
    table = LOADERS["tsv"]("stats.tsv").set_index("statistic")
    assert list(table.loc["gap_opens", ["count", "least", "greatest"]]) == ["6", 1, 2]
    assert table.loc["identity", "least"] == pytest.approx(4 / 6)
