"""An alignment as marked columns, which the terminal and HTML cut into lines and dress."""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from coalign._engine.encode.pair import Pair, Tokens
from coalign._queries.columns import inner_columns, operations
from coalign._queries.printing import text_width, token_text
from coalign._queries.rows import GAP, gapped_row
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of

# A medium's own way to write the two texts of a column. That of a gap is empty.
Spelling = Callable[[str, str], tuple[str, str]]

_MATCH_MARKS = str.maketrans("=XMDI", "|.?  ")


@dataclass(frozen=True)
class Marked:
    """An alignment, and what to mark on its columns."""

    alignment: Alignment
    origin: tuple[int, int] = (0, 0)  # the letters before it, if it is part of a longer one
    regions: Sequence[tuple[int, int]] = ()  # the start and stop column of each
    changed: Sequence[bool] = ()  # from the first of several
    bars: str = ""  # one of `grades.BARS` for each column, if they are graded

    def columns(self, spelling: Spelling, window: range | None = None) -> "Columns":
        """Only the window is ever turned into text, however long the alignment."""
        steps = self.alignment.steps
        window = drawn_range(self.alignment) if window is None else window
        (i, j), (n, m) = (letters_before(steps, end) for end in (window.start, window.stop))
        pair = pair_of(self.alignment).part(slice(i, n), slice(j, m))
        steps = steps[window.start : window.stop]
        kinds, tokens = (
            operations(steps, pair),
            (gapped_row(pair.a, steps, "I"), gapped_row(pair.b, steps, "D")),
        )
        texts: Any = tokens
        widths = [1] * len(steps)
        if not _is_simple(pair):
            cells = [_texts(*column, spelling) for column in zip(kinds, *tokens, strict=True)]
            texts = [top for top, _ in cells], [bottom for _, bottom in cells]
            widths = [max(map(text_width, cell)) for cell in cells]
        origin = self.origin[0] + i, self.origin[1] + j
        return Columns(
            self, window, origin, texts, tokens, widths, kinds, _match_marks(pair, kinds)
        )


