"""Some columns of an alignment as lines: a, the match marks, b, and the marks beneath.

ASCII letters are set as text. Anything else gets a table cell for each column, since no font gives
words, CJK, emoji and combining marks the widths that a terminal does.
"""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import compress, count, groupby
from operator import ne
from typing import NamedTuple

from coalign._display.html import markup
from coalign._display.html.style import REGION_TINT
from coalign._display.terminal.lines import letters_before, match_marks
from coalign._queries.printing import text_width, token_text
from coalign._queries.rows import GAP
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of, pair_of

WIDTH = 100  # of a line, in characters
LONGEST_TOKEN = 120
_LONG_TOKEN, _TOKEN_LEAD = 30, 20
_CLASSES = {"X": "ca-x", "M": "ca-faint", "D": "ca-gap", "I": "ca-gap"}


class Line(NamedTuple):
    html: str
    stop: int  # the column after its last
    clipped: bool  # whether a token was cut short


class _Column(NamedTuple):
    texts: tuple[str, str]
    operation: str
    mark: str
    region: int  # its number, or 0
    changed: bool
    bar: str
    clipped: bool

    @property
    def width(self) -> int:
        return max(map(text_width, self.texts))


@dataclass(frozen=True)
class Marked:
    """An alignment, and what to mark on its columns."""

    alignment: Alignment
    origin: tuple[int, int] = (0, 0)  # the letters before it, if it is part of a longer one
    regions: Sequence[tuple[int, int]] = ()  # the start and stop column of each
    changed: Sequence[bool] = ()
    bars: str = ""

    def lines(self, window: range) -> Iterator[Line]:
        alignment = self.alignment
        i, j = letters_before(alignment.steps, window.start)
        columns = self._columns(window, i, j)
        spaced = not isinstance(alignment.a, str)
        simple = not spaced and all(len(t) == 1 and t.isascii() for c in columns for t in c.texts)
        digits = len(str(max(self.origin[0] + len(alignment.a), self.origin[1] + len(alignment.b))))
        done, stop = [self.origin[0] + i, self.origin[1] + j], window.start
        for line in _wrapped(columns, spaced):
            ends = []
            for row, name in enumerate("ab"):
                letters = sum(column.operation != "ID"[row] for column in line)
                first, done[row] = done[row] + (letters > 0), done[row] + letters
                ends.append((f"{name} {first:>{digits}}", str(done[row])))
            stop += len(line)
            if simple:
                html = _as_text(line, ends, self._brackets(line, stop - len(line)))
            else:
                html = _as_table(line, ends, spaced)
            yield Line(html, stop, any(column.clipped for column in line))

    def _columns(self, window: range, i: int, j: int) -> list[_Column]:
        """Only the window is ever turned into text, however long the alignment."""
        steps = self.alignment.steps[window.start : window.stop]
        n, m = letters_before(steps, len(steps))
        pair = pair_of(self.alignment).part(slice(i, i + n), slice(j, j + m))
        part = Alignment(pair, 0, steps, 0)
        operations, columns = operations_of(part), []
        marks = match_marks(pair, operations)
        for k, operation, mark, *tokens in zip(window, operations, marks, *part.rows, strict=True):
            texts, clipped = _texts(tokens, operation)
            changed, bar = bool(self.changed and self.changed[k]), self.bars[k : k + 1] or " "
            region = self._region_at(k)
            columns.append(_Column(texts, operation, mark, region, changed, bar, clipped))
        return columns

    def _brackets(self, line: list[_Column], column: int) -> str:
        """In ASCII, since a font that lacks box drawing would borrow it at another width."""
        brackets = ""
        for region, width in _region_runs(line):
            label = str(region)
            if not region:
                label = " " * width
            elif width >= len(label) + 2:
                start, stop = self.regions[region - 1]
                left, right = "[-"[start < column], "]-"[column + width < stop]
                label = left + label.center(width - 2, "-") + right
            brackets += label.ljust(width, "]") if len(label) <= width else "~" * width
            column += width
        return brackets.rstrip()

    def _region_at(self, column: int) -> int:
        number = bisect_right(self.regions, column, key=lambda span: span[0])
        return number if number and column < self.regions[number - 1][1] else 0


