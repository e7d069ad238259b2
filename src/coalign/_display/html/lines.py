"""Some columns of an alignment as lines: a, the match marks, b, and the marks beneath.

ASCII letters are set as text. Anything else gets a table cell for each column, since no font gives
words, CJK, emoji and combining marks the widths that a terminal does.
"""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from itertools import groupby

from coalign._digits import counted
from coalign._display.html import markup
from coalign._display.html.style import REGION_TINT
from coalign._display.model.columns import Columns, Marked
from coalign._display.model.folding import WIDTH, shared_start
from coalign._queries.printing import text_width

_LONGEST_TOKEN, _LONG_TOKEN, _TOKEN_LEAD = 120, 30, 20
_CLASSES = {"X": "ca-x", "M": "ca-faint", "D": "ca-gap", "I": "ca-gap"}
# A font that lacks box drawing would borrow it at another width.
_ASCII_BRACKETS = str.maketrans("╰─╯", "[-]")


def folded(
    marked: Marked,
    among: range,
    windows: list[range],
    after_line: Callable[[int], str] = lambda stop: "",
) -> str:
    """`after_line` gives what follows the line that stops at a column."""
    parts, done, clipped = [], among.start, False

    def spelling(*texts: str) -> tuple[str, str]:
        """A cut keeps the place where the two differ. A lone accent needs a seat."""
        nonlocal clipped
        if max(map(len, texts)) > _LONGEST_TOKEN:
            start = max(0, shared_start(*texts) - _TOKEN_LEAD) * (texts[0] != texts[1])
            clipped, texts = True, tuple(markup.clipped(x, _LONGEST_TOKEN, start) for x in texts)
        top, bottom = (f"◌{text}" if text and not text_width(text) else text for text in texts)
        return top, bottom

    lengths = len(marked.alignment.a), len(marked.alignment.b)
    digits = len(str(max(map(sum, zip(marked.origin, lengths, strict=True)))))
    for window in windows:
        parts.append(_fold(window.start - done))
        columns, done = marked.columns(spelling, window), window.stop
        is_text = not columns.separator and all(
            len(text) == 1 and text.isascii() for row in columns.texts for text in row
        )
        for line in columns.lines(WIDTH):
            ends = [
                (f"{'ab'[k]} {line.ends(k)[0]:>{digits}}", str(line.ends(k)[1])) for k in (0, 1)
            ]
            parts += [
                (_as_text if is_text else _as_table)(line, ends),
                after_line(line.window.stop),
            ]
    parts.append(_fold(among.stop - done))
    if clipped:
        cut = f"… marks a token cut to {_LONGEST_TOKEN} characters."
        parts.append(markup.note(f"{cut} An alignment's {markup.code('.rows')} has it whole."))
    return "".join(parts)


def _fold(columns: int) -> str:
    return markup.note(f"⋮ {counted(columns, 'column')} not shown" * bool(columns))


def _dressed(tag: str, content: str, operation: str, region: int) -> str:
    """Inside a region its tint takes the place of the others, which would muddy it."""
    if operation == "X":
        content = f"<b>{content}</b>"
    if region:
        return f'<{tag} style="{REGION_TINT}">{content}</{tag}>'
    if operation in _CLASSES:
        return f'<{tag} class="{_CLASSES[operation]}">{content}</{tag}>'
    return content if tag == "span" else f"<{tag}>{content}</{tag}>"


def _cells(line: Columns, row: int) -> Iterator[tuple[str, str, int]]:
    """The text, the operation and the region of each column."""
    for region, part in line.by_region():
        for text, operation in zip(part.texts[row], part.operations, strict=True):
            yield escape(text), operation, region


def _marks_beneath(line: Columns) -> Iterator[Iterable[str]]:
    if line.bars.strip():
        yield map(markup.bar, line.bars)
    if any(line.changed):
        yield (" ^"[flag] for flag in line.changed)


def _as_text(line: Columns, ends: list[tuple[str, str]]) -> str:
    margin, rows = " " * (len(ends[0][0]) + 1), []
    for row, (left, right) in enumerate(ends):
        runs = groupby(_cells(line, row), lambda cell: cell[1:])
        letters = "".join(_dressed("span", "".join(x[0] for x in run), *kind) for kind, run in runs)
        rows.append(f"{markup.faint(left)} {letters} {markup.faint(right)}")
    rows.insert(1, margin + markup.faint(line.marks))
    rows += [margin + "".join(marks).rstrip() for marks in _marks_beneath(line)]
    if brackets := line.brackets():
        rows.append(margin + brackets.translate(_ASCII_BRACKETS))
    return markup.pre(rows, "ca-line")


def _as_table(line: Columns, ends: list[tuple[str, str]]) -> str:
    def row_of(cells: Iterator[str], left: str = "", right: str = "") -> str:
        return f'<th class="ca-faint">{left}</th>{"".join(cells)}<th class="ca-faint">{right}</th>'

    rows = [row_of((_dressed("td", *x) for x in _cells(line, k)), *ends[k]) for k in (0, 1)]
    rows.insert(1, row_of(f'<td class="ca-faint">{mark}</td>' for mark in line.marks))
    rows += [row_of(f"<td>{mark}</td>" for mark in marks) for marks in _marks_beneath(line)]
    if line.brackets():
        rows.append(row_of(_bracket_cell(region, len(part)) for region, part in line.by_region()))
    classes = " ca-words" * bool(line.separator) + " ca-long" * (max(line.widths) > _LONG_TOKEN)
    return markup.grid(rows, f"ca-line ca-tokens{classes}")


def _bracket_cell(region: int, columns: int) -> str:
    if not region:
        return f'<td colspan="{columns}"></td>'
    return f'<td colspan="{columns}" class="ca-bracket">{region}</td>'
