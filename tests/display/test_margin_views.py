"""How alignments within a margin are drawn."""

import io
import re

from matplotlib.figure import Figure
from rich.console import Console

import coalign

from samples import related_pair

NEAR = coalign.align_within("GATTACA", "GCATGCT", margin=2)


def render(view, width=80):
    console = Console(file=io.StringIO(), width=width, _environ={})
    console.print(view)
    return console.file.getvalue()


def test_a_preview_has_the_count_at_each_score():
    lines = render(NEAR).splitlines()
    assert lines[1:3] == ["optimum 0 · 42 alignments within 2", "3 at 0; 12 at -1; 27 at -2"]
    assert lines[-1] == "and 39 more: iterate, index or slice"
    assert "42 alignments within 2" in NEAR._repr_html_()
    wide = coalign.align_within("GATTACA", "GCATGCT", margin=7)
    assert "and 4 lower scores" in render(wide, 200)


def test_each_of_a_slice_has_its_score():
    assert re.findall(r"index (\d) · score (\S+)", render(NEAR[2:4])) == [("2", "0"), ("3", "-1")]


def test_only_the_optimal_are_called_so():
    headlines = [render(NEAR.at(score)).splitlines()[1] for score in (0, -1, -0.5)]
    assert headlines == [
        "score 0 · 3 optimal alignments",
        "score -1 · 12 alignments, 1 below the optimum",
        "score -0.5 · 0 alignments",
    ]


def test_a_preview_does_without_a_count_that_passes_the_limit(monkeypatch):
    def refuse(*_):
        raise coalign.LimitError

    monkeypatch.setattr("coalign._engine.dag.margins.count_parts", refuse)
    text = render(coalign.align_within("COELACANTH", "PELICAN", margin=2))
    assert "too many to count" in text
    assert re.findall(r"index (\d)", text) == ["0", "1"]


def test_a_preview_folds_what_long_alignments_share():
    shared = related_pair(3000, 0)[0]
    result = coalign.align(f"{shared}GCAATG{shared}", f"{shared}GCATG{shared}", "blastn")
    text = render(result[:])
    assert len(text.splitlines()) < 25
    assert text.count("shared columns") == 2 * result.count == 4
    assert "^^" in text
    for first, letters, last in re.findall(r"^b +(\d+) (\S+) (\d+)$", text, re.MULTILINE):
        assert result.b[int(first) - 1 : int(last)] == letters.replace("-", "")
    assert "shared" not in render(result[1])


def test_a_short_plot_has_each_pair_with_its_least_loss():
    axes = NEAR.plot(Figure().add_subplot())
    least = {pair: -each.score for each in reversed(NEAR) for pair in each.pairs}
    cells = axes.collections[0].get_array()
    assert {pair: cells[pair] for pair in zip(*(~cells.mask).nonzero(), strict=True)} == least
    assert sorted(int(text.get_text()) for text in axes.texts) == sorted(least.values())
    assert "lost" in axes.figure.axes[1].get_ylabel()


def test_a_long_plot_shifts_each_pair_from_the_first_alignment():
    left, right = related_pair(150, 0, 1)[0], related_pair(150, 0, 2)[0]
    near = coalign.align_within(f"{left}GCAATG{right}", f"{left}GCATG{right}", "blastn", margin=5)
    (marks,) = near.plot(Figure().add_subplot()).collections
    middles = (tuple(path.vertices[:4].mean(axis=0)) for path in marks.get_paths())
    losses = dict(zip(middles, marks.get_array(), strict=True))
    least = {pair: near.score - each.score for each in reversed(near) for pair in each.pairs}
    deleted = near[0].steps.index("D")
    assert losses == {(i + 1, j - i + (i > deleted)): loss for (i, j), loss in least.items()}
    assert any(shift for _, shift in losses)


def test_a_plot_of_worse_ties_does_not_call_them_optimal():
    title = NEAR.at(-1).plot(Figure().add_subplot()).get_title()
    assert title.splitlines()[0] == "score -1, 12 alignments, 1 below the optimum"
