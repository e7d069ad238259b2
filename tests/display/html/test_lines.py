"""The lines of an alignment, read back from their HTML."""

import re
from html import unescape

from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign._display.html.lines import folded
from coalign._display.model import folding
from coalign._display.model.columns import Marked

from samples import TWO_REGIONS, related_pair


def drawn(alignment, **marks):
    among = range(len(alignment.steps))
    return folded(Marked(alignment, **marks), among, [among])


def text(html):
    return unescape(re.sub("<[^>]*>", "", html.replace("</pre>", "\n"))).splitlines()


def cells(html):
    rows = re.findall("<tr>(.*?)</tr>", html)
    return [["".join(text(x)) for x in re.findall("<td.*?</td>", row)] for row in rows]


def test_letters_have_positions_marks_and_brackets():
    first = coalign.align(*TWO_REGIONS, "blastn")[0]
    assert text(drawn(first, regions=[(3, 6), (12, 17)])) == [
        "a  1 GCATTTAGCCGATCTCTGGACGT 23",
        "     ||| ||||||||  |||||||||",
        "b  1 GCA-TTAGCCGA--TCTGGACGT 20",
        "        [1]      [-2-]",
    ]


def test_a_bracket_stays_open_where_a_line_ends():
    lines = text(drawn(coalign.align("ACGT" * 30, "ACGT" * 30)[0], regions=[(95, 105)]))
    assert [lines[3].strip(), lines[7].strip()] == ["[-1--", "--1-]"]


def test_similar_residues_and_wildcards_have_the_terminals_marks():
    assert text(drawn(coalign.align("WIWG", "WVWW", "blastp")[0]))[1].strip() == "|:|."
    assert text(drawn(coalign.align("ANT", "AGT", wildcard="N")[0]))[1].strip() == "|?|"


@given(st.integers(1, 400), st.sampled_from(["ACGT", "<&>\"'", "日本é😀"]))
def test_the_lines_join_up_to_the_rows(length, alphabet):
    first = coalign.align(*related_pair(length, 0.2, alphabet=alphabet))[0]
    html = drawn(first)
    if alphabet.isascii():
        rows = [line.split()[2] for line in text(html) if line.startswith(("a", "b"))]
    else:
        rows = ["".join(cell[0] for cell in row) for k, row in enumerate(cells(html)) if k % 3 != 1]
    assert ("".join(rows[::2]), "".join(rows[1::2])) == first.rows


def test_each_token_has_a_cell_and_stays_text():
    first = coalign.align(["<b>", "日本語", "\u0301", "\x1b", ""], ["<b>", "\u0301", "\x1b", ""])[0]
    top, marks, bottom = cells(drawn(first))
    assert top == ["<b>", "日本語", "◌\u0301", "\\x1b", "''"]
    assert (marks, bottom[1]) == (["|", " ", "|", "|", "|"], "------")


def test_a_dash_does_not_pass_for_a_gap():
    assert cells(drawn(coalign.align("a-b", "ab")[0]))[::2] == [
        ["a", "'-'", "b"],
        ["a", "---", "b"],
    ]


def test_a_long_token_is_cut_to_where_it_differs():
    html = drawn(coalign.align(["x" * 5000 + "one"], ["x" * 5000 + "two"])[0])
    assert cells(html)[::2] == [[f"…{'x' * 20}one"], [f"…{'x' * 20}two"]]
    assert "cut to 120 characters" in html


@given(st.lists(st.integers(0, 1999), max_size=8), st.integers(1, 25))
def test_folds_show_the_places_and_account_for_the_rest(places, lines):
    first, among = coalign.align("ACGT" * 500, "ACGT" * 500)[0], range(2000)
    windows = folding.windows(first, among, places, lines)
    assert all(any(place in window for window in windows) for place in places[:lines])
    page = text(folded(Marked(first), among, windows).replace("</p>", "\n"))
    shown = sum(len(line.split()[2]) for line in page if line.startswith("a"))
    hidden = sum(int(line.split()[1].replace(",", "")) for line in page if line.startswith("⋮"))
    assert shown + hidden == 2000
    assert 0 < shown <= 100 * lines
