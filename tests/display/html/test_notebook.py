"""What each kind of result says in a notebook. test_browser.py checks how it looks."""

import copy
import pickle
import re
from html import unescape

import pytest

import coalign

from samples import TWO_REGIONS, related_pair

RESULT = coalign.align(*TWO_REGIONS, "blastn")
HOSTILE = '</title><script>alert("$x$")</script>'
# Those that JupyterLab keeps in an untrusted notebook. It drops only the style sheet.
PLAIN_ELEMENTS = {"div", "p", "b", "bdi", "br", "span", "code", "samp", "pre", "details", "summary"}
PLAIN_ELEMENTS |= {"table", "tr", "td", "th"}


def body(shown):
    return re.sub("<style>.*?</style>", "", shown._repr_html_(), flags=re.DOTALL)


def words(shown):
    html = shown if isinstance(shown, str) else body(shown)
    html = re.sub("</(p|pre|summary|tr)>", "\n", re.sub("</t[dh]>", " ", html))
    return unescape(re.sub("<[^>]*>", "", html))


def rows_in(text):
    return re.findall(r"^a +\d+ (\S+) \d+\n.*\nb +\d+ (\S+) \d+$", text, re.MULTILINE)


def every_view(a, b, **options):
    result, near = coalign.align(a, b, **options), coalign.align_within(a, b, margin=2, **options)
    return [result, result[0], result[:9], result.regions(), *result.regions()[:1], near, near[:9]]


def test_a_result_is_one_alignment_whose_regions_open():
    html = body(RESULT)
    assert "score 24 · 12 optimal alignments · the ties lie in 2 regions" in words(html)
    assert rows_in(words(re.sub("<details>.*</details>", "", html, flags=re.DOTALL))) == [
        RESULT[0].rows
    ]
    opened = re.findall("<details>.*?</details>", html, re.DOTALL)
    assert [rows_in(words(each)) for each in opened] == [
        [alternative.rows for alternative in region] for region in RESULT.regions()
    ]


def test_each_header_names_the_scoring_and_the_strand():
    options = {"scoring": "blastn", "strand": "-"}
    for each in [*every_view("GAAAT", "ATTC", **options), coalign.fill("GAAAT", "ATTC", "blastn")]:
        assert "scoring: blastn" in words(each)
        assert ("b was reversed" in words(each)) != isinstance(each, coalign.Table)


def test_users_text_stays_text_in_plain_elements():
    a = coalign.Record(HOSTILE, "", [HOSTILE, HOSTILE, "<i>"])
    options = {"same": [["<i>", "<u>"]]}
    for each in [*every_view(a, [HOSTILE, "<u>"], **options), coalign.fill(a, ["<u>"], **options)]:
        assert set(re.findall(r"<(\w+)", body(each))) <= PLAIN_ELEMENTS
        assert HOSTILE in words(each)
        assert "same <i> <u>" in words(each)
        assert not re.search(r"url\(|@import|https?:| src=| href=", each._repr_html_())


def test_only_the_optimal_are_called_so():
    near = coalign.align_within("GATTACA", "GCATGCT", margin=2)
    for each in (near.at(-1), near.at(-1).regions()):
        assert "12 alignments, 1 below the optimum" in words(each)
        assert "optimal" not in words(each)
    none = near.at(5)
    assert "0 alignments" in words(none) == words(none.regions())
    assert "0 alternatives" in words(none.regions()[0])
    assert "a slice of 0 alignments" in words(none[:])


@pytest.mark.parametrize("pair", [("", ""), ("", "AC"), ("AC", ""), ("AC", "AC")])
def test_a_pair_without_ties(pair):
    views = every_view(*pair)
    assert "no ties" in words(views[0])
    assert all("scoring: " in words(each) for each in views)


def test_overhangs_are_named_and_not_shown():
    for each in every_view("C" * 50 + "GATTACA" + "C" * 9, "GATTACA", mode="fit")[:2]:
        assert "overhangs, not shown: a 1-50, a 58-66" in words(each)
        assert rows_in(words(each)) == [("GATTACA", "GATTACA")]


def test_a_slice_shows_a_few_and_marks_how_they_differ():
    text = words(RESULT[1:])
    assert rows_in(text) == [each.rows for each in RESULT[1:6]]
    assert "5 shown, 6 more" in text
    assert text.count("^\n") == 4


def test_folding_never_makes_two_alternatives_alike():
    middle = related_pair(900, 0)[0]
    (region,) = coalign.align(
        "G" + "ACT" * 300 + "G" + middle, "G" + "ACT" * 200 + "G" + middle, "blastn"
    ).regions()
    shown = body(region).split('class="ca-beside"')[1:]
    assert len({words(each).partition("^ differs")[0].replace("^", "") for each in shown}) == 3
    assert "columns not shown" in words(region)
    assert f"3 shown, {region.count - 3} more" in words(region)


@pytest.mark.parametrize(
    "pair",
    [
        related_pair(30_000, 0.1),
        ("A" * 300, "A" * 900),
        (["x" * 20_000 + "a"] * 40, ["x" * 20_000 + "b"] * 30),
        [list(each) for each in related_pair(3_000, 0.2)],
    ],
    ids=["long", "dense", "long tokens", "many tokens"],
)
def test_views_are_bounded(pair):
    result = coalign.align(*pair)
    for each in (result, result[0], result[:99], result.regions(), result.regions()[0]):
        assert len(each._repr_html_()) < 300_000


