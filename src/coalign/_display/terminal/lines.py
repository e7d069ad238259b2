"""An alignment as columns of equal width, which the views cut, wrap and colour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Self

from rich.console import ConsoleOptions
from rich.segment import Segment
from rich.style import Style

from coalign._display.terminal import theme
from coalign._engine.encode.pair import Pair, Tokens
from coalign._queries.printing import text_width, token_text
from coalign._queries.rows import GAP
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of, pair_of

_STYLES = {"=": theme.PLAIN, "X": theme.MISMATCH, "M": theme.FAINT, "D": theme.GAP, "I": theme.GAP}
_MATCH_MARKS = str.maketrans("=XMDI", "|.?  ")


@dataclass(frozen=True)
class Columns:
    rows: tuple[Sequence[str], Sequence[str]]  # each cell padded to its column's width
    tokens: tuple[Tokens, Tokens]  # the gapped rows that they were made from
    widths: Sequence[int]
    operations: str  # =, X, D, I, or M for a pair with a wildcard
    marks: str  # of the match line
    separator: str
    bars: str = ""  # one of `theme.BARS` for each column, if they are graded

    @classmethod
    def of(cls, alignment: Alignment, options: ConsoleOptions, bars: str = "") -> Self:
        operations, rows = operations_of(alignment), alignment.rows
        marks = match_marks(pair_of(alignment), operations)
        top, bottom = rows
        if isinstance(top, str) and isinstance(bottom, str) and _is_simple(alignment):
            return cls((top, bottom), rows, [1] * len(top), operations, marks, "", bars)
        cells: tuple[list[str], list[str]] = ([], [])
        widths = []
        for operation, *tokens in zip(operations, *rows, strict=True):
            texts = [_visible(theme.encodable(token_text(token), options)) for token in tokens]
            # A letter that is a dash must not pass for a gap. Two in one column cannot.
            dashes = [_is_dashes(texts[row]) and operation != "ID"[row] for row in (0, 1)]
            if sum(dashes) == 1:
                texts[dashes[1]] = f"'{texts[dashes[1]]}'"
            if operation in "ID":
                texts[operation == "D"] = GAP * text_width(texts[operation != "D"])
            widths.append(max(map(text_width, texts)))
            for row, text in zip(cells, texts, strict=True):
                row.append(theme.padded(text, widths[-1]))
        separator = "" if isinstance(top, str) else " "
        return cls(cells, rows, widths, operations, marks, separator, bars)

    def __len__(self) -> int:
        return len(self.operations)

    def __getitem__(self, part: slice) -> "Columns":
        return Columns(
            (self.rows[0][part], self.rows[1][part]),
            (self.tokens[0][part], self.tokens[1][part]),
            self.widths[part],
            self.operations[part],
            self.marks[part],
            self.separator,
            self.bars[part],
        )

    @property
    def width(self) -> int:
        return sum(self.widths) + len(self.separator) * max(0, len(self) - 1)

    def letters(self, row: int) -> int:
        """How many letters of a (row 0) or b (row 1) the columns hold."""
        return len(self) - self.operations.count("ID"[row])

    def position_digits(self, origin: tuple[int, int]) -> int:
        """The width of the greatest position, where `origin` letters come before the columns."""
        return len(str(max(origin[row] + self.letters(row) for row in (0, 1))))

    def fitting(self, room: int, start: int = 0) -> int:
        """How many columns from `start` on fit in `room`."""
        widths = self.widths[start : start + max(0, room)]
        if not self.separator and sum(widths) == len(widths):
            return len(widths)
        room += len(self.separator)
        for count, width in enumerate(widths):
            room -= width + len(self.separator)
            if room < 0:
                return count
        return len(widths)

    def tail(self, room: int) -> "Columns":
        return self[len(self) - self[::-1].fitting(room) :]

    def segments(
        self, row: int, changed: Sequence[bool] = (), base: Style = theme.PLAIN
    ) -> Iterator[Segment]:
        start = 0
        flags = changed or [False] * len(self)
        for (operation, differs), run in groupby(zip(self.operations, flags, strict=True)):
            stop = start + len(list(run))
            if start and self.separator:
                yield Segment(self.separator)
            style = base + _style_of(operation, differs)
            yield Segment(self.separator.join(self.rows[row][start:stop]), style)
            start = stop

    def match_line(self) -> str:
        return self.underline(self.marks)

    def bar_segments(self, options: ConsoleOptions) -> Iterator[Segment]:
        for bar, run in groupby(self.underline(self.bars).rstrip()):
            yield Segment(theme.symbols("".join(run), options), theme.BAR_STYLES[bar])

    def underline(self, marks: Sequence[str]) -> str:
        """A line with one mark under the whole width of each column."""
        return self.separator.join(map(str.__mul__, marks, self.widths))


def letters_before(steps: str, column: int) -> tuple[int, int]:
    """How many letters of a and of b lie before a column."""
    return column - steps.count("I", 0, column), column - steps.count("D", 0, column)


def match_marks(pair: Pair, operations: str) -> str:
    """A mismatch that a matrix scores above 0 is a pair of similar residues."""
    plain = operations.translate(_MATCH_MARKS)
    if not pair.scores.columns:
        return plain
    marks, (a, b), i, j = list(plain), pair.codes, 0, 0
    for k, operation in enumerate(operations):
        if operation == "X" and pair.scores.pair(a[i], b[j]) > 0:
            marks[k] = ":"
        i, j = i + (operation != "I"), j + (operation != "D")
    return "".join(marks)


def _style_of(operation: str, differs: bool) -> Style:
    return _STYLES[operation] + (theme.CHANGED if differs else None)


def _is_simple(alignment: Alignment) -> bool:
    """Whether each letter is one cell that shows as it is."""
    text = f"{alignment.a}{alignment.b}"
    return text.isascii() and text.isprintable() and GAP not in text


def _is_dashes(text: str) -> bool:
    return set(text.strip()) == {GAP}


def _visible(text: str) -> str:
    """Give a lone combining mark something to sit on."""
    return text if text_width(text) else f" {text}"
