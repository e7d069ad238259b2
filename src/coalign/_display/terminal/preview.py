"""What rich draws for a result or a slice."""

from dataclasses import replace
from itertools import islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model.columns import inner_range
from coalign._display.model.wording import count_if_possible
from coalign._display.terminal import theme
from coalign._display.terminal.alignments import (
    LONG,
    AlignmentView,
    alignment_views,
    counts_line,
    folded,
)
from coalign._display.terminal.overview import overview
from coalign._results.alignments import Alignments
from coalign._results.inside import best_of, pair_of, ties_of
from coalign._results.listed import Listed
from coalign._results.near import NearOptimal
from coalign._results.result import Result

_NEWLINE = Segment.line()
_PREVIEW = 3  # alignments
_LARGEST = 5  # regions
_MOST_DIFFERING = 60  # columns


class Preview:
    """The first few alignments and how many more there are or, if long, where they differ."""

    def __init__(self, alignments: Listed) -> None:
        self._alignments = alignments

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        alignments = self._alignments
        scored = ties_of(alignments).within is not None
        if not isinstance(alignments, Result):
            yield theme.scoring(pair_of(alignments).scores.label, options)
            yield Text(f"a slice of {counted(alignments.count, 'alignment')}", theme.STRONG)
        else:
            yield theme.headline(alignments, options)
        more = "more"
        if isinstance(alignments, NearOptimal):
            if count_if_possible(alignments) is None:
                alignments, more = best_of(alignments), "more with that score"
            else:
                yield counts_line(alignments, ".counts")
        views = list(alignment_views(islice(alignments, _PREVIEW), scored))
        if views and len(inner_range(views[0].alignment)) > LONG:
            if isinstance(self._alignments, Alignments) and alignments.count > 1:
                yield from _where_they_differ(self._alignments, options)
                return
            views = _shortened(views)
        for view in views:
            yield from (_NEWLINE, view)
        if (left := alignments.count - len(views)) > 0:
            yield Text(f"\nand {abbreviate(left)} {more}: iterate, index or slice", theme.FAINT)


def _where_they_differ(result: Alignments, options: ConsoleOptions) -> RenderResult:
    yield _NEWLINE
    yield from overview(result, _LARGEST, options)
    advice = "result[0] draws the first alignment, and result.regions()[0] region 1."
    yield Text(f"\n{advice}", theme.FAINT)


def _shortened(views: list[AlignmentView]) -> list[AlignmentView]:
    """Where they differ or, if that is too much as well, the start of the first alone."""
    if len(views) > 1:
        short = folded(views)
        if all(sum(view.keep) <= _MOST_DIFFERING for view in short):
            return short
    return [replace(views[0], most_columns=LONG)]
