import io
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from matplotlib.figure import Figure

import coalign
from coalign._display.plots.canvas import save

import oracle
from strategies import small_cases

AFFINE = {"gap_open": -3, "gap_extend": -1}


def drawn(*pair, **options):
    return coalign.fill(*pair, **options).plot(Figure().add_subplot())


def shapes(axes):
    return {each.get_label(): each.get_paths() for each in axes.collections}


def texts(axes):
    return [text.get_text() for text in axes.texts]


@given(small_cases(longest=4))
def test_the_three_tables_split_the_best_score_by_the_last_step(case):
    a, b, options = case
    table = coalign.fill(a, b, **options)
    tables = [table.scores_ending_in(step) for step in "MDI"]
    for step, scores in zip("MDI", tables, strict=True):
        ending = (s for s in oracle.every_alignment(len(a), len(b)) if (s or "M")[-1] == step)
        best = max((oracle.score(steps, a, b, options) for steps in ending), default=None)
        assert scores[-1][-1] == (None if best is None else pytest.approx(float(best)))
    assert table.scores == tuple(
        tuple(max(x for x in cell if x is not None) for cell in zip(*rows, strict=True))
        for rows in zip(*tables, strict=True)
    )


def test_a_cell_that_no_alignment_ends_in_is_none():
    table = coalign.fill("G", "G", **AFFINE)
    assert [table.scores_ending_in(step) for step in "MDI"] == [
        ((0, None), (None, 1)),
        ((None, None), (-3, -6)),
        ((None, -3), (None, -6)),
    ]
    for step in ("X", "MD", "", 0):
        with pytest.raises(coalign.InputError, match="M, D, I"):
            table.scores_ending_in(step)


def test_the_figure_has_the_letters_the_scores_and_an_arrow_for_each_tie():
    axes = drawn("CO", "P", mismatch=Fraction(-1, 3))
    assert texts(axes) == ["C", "O", "P", "0", "−1", "−1", "−1/3", "−2", "−4/3"]
    counts = {name: len(paths) for name, paths in shapes(axes).items()}
    assert [counts[n] for n in ("optimal cells", "optimal arrows", "tying arrows")] == [4, 4, 2]
    assert axes.get_title() == (
        "score -4/3, 2 optimal alignments\nscoring: match 1, mismatch -1/3, gap -1"
    )


def test_arrows_point_back_to_where_a_score_comes_from():
    (diagonal,), (left, up) = map(shapes(drawn("A", "A")).get, ("optimal arrows", "tying arrows"))
    for arrow, expected in ((diagonal, [-1, -1]), (left, [-1, 0]), (up, [0, -1])):
        tip, tail = arrow.vertices[0], arrow.vertices[3:5].mean(axis=0)
        assert [round(x / abs(tip - tail).max()) for x in tip - tail] == expected


def test_affine_gaps_get_three_tables_whose_arrows_name_their_source():
    shown = texts(drawn("G", "G", **AFFINE))
    starts = [shown.index(f"ending in {step}") for step in "MDI"]
    assert [shown[start + 4 : start + 10] for start in starts] == [
        ["0", "−∞", "−∞", "1", "M", "ending in D"],
        ["−∞", "−∞", "−3", "M", "−6", "I"],
        ["−∞", "−3", "M", "−∞", "−6", "D"],
    ]


def test_a_long_gap_that_is_taken_without_a_tie_is_told_apart():
    axes = drawn("AACAA", "AC", gap=-2, long_gap=(-4, 0))
    assert texts(axes).count("d") == 1
    assert "lower case" in axes.get_legend().get_title().get_text()


def test_words_stay_text():
    words = [r"$\oops$", "<b>", "日本語"]
    axes = drawn(coalign.Record("$x^$", "", words), words[:2], gap=lambda _, length: -length)
    save(axes, file := io.BytesIO(), "svg")
    text = "".join(ElementTree.fromstring(file.getvalue()).itertext())
    assert all(word in text for word in [*words, "$x^$", "gap function"])


@pytest.mark.parametrize(
    ("length", "options", "words"),
    [(31, {}, "at most 30"), (21, AFFINE, "at most 20"), (2, {"match": 10**12}, "Round")],
)
def test_a_table_too_large_to_read_is_refused(length, options, words):
    with pytest.raises(coalign.InputError, match=words):
        drawn("A" * length, "A", **options)


@pytest.mark.parametrize(
    ("name", "start"),
    [("t.png", b"\x89PNG"), ("t.SVG", b"<?xml"), ("t.pdf", b"%PDF"), ("t.txt", b"score 1")],
)
def test_the_command_writes_what_the_name_says_and_the_same_each_time(cli, name, start):
    written = []
    for _ in range(2):
        assert cli("table", "GAT", "GT", "-o", name) == (0, "", "")
        written.append(Path(name).read_bytes())
    assert start in written[0][:80]
    assert written[0] == written[1]


def test_the_command_refuses_and_notes(cli):
    cli("table", "A" * 31, "A", "-o", "t.svg").fails("too large", "plot")
    assert not Path("t.svg").exists()
    assert "no effect" in cli("table", "A", "C", "--width=50", "-o", "t.svg").err
    assert cli("table", "日本", "日", "--format=png", "-o", "t").err.count("Write an SVG") == 1