def shared_start(x: str, y: str) -> int:
    """How many characters the two start with in common."""
    unequal = compress(count(), map(ne, x, y))
    return next(unequal, min(len(x), len(y)))


def _texts(tokens: list[Hashable], operation: str) -> tuple[tuple[str, str], bool]:
    """A column's two cells, and whether they were cut. A cut keeps the place where they differ."""
    texts = [token_text(token) for token in tokens]
    if operation in "ID":
        texts[operation == "D"] = ""
    if operation != "=":  # A letter that is a dash must not pass for a gap.
        texts = [f"'{text}'" if set(text) == {GAP} else text for text in texts]
    if clipped := max(map(len, texts)) > LONGEST_TOKEN:
        start = max(0, shared_start(*texts) - _TOKEN_LEAD) if operation == "X" else 0
        texts = [markup.clipped(text, LONGEST_TOKEN, start) for text in texts]
    gap = GAP * max(1, *map(text_width, texts))
    # A lone combining mark needs something to sit on.
    top, bottom = (text if text_width(text) else f"◌{text}" if text else gap for text in texts)
    return (top, bottom), clipped


def _wrapped(columns: list[_Column], spaced: bool) -> Iterator[list[_Column]]:
    line: list[_Column] = []
    used = 0
    for column in columns:
        width = column.width + spaced
        if line and used + width > WIDTH:
            yield line
            line, used = [], 0
        line.append(column)
        used += width
    if line:
        yield line


def _dressed(tag: str, content: str, operation: str, region: int) -> str:
    """Inside a region its tint takes the place of the others, which would muddy it."""
    if operation == "X":
        content = f"<b>{content}</b>"
    if region:
        return f'<{tag} style="{REGION_TINT}">{content}</{tag}>'
    if operation in _CLASSES:
        return f'<{tag} class="{_CLASSES[operation]}">{content}</{tag}>'
    return content if tag == "span" else f"<{tag}>{content}</{tag}>"


def _region_runs(line: list[_Column]) -> Iterator[tuple[int, int]]:
    """Yield (a region's number or 0, how many columns)."""
    for region, run in groupby(column.region for column in line):
        yield region, len(list(run))


def _marks_beneath(line: list[_Column]) -> Iterator[list[str]]:
    if any(column.bar != " " for column in line):
        yield [markup.bar(column.bar) for column in line]
    if any(column.changed for column in line):
        yield [" ^"[column.changed] for column in line]


def _as_text(line: list[_Column], ends: list[tuple[str, str]], brackets: str) -> str:
    margin, rows = " " * (len(ends[0][0]) + 1), []
    for row, (left, right) in enumerate(ends):
        runs = groupby(line, lambda column: (column.operation, column.region))
        letters = "".join(
            _dressed("span", escape("".join(column.texts[row] for column in run)), *kind)
            for kind, run in runs
        )
        rows.append(f"{markup.faint(left)} {letters} {markup.faint(right)}")
    rows.insert(1, margin + markup.faint("".join(column.mark for column in line)))
    rows += [margin + "".join(marks).rstrip() for marks in _marks_beneath(line)]
    if brackets:
        rows.append(margin + brackets)
    return markup.pre(rows, "ca-line")


def _as_table(line: list[_Column], ends: list[tuple[str, str]], spaced: bool) -> str:
    def row_of(cells: Iterator[str], left: str = "", right: str = "") -> str:
        return f'<th class="ca-faint">{left}</th>{"".join(cells)}<th class="ca-faint">{right}</th>'

    rows = [
        row_of((_dressed("td", escape(c.texts[row]), c.operation, c.region) for c in line), *labels)
        for row, labels in enumerate(ends)
    ]
    rows.insert(1, row_of(f'<td class="ca-faint">{column.mark}</td>' for column in line))
    rows += [row_of(f"<td>{mark}</td>" for mark in marks) for marks in _marks_beneath(line)]
    if any(column.region for column in line):
        rows.append(row_of(_bracket_cell(*run) for run in _region_runs(line)))
    long = max(column.width for column in line) > _LONG_TOKEN
    return markup.grid(rows, "ca-line ca-tokens" + " ca-words" * spaced + " ca-long" * long)


def _bracket_cell(region: int, columns: int) -> str:
    if not region:
        return f'<td colspan="{columns}"></td>'
    return f'<td colspan="{columns}" class="ca-bracket">{region}</td>'
