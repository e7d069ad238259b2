"""What rich draws for a result or a slice."""

from itertools import islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display import theme
from coalign._display.alignments import alignment_views, best_counts
from coalign._display.wording import count_if_possible
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal, margin_dag_of
from coalign._results.slices import AlignmentSlice

_NEWLINE = Segment.line()
_PREVIEW, _PREVIEW_COLUMNS = 3, 500


class Preview:
    """The first few alignments of a result or a slice, and how many more there are."""

    def __init__(self, alignments: Alignments | NearOptimal | AlignmentSlice) -> None:
        self._alignments = alignments

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        alignments = self._alignments
        scored = margin_dag_of(alignments) is not None
        if isinstance(alignments, AlignmentSlice):
            yield theme.scoring(alignments._pair.scores.label, options)
            yield Text(f"a slice of {counted(alignments.count, 'alignment')}", theme.STRONG)
        else:
            yield theme.headline(alignments, options)
        more = "more"
        if isinstance(alignments, NearOptimal):
            if count_if_possible(alignments) is None:
                alignments, more = alignments._best, "more with that score"
            else:
                yield best_counts(alignments, ".counts")
        for view in alignment_views(islice(alignments, _PREVIEW), scored, _PREVIEW_COLUMNS):
            yield from (_NEWLINE, view)
        if (left := alignments.count - _PREVIEW) > 0:
            yield Text(f"\nand {abbreviate(left)} {more}: iterate, index or slice", theme.FAINT)
