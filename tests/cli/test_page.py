"""`regions` as a page of HTML."""

from pathlib import Path

import coalign

from samples import TWO_REGIONS, related_pair

REGIONS = "regions", *TWO_REGIONS, "--scoring=blastn"


def test_the_page_holds_the_notebooks_view(cli):
    assert cli(*REGIONS, "-o", "ties.html") == (0, "", "")
    page = Path("ties.html").read_text("utf-8")
    assert page.startswith("<!DOCTYPE html>")
    notebook = coalign.align(*TWO_REGIONS, "blastn")._repr_html_()
    assert notebook.replace('"ca-box ca-short"', '"ca-box"') in page  # A page scrolls by itself.
    assert cli(*REGIONS, "--format=html").out == page


def test_the_page_has_room_for_more_than_a_notebook(cli):
    pair = related_pair(8000, 0.2)
    page = cli("regions", *pair, "--scoring=blastn", "--format=html").out
    result = coalign.align(*pair, "blastn")
    assert page.count("<details>") == len(result.regions())
    assert page.count("<details>") > result._repr_html_().count("<details>")
    assert "not shown" not in page


def test_all_lifts_the_limits_but_not_max_memory(cli):
    command = "regions", *related_pair(45_000, 0.01), "--scoring=blastn", "--format=html"
    assert "columns not shown" in cli(*command).out
    whole = cli(*command, "--all")
    assert ("not shown" in whole.out, whole.err, whole.status) == (False, "", 0)
    cli(*command, "--all", "--max-memory=40MB").fails("The page needs")


def test_region_and_limit_apply(cli):
    page = cli(*REGIONS, "--format=html", "--region=2", "--limit=3").out
    assert "<b>region 2</b>" in page
    assert (page.count("<pre"), "3 shown, 1 more" in page) == (3, True)
    assert cli("regions", "A" * 20, "A" * 19, "--format=html", "--limit=20").out.count("<pre") == 21
    cli(*REGIONS, "--format=html", "--region=3").fails("There is no region 3")
    cli("regions", "A" * 99, "A" * 50, "--format=html", "--limit=999999999").fails("--limit")


def test_a_name_cannot_close_the_title(cli):
    Path("pair.fa").write_text(">a</title><script>\nGAAT\n>b\nGAT\n")
    page = cli("regions", "pair.fa", "--format=html").out
    assert "<title>Ties of a&lt;/title&gt;&lt;script&gt; and b</title>" in page
    assert "<script" not in page
