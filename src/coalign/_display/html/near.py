"""A near-optimal set: the count at each score, and how sure each pair of the first alignment is."""

from collections import Counter
from itertools import chain, islice

from coalign._digits import abbreviate, counted
from coalign._display.html import folding, headers, markup
from coalign._display.html.alignments import fold_note, inner_range, overhang_note
from coalign._display.html.lines import Marked
from coalign._display.html.regions import NOTEBOOK
from coalign._display.model.wording import count_if_possible, statistics
from coalign._display.terminal import theme
from coalign._display.terminal.support import bars_of, grades_by_loss
from coalign._errors import LimitError
from coalign._results.inside import ties_of
from coalign._results.near import NearOptimal
from coalign._scoring.numbers import show

_MOST_SCORES = 10
_MOST_GRADED = 200_000  # pairs and nodes, since weighing them is a walk in Python


def near_html(near: NearOptimal) -> str:
    first = near[0]
    bars, legend = _grades(near)
    among = inner_range(first)
    # `theme.BARS` starts with the most doubt.
    doubts = (k for bar in theme.BARS.strip() for k, each in enumerate(bars) if each == bar)
    places = chain(doubts, folding.differences(first, among))
    windows = folding.choose(first, among, places, NOTEBOOK.lines)
    chosen = "the least sure pairs" if bars.strip() else "any differences"
    return (
        headers.headline(near)
        + f'<div class="ca-beside">{_counts(near)}</div><div class="ca-beside">{legend}</div>'
        + markup.facts("first alignment", f"score {show(first.exact_score)}", *statistics(first))
        + overhang_note(first, among)
        + markup.box(folding.folded(Marked(first, bars=bars), among, windows))
        + fold_note(among, windows, "near[0]", chosen)
    )


def _counts(near: NearOptimal) -> str:
    if count_if_possible(near) is None:
        return markup.note(
            f"To count them, use a smaller margin or raise {markup.code('max_memory')}."
        )
    counts = ties_of(near).counts
    rows = [(show(score), abbreviate(n)) for score, n in islice(counts.items(), _MOST_SCORES)]
    more = len(counts) - len(rows)
    remark = f"and {counted(more, 'lower score')}: see {markup.code('.counts')}"
    return markup.table(["score", "alignments"], rows) + markup.note(remark * bool(more))


def _grades(near: NearOptimal) -> tuple[str, str]:
    """A bar for each column of the first alignment, and their legend. Or why there are none."""
    if min(len(near.a), len(near.b)) + ties_of(near).whole.size > _MOST_GRADED:
        ask = markup.code(".robustness()")
        return "", markup.note(f"The pairs are too many to grade here. {ask} weighs them all.")
    try:
        grades, labels = grades_by_loss(near)
    except LimitError as error:
        return "", markup.note(f"The pairs are not graded. {markup.text(str(error))}")
    bars = bars_of(near[0].steps, grades)
    rows = [
        (markup.bar(theme.BARS[grade]).strip() or "none", labels[grade], f"{count:,}")
        for grade, count in sorted(Counter(grades.values()).items())
    ]
    return bars, markup.table(["bar", "least loss without the pair", "pairs"], rows)
