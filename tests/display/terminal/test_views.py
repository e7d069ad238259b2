import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.console import Console

import coalign
from coalign._display.terminal.alignments import AlignmentView
from coalign._display.terminal.regions import RegionsView, RegionView
from coalign._display.terminal.summaries import RulesView, StatsView
from coalign._queries.statistics import STATS, named

from samples import related_pair

WORDS = ["[red]", "日本語", "a", "a", "e\u0301", "\x1b[2J", "", "x" * 30, "y" * 250, ":smile:"]


def render(view, width=80, crop=True, **options):
    console = Console(file=io.StringIO(), width=width, _environ={}, **options)
    console.print(view, crop=crop)
    return console.file.getvalue()


def test_differences_from_the_first_are_marked_with_and_without_colour():
    first, second = coalign.align("COELACANTH", "PELICAN")
    assert render(AlignmentView(second, first)).splitlines()[1:] == [
        "a  1 COELACANTH 10",
        "     . ||.|||",
        "b  1 P-ELICAN-- 7",
        "     ^^",
    ]
    coloured = render(AlignmentView(second, first), force_terminal=True, color_system="standard")
    assert "\x1b[1;7;31mP\x1b[0m\x1b[1;7;35m-\x1b[0m" in coloured


def test_a_matrix_marks_similar_residues():
    """BLOSUM62 scores I with V 3, A with T 0, and D with L -4."""
    pair = "WWCCIADXWW", "WWCCHHHVTLAWW"
    assert render(coalign.align(*pair, "blastp", wildcard="X")[0]).splitlines()[2:] == [
        "a  1 WWCC---IADXWW 10",
        "     ||||   :..?||",
        "b  1 WWCCHHHVTLAWW 13",
    ]
    assert ":" not in render(AlignmentView(coalign.align(*pair, wildcard="X")[0]))


def test_a_wildcard_among_wide_tokens_has_its_mark():
    alignment = coalign.align(["x" * 50, "unk"], ["x" * 50, "cat"], wildcard="unk")[0]
    assert render(alignment, 40).splitlines()[-2:] == ["  2 2 ? unk", "      ? cat"]


@pytest.mark.parametrize("width", [30, 80, 200])
def test_wrapping_loses_no_letter_and_numbers_each_line(width):
    alignment = coalign.align(*related_pair(500, 0.2), "blastn")[0]
    text = render(alignment, width)
    for label, row in zip("ab", alignment.rows, strict=True):
        lines = re.findall(rf"^{label} +(\d+) (\S+) (\d+)$", text, re.MULTILINE)
        assert "".join(letters for _, letters, _ in lines) == row
        for first, letters, last in lines:
            assert row.replace("-", "")[int(first) - 1 : int(last)] == letters.replace("-", "")


sequences = st.one_of(
    st.tuples(*[st.lists(st.sampled_from(WORDS), max_size=30)] * 2),
    st.tuples(*[st.text("AAC日\n", max_size=120)] * 2),
)


@given(sequences, st.sampled_from([20, 40, 80, 200]), st.sampled_from(["lcs", "blastn"]))
def test_every_view_fits_the_width_and_shows_text_as_text(pair, width, scoring):
    result = coalign.align(*pair, scoring)
    views = [
        result,
        result[1:],
        RegionsView(result),
        StatsView(result, [*map(named, STATS)]),
        RulesView(result),
    ]
    for view in [*views, *map(RegionView, result.regions()[:1])]:
        text = render(view, width, crop=False)
        assert max(map(cell_len, text.splitlines())) <= width
        assert "\x1b" not in text


def test_one_long_word_leaves_the_others_in_rows():
    words = ["word"] * 200
    plain, odd = (render(coalign.align(*[[*words, w]] * 2)[0]) for w in ("word", "x" * 25))
    assert len(odd.splitlines()) <= len(plain.splitlines()) + 4
    assert odd.count("x" * 25) == 2


def test_wide_tokens_read_as_a_diff():
    first, second = coalign.align(["one two three four five", "six"], ["日本語" * 3])
    assert render(AlignmentView(second, first), 22).splitlines()[-5:] == [
        "^ 1 1 - one two three",
        "        four five",
        "      + 日本語日本語日",
        "        本語",
        "^ 2   - six",
    ]


def test_nothing_is_marked_against_another_pair():
    first, other = coalign.align("GAAT", "GAT")[0], coalign.align("GAAT", "GAATT")[0]
    assert "^" not in render(AlignmentView(other, first))


def test_more_alternatives_than_memory_holds_are_refused():
    result = coalign.align("A" * 60, "A" * 30, max_memory="10MB")
    for view in (RegionsView(result, 10**9), RegionView(result.regions()[0], most=10**9)):
        with pytest.raises(coalign.LimitError, match="--limit"):
            render(view)


def test_markup_in_tokens_and_ids_is_not_obeyed():
    record = coalign.Record("[red]id[/]", "", ["[red]", "[/]", ":smile:", "<b>"])
    result = coalign.align(record, ["[red]"])
    for view in (result, RegionsView(result)):
        assert "[red]id[/]" in render(view)
        assert "[red] [/] :smile: <b>" in render(view)
    assert "[red]" in render(coalign.fill(record, ["[red]"]))
    assert "&lt;b&gt;" in result._repr_html_()


def test_long_regions_fold_and_account_for_everything():
    result = coalign.align(*related_pair(1500, 0.25))
    text, regions = render(RegionsView(result, everything=True)), result.regions()
    titles = re.findall(
        r"^region \d+ · ([\d,]+) alternatives(?:: (\d) shown, ([\d,]+) more)?$", text, re.M
    )
    assert [int(count.replace(",", "")) for count, *_ in titles] == [r.count for r in regions]
    cut = [[int(n.replace(",", "")) for n in title] for title in titles if title[1]]
    assert cut
    assert all(count == shown + more for count, shown, more in cut)
    shared = sum(map(int, re.findall(r"⋮ (\d+) shared", text)))
    assert shared + sum(next(iter(region)).length for region in regions) == result[0].length


def test_an_affine_table_brackets_the_states_on_optimal_paths():
    text = render(coalign.fill("GAAT", "GAT", gap_open=-3, gap_extend=-1))
    grids = text.split("ending in ")[1:]
    assert [re.findall(r"\[(-?\d+)\]", grid) for grid in grids] == [
        ["0", "1", "2", "-1", "0"],
        ["-2", "-1"],
        [],
    ]
