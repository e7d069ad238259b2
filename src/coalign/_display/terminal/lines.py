"""Columns in rows that wrap: a, the match line, b, and the marks beneath."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.style import Style

from coalign._display.model.columns import Columns, Marked
from coalign._display.model.folding import parts
from coalign._display.terminal import theme
from coalign._display.terminal.diff import diff
from coalign._queries.printing import text_width

_STYLES = {"=": theme.PLAIN, "X": theme.MISMATCH, "M": theme.FAINT, "D": theme.GAP, "I": theme.GAP}
_NEWLINE = Segment.line()
_CONTEXT = 10  # columns on each side of a fold
_RARE = 50  # one column in so many


def columns_of(marked: Marked, options: ConsoleOptions, window: range | None = None) -> Columns:
    def spelled(text: str) -> str:
        text = theme.encodable(text, options)
        return f" {text}" if text and not text_width(text) else text  # A lone accent needs a seat.

    return marked.columns(lambda x, y: (spelled(x), spelled(y)), window)


def wrapped(columns: Columns, options: ConsoleOptions, keep: Sequence[bool] = ()) -> RenderResult:
    """Blocks that fit the width. If `keep` is given, long stretches without its flag are folded."""
    digits = columns.digits
    room = options.max_width - 2 * digits - 4
    if _too_wide_for_rows(columns.widths, room):
        yield from diff(columns, options, keep)
        return
    # A fold starts a new block, so one of less than a block would save nothing.
    shortest = max(_CONTEXT, columns.fitting(room))
    folds = {
        x.stop: folded for x, folded in parts(keep or [True] * len(columns), _CONTEXT, shortest)
    }
    for piece, is_folded in zip(columns.cut(folds), folds.values(), strict=True):
        if is_folded:
            yield theme.fold(len(piece), "shared column", options)
            continue
        in_tens = not piece.separator and 20 <= room < len(piece)
        for k, block in enumerate(piece.lines(room - room % 10 * in_tens)):
            yield from [_NEWLINE] * (k > 0)
            yield from _block(block, options, digits)


def _too_wide_for_rows(widths: Sequence[int], room: int) -> bool:
    """A rare long word does not cost every other word a line of its own."""
    wide = [width for width in widths if width > room // 3]
    return bool(wide) and (max(wide) > room or len(wide) * _RARE > len(widths))


def _block(block: Columns, options: ConsoleOptions, digits: int) -> Iterator[Segment]:
    def under(marks: Sequence[str]) -> str:
        """One mark under the whole width of each column."""
        return block.separator.join(map(str.__mul__, marks, block.widths)).rstrip()

    margin = " " * (digits + 3)
    for row, label in enumerate("ab"):
        first, last = block.ends(row)
        yield Segment(f"{label} {first:>{digits}} ", theme.FAINT)
        yield from segments(block, row)
        yield from (Segment(f" {last}", theme.FAINT), _NEWLINE)
        if row == 0:
            yield from (Segment((margin + under(block.marks)).rstrip(), theme.FAINT), _NEWLINE)
    if block.bars.strip():
        yield Segment(margin)
        for bar, run in groupby(under(block.bars)):
            yield Segment(theme.symbols("".join(run), options), theme.BAR_STYLES[bar])
        yield _NEWLINE
    for marks in under([" ^"[flag] for flag in block.changed]), block.brackets():
        if marks:
            yield from (Segment(margin + theme.symbols(marks, options), theme.ACCENT), _NEWLINE)


def segments(columns: Columns, row: int, base: Style = theme.PLAIN) -> Iterator[Segment]:
    start, cells = 0, columns.texts[row]
    if not isinstance(cells, str):
        cells = list(map(theme.padded, cells, columns.widths))
    for (operation, differs), run in groupby(zip(columns.operations, columns.changed, strict=True)):
        stop = start + len(list(run))
        if start and columns.separator:
            yield Segment(columns.separator)
        style = base + _STYLES[operation] + (theme.CHANGED if differs else None)
        yield Segment(columns.separator.join(cells[start:stop]), style)
        start = stop
