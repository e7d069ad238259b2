"""The pretty form of alignments: wrapped rows, a match line, and marks on what differs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby, islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model.folding import differing, parts
from coalign._display.model.wording import span, statistics
from coalign._display.terminal import theme
from coalign._display.terminal.diff import diff
from coalign._display.terminal.lines import Columns, letters_before
from coalign._queries.columns import inner_columns
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, rank_of, ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show

_NEWLINE = Segment.line()
_CONTEXT = 10  # columns on each side of a fold
_NAMED_SCORES = 4
LONG = 240  # columns, above which views that compare alignments fold them
_RARE = 50  # one column in so many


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
        inner = inner_columns(alignment.steps, pair_of(alignment))
        if left_out := overhangs(alignment.steps, inner):
            yield Text(left_out, theme.FAINT)
        shown = slice(inner.start, min(inner.stop, inner.start + (self.most_columns or inner.stop)))
        origin = letters_before(alignment.steps, shown.start)
        columns = Columns.of(alignment, options, self.bars)[shown]
        changed = changed_columns(alignment, self.first)[shown]
        layout = diff if self.as_diff else wrapped
        yield from layout(columns, options, changed, origin, self.keep[shown])
        if hidden := inner.stop - shown.stop:
            remark = f"{counted(hidden, 'column')} not shown: index this alignment to see it whole"
            yield Text(remark, theme.FAINT)


def overhangs(steps: str, shown: slice) -> str:
    """Name the letters outside the columns that are shown, in their order, if there are any."""
    done, names = {"D": 0, "I": 0}, []
    for outside in steps[: shown.start], steps[shown.stop :]:
        for step, run in groupby(outside):
            start, done[step] = done[step], done[step] + sum(1 for _ in run)
            names.append(f"{'a' if step == 'D' else 'b'} {span(start, done[step])}")
        for step in done:
            done[step] += steps[shown].count("M") + steps[shown].count(step)
    return f"overhangs, not shown: {', '.join(names)}" if names else ""


def changed_columns(alignment: Alignment, first: Alignment | None) -> list[bool]:
    """Flag each column that `first` lacks."""
    if first is None or first.steps == alignment.steps:
        return []
    if (first.a, first.b) != (alignment.a, alignment.b):
        return []
    row = len(alignment.b) + 1
    moves = {"M": row + 1, "D": row, "I": 1}

    def edges(steps: str) -> Iterator[tuple[int, str]]:
        return zip(accumulate(map(moves.__getitem__, steps)), steps, strict=True)

    # Both paths pass their cells in rising order, and end in the same one.
    theirs, other, changed = edges(first.steps), (0, ""), []
    for edge in edges(alignment.steps):
        while other[0] < edge[0]:
            other = next(theirs)
        changed.append(edge != other)
    return changed


def wrapped(
    columns: Columns,
    options: ConsoleOptions,
    changed: Sequence[bool] = (),
    origin: tuple[int, int] = (0, 0),
    keep: Sequence[bool] = (),
) -> RenderResult:
    """Blocks that fit the width. If `keep` is given, long stretches without its flag are folded."""
    digits = columns.position_digits(origin)
    room = options.max_width - 2 * digits - 4
    if _too_wide_for_rows(columns.widths, room):
        yield from diff(columns, options, changed, origin, keep)
        return
    # A fold starts a new block, so one of less than a block would save nothing.
    shortest = max(_CONTEXT, columns.fitting(room))
    for part, is_folded in parts(keep or [True] * len(columns), _CONTEXT, shortest):
        piece = columns[part]
        if is_folded:
            yield theme.fold(len(piece), "shared column", options)
        else:
            yield from _blocks(piece, options, changed[part], origin, digits)
        origin = origin[0] + piece.letters(0), origin[1] + piece.letters(1)


def _blocks(
    columns: Columns,
    options: ConsoleOptions,
    changed: Sequence[bool],
    origin: tuple[int, int],
    digits: int,
) -> RenderResult:
    """Each has the position of each row's first and last letter."""
    done, room = list(origin), options.max_width - 2 * digits - 4
    if not columns.separator and room >= 20 and len(columns) > room:
        room -= room % 10
    margin, start = " " * (digits + 3), 0
    while start < len(columns):
        stop = start + columns.fitting(room, start)
        block, flags = columns[start:stop], changed[start:stop]
        if start:
            yield _NEWLINE
        for row, label in enumerate("ab"):
            first, done[row] = done[row] + (block.letters(row) > 0), done[row] + block.letters(row)
            yield Segment(f"{label} {first:>{digits}} ", theme.FAINT)
            yield from block.segments(row, flags)
            yield from (Segment(f" {done[row]}", theme.FAINT), _NEWLINE)
            if row == 0:
                yield from (Segment((margin + block.match_line()).rstrip(), theme.FAINT), _NEWLINE)
        if block.bars.strip():
            yield from (Segment(margin), *block.bar_segments(options), _NEWLINE)
        if any(flags):
            carets = block.underline([" ^"[flag] for flag in flags])
            yield from (Segment(margin + carets.rstrip(), theme.ACCENT), _NEWLINE)
        start = stop


def _too_wide_for_rows(widths: Sequence[int], room: int) -> bool:
    """A rare long word does not cost every other word a line of its own."""
    wide = [width for width in widths if width > room // 3]
    return bool(wide) and (max(wide) > room or len(wide) * _RARE > len(widths))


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
        console.print(best_counts(result, "count --by-score"))
    for view in alignment_views(shown, isinstance(result, NearOptimal), as_diff):
        console.line()
        console.print(view)
    if remark:
        console.print(Text(f"\n{remark}", theme.FAINT))


def best_counts(result: NearOptimal, where: str) -> Text:
    """The counts at the first few scores. `where` is what gives them all."""
    counts = ties_of(result).counts
    named = [f"{abbreviate(n)} at {show(x)}" for x, n in islice(counts.items(), _NAMED_SCORES)]
    if more := len(counts) - len(named):
        named.append(f"and {counted(more, 'lower score')} (see {where})")
    return Text("; ".join(named), theme.FAINT)
