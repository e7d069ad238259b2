import io
from xml.etree import ElementTree

import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import coalign
from coalign._display.plots.axes import COLOURS
from coalign._display.plots.canvas import save

from samples import GLOBIN_ALPHA, GLOBIN_BETA, TWO_REGIONS, related_pair

LEFT, RIGHT = related_pair(200, 0, 1)[0], related_pair(200, 0, 2)[0]


def drawn(result, **options):
    return result.plot(Figure().add_subplot(), **options)


def bars(axes):
    """The stretches of a that each part of an overview covers."""
    return {
        each.get_label(): [tuple(path.get_extents().intervalx) for path in each.get_paths()]
        for each in axes.collections
        if each.get_paths() and not each.get_label().startswith("_")
    }


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def test_a_grid_weights_each_edge_by_its_share():
    axes = drawn(coalign.align("AAA", "A$"))
    (lines,) = axes.collections
    widths = {
        tuple(map(int, segment.ravel())): (width - 0.4) / 6
        for segment, width in zip(lines.get_segments(), lines.get_linewidths(), strict=True)
    }
    assert (widths[0, 0, 1, 1], widths[0, 0, 0, 1]) == pytest.approx((2 / 3, 1 / 3))
    assert [label.get_text() for label in axes.get_xticklabels()] == ["A", "$"]


def test_a_grid_tells_overhangs_from_gaps_and_wildcards_from_mismatches():
    axes = drawn(coalign.align("TGAATC", "GNAT", mode="fit", wildcard="N"))
    kinds = ["overhang", "match", "wildcard", "match", "match", "overhang"]
    colours = axes.collections[0].get_colors()
    assert [*map(to_hex, colours)] == [to_hex(COLOURS[kind]) for kind in kinds]
    assert legend(axes) == ["match", "wildcard", "overhang"]


def test_an_overview_tells_certain_differences_from_tied_ones():
    result = coalign.align(f"{LEFT}A{RIGHT}CTTG{LEFT}", f"{LEFT}C{RIGHT}CTG{LEFT}", "blastn")
    axes = drawn(result)
    assert bars(axes) == {
        "mismatches, certain": [(200, 205)],
        "deletions, tied": [(400, 405)],
        "regions": [(402, 404)],
    }
    assert [text.get_text() for text in axes.texts] == ["none", "region 1\n2 alternatives"]


def test_an_overview_counts_what_the_first_alignment_has():
    result = coalign.align(*related_pair(3000, 0.2))
    first = result[0]
    counts = [label.get_text().split("\n")[1] for label in drawn(result).get_yticklabels()]
    expected = first.insertions, first.deletions, first.mismatches, len(result.regions())
    assert counts == [f"{each:,}" for each in expected]


def test_an_overview_without_ties_shows_the_differences():
    axes = drawn(coalign.align(f"{LEFT}A{RIGHT}", f"{LEFT}C{RIGHT}", "blastn"))
    assert bars(axes) == {"mismatches, certain": [(200, 205)]}
    assert axes.get_title() == "score 797, 1 optimal alignment\nscoring: blastn"


@pytest.mark.parametrize("letters", ["", "GAT", LEFT])
def test_an_identical_pair_says_so(letters):
    assert "identical" in drawn(coalign.align(letters, letters)).get_title()


def test_overhangs_and_wildcards_are_no_differences():
    read = f"{RIGHT[:50]}N{RIGHT[51:100]}"
    axes = drawn(coalign.align(LEFT + RIGHT, read, "blastn", mode="fit", wildcard="N"))
    assert bars(axes) == {"wildcard pairs, certain": [(250, 251)]}
    assert "a 201-300 with b 1-100" in axes.get_title()
    assert "no differences" in axes.get_title()
    assert axes.get_xlim() == pytest.approx((200, 300), abs=1)


def test_a_zoom_names_and_shades_its_region():
    result = coalign.align(*TWO_REGIONS, "blastn")
    region = result.regions()[1]
    for axes in (drawn(result, region=2), drawn(result, region=region)):
        assert axes.get_title().splitlines() == [
            "region 2 of 2: 4 alternatives",
            f"a {region.a_start + 1}-{region.a_stop} with b {region.b_start + 1}-{region.b_stop}",
            "scoring: blastn",
        ]
        (shade,) = axes.patches
        corners = [[region.b_start, region.a_start], [region.b_stop, region.a_stop]]
        assert shade.get_bbox().get_points().tolist() == corners
        assert axes.get_aspect() == 1
        positions = axes.child_axes[0].yaxis
        assert {int(t.get_text()) - t.get_position()[1] for t in positions.get_ticklabels()} == {
            0.5
        }


@pytest.mark.parametrize(
    ("region", "words"),
    [(0, "from 1"), (-1, "from 1"), (3, "has 2 regions"), ("1", "number"), (True, "number")],
)
def test_a_region_that_is_not_there_is_refused(region, words):
    with pytest.raises(coalign.InputError, match=words):
        drawn(coalign.align(*TWO_REGIONS, "blastn"), region=region)


def test_the_region_of_another_result_and_a_path_for_axes_are_refused():
    result = coalign.align(*TWO_REGIONS, "blastn")
    with pytest.raises(coalign.InputError, match="this result's regions"):
        drawn(result, region=coalign.align("AA", "A").regions()[0])
    with pytest.raises(coalign.InputError, match="savefig"):
        result.plot("ties.png")


def test_a_dense_region_is_drawn_coarsely_in_little_memory():
    axes = drawn(coalign.align("A" * 900, "A" * 500, max_memory="50MB"), region=1)
    ends = [line.ravel().tolist() for each in axes.collections for line in each.get_segments()]
    assert 1000 < len(ends) < 15_000
    assert all(-10 <= i - j <= 410 for j, i, _, _ in ends)
    assert (legend(axes), axes.get_aspect()) == (["pair", "gap", "region of ties"], 1)


@pytest.mark.parametrize("length", [1, 110])
def test_users_text_stays_text(length):
    words = [r"$\oops$", "<b>"]
    a, b = coalign.Record("$x^$", "", words * length), words * length
    for result in (
        coalign.align(a, b, wildcard="$y^$"),
        coalign.align_within(a, b, wildcard="$y^$", margin=1),
    ):
        save(drawn(result), file := io.BytesIO(), "svg")
        text = "".join(ElementTree.fromstring(file.getvalue()).itertext())
        assert all(each in text for each in ["$x^$", "wildcard $y^$", *words * (length == 1)])


def test_a_long_margin_has_a_bar_under_each_unsure_pair():
    near = coalign.align_within(GLOBIN_ALPHA, GLOBIN_BETA, "blastp", margin=16)
    [track] = drawn(near).child_axes
    heights, edges, _ = track.patches[0].get_data()
    bars = {
        round(edge - 0.5): height for edge, height in zip(edges, heights, strict=False) if height
    }
    losses = {i: loss for (i, _), loss in near.robustness().items() if loss <= 16}
    assert bars.keys() == losses.keys()
    assert sorted(bars, key=bars.get) == sorted(losses, key=lambda i: -losses[i])
