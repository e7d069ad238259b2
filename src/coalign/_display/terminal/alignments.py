"""The pretty form of alignments: wrapped rows, a match line, and marks on what differs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model.columns import Marked, changed_columns, inner_range
from coalign._display.model.folding import differing
from coalign._display.model.wording import best_counts, overhangs, statistics
from coalign._display.terminal import theme
from coalign._display.terminal.diff import diff
from coalign._display.terminal.lines import columns_of, wrapped
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, rank_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show

_NAMED_SCORES = 4
LONG = 240  # columns, above which views that compare alignments fold them


@dataclass(frozen=True)
class AlignmentView:
    alignment: Alignment
    first: Alignment | None = None  # What differs from this one is marked.
    title: str = ""
    bars: str = ""
    keep: Sequence[bool] = ()  # If given, long stretches of other columns are folded.
    most_columns: int | None = None
    as_diff: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        alignment = self.alignment
        facts = statistics(alignment) + ["b reversed"] * (alignment.strand == "-")
        title = self.title or _index_of(alignment)
        line = theme.facts(title, *facts, options=options)
        yield Text.assemble((line[: len(title)], theme.ACCENT), (line[len(title) :], theme.FAINT))
        inner = inner_range(alignment)
        if left_out := overhangs(alignment, inner):
            yield Text(left_out, theme.FAINT)
        shown = inner[: self.most_columns]
        marked = Marked(alignment, changed=changed_columns(alignment, self.first), bars=self.bars)
        layout, keep = diff if self.as_diff else wrapped, self.keep[shown.start : shown.stop]
        yield from layout(columns_of(marked, options, shown), options, keep)
        if hidden := inner.stop - shown.stop:
            remark = f"{counted(hidden, 'column')} not shown: index this alignment to see it whole"
            yield Text(remark, theme.FAINT)


def alignment_views(
    alignments: Iterable[Alignment], scored: bool, as_diff: bool = False
) -> Iterator[AlignmentView]:
    """`scored` gives each its score, for when they need not tie."""
    first = None
    for alignment in alignments:
        title = _index_of(alignment) + f" · score {show(alignment.exact_score)}" * scored
        yield AlignmentView(alignment, first, title, as_diff=as_diff)
        first = first or alignment


def folded(views: Sequence[AlignmentView]) -> list[AlignmentView]:
    """The same views of one pair, with what all of them share folded."""
    flags = differing([view.alignment.steps for view in views])
    return [replace(view, keep=keep) for view, keep in zip(views, flags, strict=True)]


def _index_of(alignment: Alignment) -> str:
    return f"index {abbreviate(rank_of(alignment), 40)}"


def print_alignments(console: Console, alignments: Iterable[Alignment], scored: bool) -> None:
    """They may come from many results, so the scoring is named whenever it changes."""
    named = None
    for view in alignment_views(alignments, scored):
        if named is not None:
            console.line()
        if (label := pair_of(view.alignment).scores.label) != named:
            console.print(theme.scoring(named := label, console.options))
        console.print(view)


def print_listing(
    console: Console,
    result: Result,
    shown: Iterable[Alignment],
    remark: str,
    as_diff: bool,
) -> None:
    console.print(theme.headline(result, console.options))
    if isinstance(result, NearOptimal):
        console.print(counts_line(result, "count --by-score"))
    for view in alignment_views(shown, isinstance(result, NearOptimal), as_diff):
        console.line()
        console.print(view)
    if remark:
        console.print(Text(f"\n{remark}", theme.FAINT))


def counts_line(result: Result, where: str) -> Text:
    """The counts at the first few scores. `where` is what gives them all."""
    rows, more = best_counts(result, _NAMED_SCORES)
    named = [f"{n} at {score}" for score, n in rows] + [f"{more} (see {where})"] * bool(more)
    return Text("; ".join(named), theme.FAINT)
