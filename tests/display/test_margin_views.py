"""How alignments within a margin are drawn."""

import io
import re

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
    assert lines[:2] == ["optimum 0 · 42 alignments within 2", "3 at 0; 12 at -1; 27 at -2"]
    assert lines[-1] == "and 39 more: iterate, index or slice"
    assert "42 alignments within 2" in NEAR._repr_html_()
    wide = coalign.align_within("GATTACA", "GCATGCT", margin=7)
    assert "and 4 lower scores" in render(wide, 200)


def test_each_of_a_slice_has_its_score():
    assert re.findall(r"index (\d) · score (\S+)", render(NEAR[2:4])) == [("2", "0"), ("3", "-1")]


def test_only_the_optimal_are_called_so():
    headlines = [render(NEAR.at(score)).splitlines()[0] for score in (0, -1, -0.5)]
    assert headlines == [
        "score 0 · 3 optimal alignments",
        "score -1 · 12 alignments, 1 below the optimum",
        "score -0.5 · 0 alignments",
    ]


def test_a_preview_does_without_a_count_that_passes_the_limit(monkeypatch):
    def refuse(_):
        raise coalign.LimitError

    monkeypatch.setattr("coalign._engine.dag.margins.count_parts", refuse)
    text = render(coalign.align_within("COELACANTH", "PELICAN", margin=2))
    assert "too many to count" in text
    assert re.findall(r"index (\d)", text) == ["0", "1"]


def test_a_preview_shows_part_of_a_long_alignment_and_says_so():
    shared = related_pair(3000, 0)[0]
    result = coalign.align(f"{shared}GCAATG{shared}", f"{shared}GCATG{shared}", "blastn")
    text = render(result)
    assert len(text.splitlines()) < 100
    assert text.count("5,506 columns not shown") == result.count == 2
    assert "^^" in text
    for first, letters, last in re.findall(r"^b +(\d+) (\S+) (\d+)$", text, re.MULTILINE):
        assert result.b[int(first) - 1 : int(last)] == letters.replace("-", "")
    assert "not shown" not in render(result[1])
