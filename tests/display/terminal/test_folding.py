"""Folding hides what alternatives share, so no two that are shown look alike."""

import io
import re

from hypothesis import example, given
from hypothesis import strategies as st
from rich.console import Console

import coalign
from coalign._display.model.folding import differing, parts
from coalign._display.terminal.alignments import print_listing
from coalign._display.terminal.regions import RegionsView, RegionView
from coalign._display.terminal.summaries import RulesView

from samples import related_pair

TOKENS = ["a", "a", "A", "-", "--", "", " ", "日本", "x" * 30, "x" * 30 + " y"]
# Runs make long regions whose alternatives differ only in the middle.
runs = st.lists(st.tuples(st.sampled_from("AACG-"), st.integers(1, 70)), max_size=6)
pairs = st.one_of(
    st.tuples(*[runs.map(lambda each: "".join(letter * n for letter, n in each))] * 2),
    st.tuples(*[st.text("A-", max_size=8)] * 2),
    st.tuples(*[st.lists(st.sampled_from(TOKENS), max_size=15)] * 2),
    st.builds(related_pair, st.integers(200, 400), st.sampled_from([0.02, 0.3]), st.integers(0, 9)),
)
results = st.builds(
    lambda pair, scoring, mode: coalign.align(*pair, scoring, mode=mode),
    pairs,
    st.sampled_from(["lcs", "edit", "blastn"]),
    st.sampled_from(["global", "global", "overlap"]),
)
widths = st.integers(20, 200)


def console_of(width):
    return Console(file=io.StringIO(), width=width, _environ={})


def render(view, width=80):
    console = console_of(width)
    console.print(view)
    return console.file.getvalue()


def alternatives_in(text):
    """What is drawn of each alternative of one region, without its name or its carets."""
    text = re.sub(
        r"\nin every tie\n.*|\n  ⋮ [\d,]+ shared columns?\n\s*(--region.*)?$", "", text, flags=re.S
    )
    if len(named := re.split(r"^(?:alternative|example) \d+$", text, flags=re.M)) > 1:
        return [plain(each) for each in named[1:]]
    rows = [
        re.findall(r"\[ (.*) \]", line)[0].split(" │ ") for line in text.splitlines() if "[" in line
    ]
    return [
        each for a, b in zip(rows[::2], rows[1::2], strict=True) for each in zip(a, b, strict=True)
    ]


def alignments_in(text):
    """What is drawn of each alignment, without its title, its facts or its carets."""
    text = re.sub(r"\n(and .* more|--rule RULE).*", "", text, flags=re.S)
    return [plain(each) for each in re.split(r"identity.*?\d gaps?\b", text, flags=re.S)[1:]]


def plain(text):
    titles = r"index .*|(left|right|[MDI]{3})\b.*"
    lines = (line.replace("^", " ").strip() for line in text.splitlines())
    return tuple(line for line in lines if line and not re.fullmatch(titles, line))


@given(results, widths, st.sampled_from([None, 2, 12]), st.booleans())
@example(coalign.align("A" * 150, "C" * 3, "lcs"), 80, 12, False)
@example(coalign.align("--", "-"), 80, None, False)
@example(coalign.align("-", "AA", "lcs", mode="overlap"), 20, None, False)
def test_no_two_alternatives_of_a_region_look_alike(result, width, most, as_diff):
    regions = result.regions()
    text = render(RegionsView(result, most, everything=True, as_diff=as_diff), width)
    texts = re.split(r"^region \d+", text, flags=re.M)[1:]
    assert len(texts) == len(regions)
    alone = [render(RegionView(each, most=most, as_diff=as_diff), width) for each in regions[:2]]
    for each in [*texts, *alone]:
        shown = alternatives_in(each)
        assert len(set(shown)) == len(shown) > 1


@given(results, widths, st.booleans(), st.integers(1, 10**6))
@example(coalign.align("AAA", "CC", mode="overlap"), 80, False, 1)
def test_no_two_alignments_of_a_view_look_alike(result, width, as_diff, stride):
    listing = console_of(width)
    print_listing(listing, result, result[:4], "", as_diff)
    texts = [listing.file.getvalue(), render(RulesView(result, as_diff), width)]
    texts += [render(each, width) for each in (result[:3], result[::stride], result[::-1])]
    for text in texts:
        shown = alignments_in(text)
        assert len(set(shown)) == len(shown) > 0


@given(results, st.integers(0, 3), st.integers(1, 5))
def test_only_columns_that_all_have_are_folded(result, context, shortest):
    shown = [result[0], result[-1], result[result.count // 2]]
    folded = []
    for alignment, keep in zip(shown, differing([each.steps for each in shown]), strict=True):
        letters = iter(range(len(result.a))), iter(range(len(result.b)))
        columns = [
            tuple(None if step == "ID"[row] else next(letters[row]) for row in (0, 1))
            for step in alignment.steps
        ]
        pieces = [(columns[part], is_folded) for part, is_folded in parts(keep, context, shortest)]
        assert [column for piece, _ in pieces for column in piece] == columns
        folded.append(({c for piece, hidden in pieces if hidden for c in piece}, set(columns)))
    assert all(hidden <= columns for hidden, _ in folded for _, columns in folded)


def test_a_long_gap_that_slides_is_folded_in_the_middle():
    result = coalign.align("GGCA" + "T" * 300 + "AGG", "GGCAGG", "blastn")
    text = render(RegionsView(result))
    assert len(re.findall(r"⋮ 2\d\d shared columns", text)) == result.count == 2


def test_a_dash_that_is_a_letter_is_quoted():
    assert render(coalign.align("x-y-", "xy-")[0]).splitlines()[-3:] == [
        "a 1 x'-'y- 4",
        "    |   ||",
        "b 1 x---y- 3",
    ]


def test_a_long_result_is_previewed_by_its_regions():
    result = coalign.align(*related_pair(1500, 0.25))
    text, counts = render(result), [region.count for region in result.regions()]
    assert len(text.splitlines()) < 20
    assert f"the 5 largest of {len(counts)} regions" in text
    rows = re.findall(r"^ *(\d+) +[\d-]+ +[\d-]+ +\S+$", text, re.M)
    assert [counts[int(number) - 1] for number in rows] == sorted(counts, reverse=True)[:5]


def test_long_alignments_that_differ_all_over_are_not_previewed_side_by_side():
    result = coalign.align(*related_pair(1500, 0.25))
    text = render(result[:: result.count - 1])
    assert text.count("identity") == 1
    assert "columns not shown" in text
    assert "and 1 more" in text
