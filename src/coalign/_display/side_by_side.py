"""A line for each column of an alignment, as diff has it, for tokens too wide to set in a row.

The lines are laid out here because a rich table takes milliseconds for each.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.console import ConsoleOptions
from rich.segment import Segment

from coalign._display import theme
from coalign._display.columns import Columns, style_of

_MARKS = str.maketrans("|.", "=x")  # Between two columns of text, these read better.
_FRAME = len("  ") + len("  =  ") + len("  ") + len(" ^")


def side_by_side(
    columns: Columns, options: ConsoleOptions, changed: Sequence[bool], origin: tuple[int, int]
) -> Iterator[Segment]:
    digits = len(str(max(origin[row] + columns.letters(row) for row in (0, 1))))
    half = max(2, min(max(columns.widths), (options.max_width - 2 * digits - _FRAME) // 2))
    yield Segment(f"{'':{digits}}  {'a':{half}}     {'':{digits}}  b", theme.FAINT)
    yield Segment.line()
    done = list(origin)
    for k, operation in enumerate(columns.operations):
        numbers, pieces = ["", ""], [["-"], ["-"]]
        for row in (0, 1):
            if operation != "ID"[row]:
                done[row] += 1
                numbers[row] = str(done[row])
                pieces[row] = _folded(columns.rows[row][k].rstrip(), half)
        differs = bool(changed and changed[k])
        style, mark = style_of(operation, differs), columns.marks[k].translate(_MARKS)
        flag = Segment(" ^" * differs, theme.ACCENT)
        if bar := columns.bars[k : k + 1].strip():
            flag = Segment(f" {theme.symbols(bar, options)}", theme.BAR_STYLES[bar])
        for left, right in zip_longest(*pieces, fillvalue=""):
            yield Segment(f"{numbers[0]:>{digits}}  ", theme.FAINT)
            yield Segment(left, style)
            padding = " " * (half - cell_len(left))
            between = f"{padding}  {mark}  {numbers[1]:>{digits}}  "
            yield Segment(between if right else between.rstrip(), theme.FAINT)
            yield Segment(right, style)
            if flag.text:
                yield from (Segment(" " * (half - cell_len(right))), flag)
            yield Segment.line()
            numbers, mark, flag = ["", ""], " ", Segment("")


def _folded(text: str, width: int) -> list[str]:
    """Break after spaces where there are some, and else inside a word."""
    if cell_len(text) <= width:
        return [text or " "]
    lines: list[str] = []
    for word in text.split(" "):
        if lines and cell_len(lines[-1]) + 1 + cell_len(word) <= width:
            lines[-1] += f" {word}"
        else:
            lines += chop_cells(word, width) or [""]
    return [lines[0] or " ", *lines[1:]]
