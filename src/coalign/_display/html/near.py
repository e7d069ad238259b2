"""A near-optimal set: the count at each score, and how sure each pair of the first alignment is."""

from itertools import chain

from coalign._display.html import headers, markup
from coalign._display.html.alignments import fold_note, overhang_note
from coalign._display.html.lines import folded
from coalign._display.html.regions import NOTEBOOK
from coalign._display.model import folding
from coalign._display.model.columns import Marked, inner_range
from coalign._display.model.grades import BARS, grades_of
from coalign._display.model.wording import best_counts, count_if_possible, statistics
from coalign._errors import LimitError
from coalign._results.inside import ties_of
from coalign._results.near import NearOptimal
from coalign._scoring.numbers import show

_MOST_SCORES = 10
_MOST_GRADED = 200_000  # pairs and nodes, since weighing them is a walk in Python


def near_html(near: NearOptimal) -> str:
    if not near:
        return headers.headline(near)
    first = near[0]
    bars, legend = _grades(near)
    among = inner_range(first)
    # `BARS` starts with the most doubt.
    doubts = (k for bar in BARS.strip() for k, each in enumerate(bars) if each == bar)
    places = chain(doubts, folding.differences(first, among))
    windows = folding.windows(first, among, places, NOTEBOOK.lines)
    chosen = "the least sure pairs" if bars.strip() else "any differences"
    return (
        headers.headline(near)
        + f'<div class="ca-beside">{_counts(near)}</div><div class="ca-beside">{legend}</div>'
        + markup.facts("first alignment", f"score {show(first.exact_score)}", *statistics(first))
        + overhang_note(first, among)
        + markup.box(folded(Marked(first, bars=bars), among, windows))
        + fold_note(among, windows, "near[0]", chosen)
    )


def _counts(near: NearOptimal) -> str:
    if count_if_possible(near) is None:
        return markup.note(
            f"To count them, use a smaller margin or raise {markup.code('max_memory')}."
        )
    rows, more = best_counts(near, _MOST_SCORES)
    remark = f"{more}: see {markup.code('.counts')}" * bool(more)
    return markup.table(["score", "alignments"], rows) + markup.note(remark)


def _grades(near: NearOptimal) -> tuple[str, str]:
    """A bar for each column of the first alignment, and their legend. Or why there are none."""
    if min(len(near.a), len(near.b)) + ties_of(near).whole.size > _MOST_GRADED:
        ask = markup.code(".robustness()")
        return "", markup.note(f"The pairs are too many to grade here. {ask} weighs them all.")
    try:
        grades = grades_of(near)
    except LimitError as error:
        return "", markup.note(f"The pairs are not graded. {markup.text(str(error))}")
    rows = [(markup.bar(bar).strip() or "none", *cells) for bar, *cells in grades.legend]
    return grades.bars, markup.table(grades.header, rows)