def test_a_long_result_shows_the_largest_regions_and_names_the_rest():
    result = coalign.align(*related_pair(30_000, 0.1))
    regions, text = result.regions(), words(result)
    opened = {int(number) for number in re.findall(r"region (\d+) · ", text)}
    by_size = sorted(range(1, len(regions) + 1), key=lambda n: -regions[n - 1].count)
    assert opened >= set(by_size[:10])
    assert f"{len(opened)} of {len(regions):,} regions open here" in text
    assert f"see .regions()[{next(n for n in by_size if n not in opened) - 1}]" in text
    listed = len(re.findall("<details>", body(regions)))
    assert f"see the other {len(regions) - listed:,}" in words(regions)


def test_a_view_past_the_limit_says_so():
    result = coalign.align("ACGT" * 10_000, "ACGT" * 10_000, max_memory="1.5MB")
    assert re.match("Not drawn · The view needs .* Raise max_memory", words(result))


def test_regions_are_still_a_list():
    regions = RESULT.regions()
    assert isinstance(regions, list)
    assert (regions, repr(regions)) == (list(regions), repr(list(regions)))
    for twin in (pickle.loads(pickle.dumps(regions)), copy.copy(regions), copy.deepcopy(regions)):
        assert (twin, twin._repr_html_()) == (regions, regions._repr_html_())
    assert type(regions)(regions)._repr_html_() is None
    regions.append("something else")
    assert regions._repr_html_() is None


def test_regions_keep_their_numbers_in_a_slice():
    assert re.findall(r"region (\d) · ", words(RESULT.regions()[::-1])) == ["2", "1"]
    assert re.findall(r"region (\d) · ", words(RESULT.regions()[1:])) == ["2"]
    assert "this list has 1" in words(RESULT.regions()[1:])


def test_the_overview_parts_differences_from_ties():
    left, right = "ACGT" * 5 + "G" + "ACGT" * 12 + "C", "CATG" * 6 + "CAT"
    result = coalign.align(
        left + "AAA" + right, left.replace("TGA", "TTA") + "AA" + right, "blastn"
    )
    tracks = {line[:12].strip(): line[12:] for line in words(result.regions()).splitlines()}
    filled = {name: [k for k, bar in enumerate(tracks[name]) if bar != " "] for name in tracks}
    assert (filled["differences"], filled["ties"]) == ([20, 70], [70, 71, 72])
    assert tracks["region"].index("#1") == 70


def test_a_table_has_scores_arrows_and_paths():
    cells = re.findall("<td.*?>(.*?)</td>", body(coalign.fill("AA", "A")).replace("<br>", " "))
    assert [words(cell).replace("\ufe0e", "").strip() for cell in cells] == [
        *("[0]", "← -1"),
        *("↑ [-1]", "↖ [1]"),
        *("↑ -2", "↖↑ [0]"),
    ]
    affine = words(coalign.fill("GAAT", "GAT", gap_open=-3, gap_extend=-1))
    assert re.findall("ending in (.)", affine) == ["M", "D", "I"]
    assert "MD[0]" in affine


def test_a_wide_table_is_whole_and_a_huge_one_says_where_its_numbers_are():
    wide, huge = coalign.fill("GA", "GATTACA" * 20), coalign.fill("A" * 70, "A" * 70)
    assert body(wide).count("<td") == 3 * 141
    assert ".scores and .masks hold them all" in words(huge)
    assert "--width" not in words(wide) + words(huge)


def test_near_optimal_has_counts_and_grades():
    near = coalign.align_within("GATTACA", "GCATGCT", margin=2)
    text = words(near)
    assert "0 3 \n-1 12 \n-2 27 \n" in text
    (drawing,) = re.findall("<pre.*</pre>", body(near), re.DOTALL)
    bars = words(drawing).splitlines()[3][4:].ljust(near[0].length)
    under_pairs = [bar for bar, step in zip(bars, near[0].steps, strict=True) if step == "M"]
    assert [bar == "█" for bar in under_pairs] == [x == 0 for x in near.robustness().values()]
    assert "and 12 lower scores" in words(
        coalign.align_within("GATTACA" * 2, "GCATGCT" * 2, margin=21)
    )


def test_near_optimal_shows_its_best_when_counting_is_refused(monkeypatch):
    def refuse(*_):
        raise coalign.LimitError("Too much.")

    monkeypatch.setattr(coalign.NearOptimal, "count", property(refuse))
    monkeypatch.setattr("coalign._display.model.grades.losses_without", refuse)
    near = coalign.align_within("GATTACA", "GCATGCT", margin=2)
    assert "too many to count" in words(near)
    assert "The pairs are not graded. Too much." in words(near)
    assert rows_in(words(near)) == [near[0].rows]


def test_word_errors_have_their_ranges():
    text = words(coalign.word_errors([("a", "a"), *[("d e f", "e f f")] * 60]))
    assert "WER 66.30% · 181 words · 61 utterances · like kaldi" in text
    assert "substitutions 0 0 120 depends on the tie" in text
    assert "\n1 3 0 (0 to 2) 1 (0 to 1) 1 (0 to 1)" in text
    assert "and 10 more" in text
    assert "WER undefined" in words(coalign.word_errors([]))
