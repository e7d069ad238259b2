"""Small tables of numbers, laid out here since rich's are slow and wrap inside their cells."""

from collections.abc import Iterator, Sequence

from rich.text import Text

from coalign._display.terminal import theme
from coalign._queries.printing import text_width


def aligned_lines(rows: list[list[str]], names: int = 1) -> Iterator[str]:
    """So many columns of names to the left, and numbers to the right."""
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        numbers = map(str.rjust, row[names:], widths[names:])
        yield "  ".join([*map(theme.padded, row[:names], widths), *numbers])


def range_table(
    rows: list[list[str]], varies: Sequence[bool], room: int, remark: str = "depends on the tie"
) -> Iterator[Text]:
    """A header and its rows. Those that vary get the remark, or a footnote if that does not fit."""
    header, *lines = aligned_lines(rows)
    if len(f"{header} *") > room:
        header, *lines = aligned_lines([[name[:3], *numbers] for name, *numbers in rows])
    has_footnote = len(f"{header}  {remark}") > room
    mark = " *" if has_footnote else f"  {remark}"
    yield Text(header, theme.FAINT)
    for line, is_marked in zip(lines, varies, strict=True):
        yield Text.assemble(line, (mark * is_marked, theme.ACCENT))
    if has_footnote and any(varies):
        yield Text(f"* {remark}", theme.ACCENT)
