"""An alignment as a unified diff: for lines of text, and tokens too wide to set in a row.

    4 4   the same in both
    5   - only in a
      5 + only in b
    6 6 - a mismatch, whose two lines
        + share one pair of numbers

The lines are laid out here because a rich table takes milliseconds for each.
"""

import re
from collections.abc import Iterator, Sequence

from rich.console import ConsoleOptions, RenderResult
from rich.segment import Segment

from coalign._display.model.columns import Columns
from coalign._display.model.folding import parts
from coalign._display.terminal import theme
from coalign._queries.printing import graphemes, text_width, token_text

_CONTEXT = 2  # lines on each side of a change
_SHORTEST_FOLD = 2
_STYLES = {"-": theme.MISMATCH, "+": theme.ADDED, "?": theme.FAINT}


def diff(columns: Columns, options: ConsoleOptions, keep: Sequence[bool] = ()) -> RenderResult:
    """Folds what is not flagged in `keep` or, without that, what is unchanged."""
    flags = columns.bars or "".join(" ^"[differs] for differs in columns.changed)
    keep = keep or [op != "=" or f != " " for op, f in zip(columns.operations, flags, strict=True)]
    digits = columns.digits
    room = max(2, options.max_width - 2 * digits - len("^   - "))
    done = list(columns.origin)
    for part, is_folded in parts(keep, _CONTEXT, _SHORTEST_FOLD):
        if is_folded:
            done = [columns[part].ends(row)[1] for row in (0, 1)]
            noun = "shared line" if columns.operations[part].strip("=") else "unchanged line"
            yield theme.fold(part.stop - part.start, noun, options)
            continue
        for k in range(part.start, part.stop):
            numbers = ""
            for row in (0, 1):
                has_letter = columns.operations[k] != "ID"[row]
                done[row] += has_letter
                numbers += f" {done[row] if has_letter else '':>{digits}}"
            flag = flags[k]
            for sign, text in _signed(columns, k, options):
                style = _STYLES.get(sign, theme.PLAIN)
                for line in _broken(text, room):
                    flag_style = theme.BAR_STYLES.get(flag, theme.ACCENT)
                    yield Segment(theme.symbols(flag, options), flag_style)
                    yield Segment(numbers, theme.FAINT)
                    yield from (Segment(f" {sign} {line}".rstrip(), style), Segment.line())
                    flag, numbers, sign = " ", " " * len(numbers), " "


def _signed(columns: Columns, k: int, options: ConsoleOptions) -> list[tuple[str, str]]:
    """The one or two lines of a column. ~ is for a match whose spellings differ."""
    tokens = columns.tokens[0][k], columns.tokens[1][k]
    a, b = ("" if token == "" else theme.encodable(token_text(token), options) for token in tokens)
    match columns.operations[k]:
        case "D":
            return [("-", a)]
        case "I":
            return [("+", b)]
        case "X":
            return [("-", a), ("+", b)]
        case "M":
            return [("?", a), ("?", b)]
    return [(" ", a)] if a == b else [("~", a), ("~", b)]


def _broken(text: str, room: int) -> Iterator[str]:
    """Break after spaces where there are some, and else between two graphemes."""
    if text_width(text) <= room:
        yield text
        return
    line = ""
    for word in re.findall(r" *[^ ]+| +", text):
        if line and text_width(line + word) > room:
            yield line
            line, word = "", word.removeprefix(" ")
        for piece in graphemes(word) if text_width(word) > room else [word]:
            if line and text_width(line + piece) > room:
                yield line
                line = ""
            line += piece
    yield line