@dataclass(frozen=True)
class Columns:
    marked: Marked
    window: range  # of its columns
    origin: tuple[int, int]  # the letters before them
    texts: tuple[Sequence[str], Sequence[str]]
    tokens: tuple[Tokens, Tokens]  # the gapped rows that those were made from
    widths: Sequence[int]
    operations: str  # =, X, D, I, or M for a pair with a wildcard
    marks: str  # of the match line

    def __len__(self) -> int:
        return len(self.window)

    def __getitem__(self, part: slice) -> "Columns":
        i, j = letters_before(self.operations, part.indices(len(self))[0])
        return self._part(part, (self.origin[0] + i, self.origin[1] + j))

    def _part(self, part: slice, origin: tuple[int, int]) -> "Columns":
        texts = self.texts[0][part], self.texts[1][part]
        tokens = self.tokens[0][part], self.tokens[1][part]
        rest = self.widths[part], self.operations[part], self.marks[part]
        return Columns(self.marked, self.window[part], origin, texts, tokens, *rest)

    def cut(self, stops: Iterable[int]) -> Iterator["Columns"]:
        """The parts that end at each of these columns, without counting any letter twice."""
        start, origin = 0, self.origin
        for stop in stops:
            yield (part := self._part(slice(start, stop), origin))
            start, origin = stop, (part.ends(0)[1], part.ends(1)[1])

    def lines(self, room: int) -> Iterator["Columns"]:
        stops = [0]
        while stops[-1] < len(self):
            stops.append(stops[-1] + max(1, self.fitting(room, stops[-1])))
        return self.cut(stops[1:])

    def fitting(self, room: int, start: int = 0) -> int:
        """How many columns from `start` on fit in `room`."""
        between = len(self.separator)
        ends = accumulate(width + between for width in self.widths[start : start + max(0, room)])
        return bisect_right(list(ends), room + between)

    def tail(self, room: int) -> "Columns":
        return self[len(self) - self[-room:][::-1].fitting(room) :]

    def ends(self, row: int) -> tuple[int, int]:
        """The positions, from 1, of the first and the last letter of a (row 0) or b (row 1)."""
        letters = len(self) - self.operations.count("ID"[row])
        return self.origin[row] + (letters > 0), self.origin[row] + letters

    @property
    def digits(self) -> int:
        """The width of the greatest position."""
        return len(str(max(self.ends(0) + self.ends(1))))

    @property
    def separator(self) -> str:
        return "" if isinstance(self.tokens[0], str) else " "

    @property
    def width(self) -> int:
        return sum(self.widths) + len(self.separator) * max(0, len(self) - 1)

    @property
    def changed(self) -> Sequence[bool]:
        return self.marked.changed[self.window.start : self.window.stop] or [False] * len(self)

    @property
    def bars(self) -> str:
        return self.marked.bars[self.window.start : self.window.stop]

    def by_region(self) -> Iterator[tuple[int, "Columns"]]:
        """Each part that lies in one region, with its number, or between two, with 0."""
        regions, start = self.marked.regions, self.window.start
        k, done = bisect_right(regions, start, key=lambda span: span[1]), 0
        while done < len(self):
            first, last = regions[k] if k < len(regions) else (self.window.stop,) * 2
            inside = first <= start + done
            stop = (last if inside else first) - start
            k += inside
            yield k * inside, self[done:stop]
            done = stop

    def brackets(self) -> str:
        """A numbered bracket under each region. It stays open where the region goes on."""
        pieces = []
        for number, part in self.by_region():
            label, width = str(number or ""), part.width
            if number and width >= len(label) + 2:
                start, stop = self.marked.regions[number - 1]
                left, right = "╰─"[start < part.window.start], "╯─"[part.window.stop < stop]
                label = left + label.center(width - 2, "─") + right
            pieces.append(
                label.ljust(width, " ╯"[number > 0]) if len(label) <= width else "~" * width
            )
        return self.separator.join(pieces).rstrip()


def _is_simple(pair: Pair) -> bool:
    """Whether each letter is one cell that shows as it is."""
    text = pair.a + pair.b if isinstance(pair.a, str) and isinstance(pair.b, str) else GAP
    return text.isascii() and text.isprintable() and GAP not in text


def _texts(operation: str, x: Hashable, y: Hashable, spelling: Spelling) -> tuple[str, str]:
    texts = ["" if operation == gap else token_text(token) for token, gap in ((x, "I"), (y, "D"))]
    # A letter that is a dash must not pass for a gap. Two in one column cannot.
    dashes = [set(text.strip()) == {GAP} for text in texts]
    if sum(dashes) == 1:
        texts[dashes[1]] = f"'{texts[dashes[1]]}'"
    top, bottom = spelling(*texts)
    return top or GAP * text_width(bottom), bottom or GAP * text_width(top)


def drawn_range(alignment: Alignment) -> range:
    """The columns of a region's alternative to draw. No view draws a local overhang."""
    is_local = pair_of(alignment).scores.local
    return inner_range(alignment) if is_local else range(len(alignment.steps))


def inner_range(alignment: Alignment) -> range:
    """The columns between the overhangs."""
    return range(len(alignment.steps))[inner_columns(alignment.steps, pair_of(alignment))]


def letters_before(steps: str, column: int) -> tuple[int, int]:
    """How many letters of a and of b lie before a column."""
    return column - steps.count("I", 0, column), column - steps.count("D", 0, column)


def _match_marks(pair: Pair, kinds: str) -> str:
    """A mismatch that a matrix scores above 0 is a pair of similar residues."""
    plain = kinds.translate(_MATCH_MARKS)
    if not pair.scores.columns:
        return plain
    marks, (a, b), i, j = list(plain), pair.codes, 0, 0
    for k, operation in enumerate(kinds):
        if operation == "X" and pair.scores.pair(a[i], b[j]) > 0:
            marks[k] = ":"
        i, j = i + (operation != "I"), j + (operation != "D")
    return "".join(marks)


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
