"""The local mode, as its users meet it."""

import pytest
from matplotlib.figure import Figure
from rich.console import Console

import coalign
from coalign import InputError
from coalign._display.model import tracks

from samples import related_pair

TWO_PLACES = "TTTGATTACAGGCCCCGATTACATT", "AGATTACAC"


def test_no_end_that_adds_nothing():
    [only] = coalign.align("GATTCA", "GATTGA", mode="local")
    assert (only.steps, only.a_span, only.cigar, only.score) == ("MMMMDDII", (0, 4), "4=2S", 4)


def test_views_say_where_and_draw_no_overhang(cli):
    shown = cli("regions", *TWO_PLACES, "--mode=local").out
    for words in ("in 2 places", "a 17-23 with b 2-8", "a 4-10 with b 2-8"):
        assert words in shown
        assert words in coalign.align(*TWO_PLACES, mode="local")._repr_html_()
    assert "CCCC" not in shown
    assert "--" not in shown
    assert "places" not in cli("list", "AAGATTTCAGG", "GATTCA", "--mode=local", "--match=3").out


@pytest.mark.parametrize("seed", range(25))
def test_every_view_of_loose_ends_renders(seed):
    a, b = related_pair(12 + 9 * seed, 0.4, seed, "AC")
    result = coalign.align(
        a * (1 + seed % 2), b, match=1, mismatch=-1, gap=-(seed % 3), mode="local"
    )
    assert result.regions()._repr_html_()
    console = Console(width=60, record=True, quiet=True)
    for each in (result, result[0], result[:2], *result.regions()[::9]):
        assert each._repr_html_()
        assert list(console.render(each))
    for number in (None, *range(1, len(result.regions()) + 1)[-1:]):
        assert result.plot(Figure().subplots(), region=number).has_data()


def test_the_table_has_zeros_and_only_the_local_paths(cli):
    table = coalign.fill("GATTCA", "GATTGA", mode="local")
    assert table.scores[4] == (0, 0, 0, 2, 4, 3, 2)
    assert not any(table.masks[4][:3])
    assert "score 4" in repr(table)
    assert cli("table", "GATTCA", "GATTGA", "--mode=local").out.count("[") == 5 + 1  # and the key


@pytest.mark.parametrize(
    "line",
    [
        *("list", "count", "sample", "pick", "pick --all-rules", "regions", "stats", "support"),
        *("table", "graph", "variants", "plot -o out.png", "list --format jsonl"),
        *(
            "regions -o out.html",
            "stats --format tsv",
            "support --format tsv",
            "pick --format fasta",
        ),
    ],
)
def test_a_pair_with_nothing_in_common(cli, line):
    done = cli(*line.split(), "AAA", "CC", "--mode=local")
    assert done.status == 0
    assert "o pair of letters scores above 0" in done.out + done.err


@pytest.mark.parametrize("command", ["list", "pick", "batch"])
def test_sam_has_an_unmapped_record_for_it(cli, tmp_path, command):
    (tmp_path / "a.fa").write_text(">a\nAAA\n")
    (tmp_path / "b.fa").write_text(">b\nCC\n")
    files = ["b.fa", "--reference=a.fa"] if command == "batch" else ["a.fa", "b.fa"]
    done = cli(command, *files, "--mode=local", "--strand=both", "--format=sam")
    assert done.out.endswith("b\t4\t*\t0\t0\t*\t*\t0\t0\tCC\t*\tAS:i:0\tZS:Z:0\tZC:Z:0\n")
    assert "Both strands" not in done.err


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: coalign.Scoring(mode="local", end_gaps=0), "no end gaps"),
        (lambda: coalign.Scoring(mode="local", gap=max), "gap_open and gap_extend"),
        (lambda: coalign.align("A", "A", "edit", mode="local"), "--match 1"),
        (lambda: coalign.align_within("A", "A", margin=1, mode="local"), "margin does not work"),
        (lambda: coalign.align("A", "C", mode="local").pick(), "no local alignment"),
    ],
)
def test_what_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_limits_and_progress_hold():
    pair, stages = related_pair(15_000, 0.2), set()
    with pytest.raises(coalign.LimitError, match="max_cells"):
        coalign.align(*pair, mode="local", max_cells=1e8)
    with pytest.raises(coalign.LimitError, match="max_memory"):
        coalign.align(*pair, mode="local", max_memory="1MB")
    coalign.align(*pair, mode="local", progress=lambda stage, *_: stages.add(stage))
    assert "Filling" in stages


def test_the_map_of_the_ties_shows_each_place_and_no_overhang():
    [region] = coalign.align(*TWO_PLACES, mode="local").regions()
    assert tracks.stretches(region) == [(3, 10), (16, 23)]
