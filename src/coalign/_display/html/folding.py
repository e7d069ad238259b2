"""Chooses which columns of a long alignment to show, and says what lies between them."""

import re
from collections.abc import Callable, Iterable, Iterator

from coalign._digits import counted
from coalign._display.html import markup
from coalign._display.html.lines import LONGEST_TOKEN, WIDTH, Marked
from coalign._queries.printing import text_width, token_text
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of

_SAMPLE = 200  # tokens of each sequence, from which to judge their width
_LEAD = 5  # one part in so many of a line comes before the place that it is there to show


def choose(alignment: Alignment, among: range, places: Iterable[int], lines: int) -> list[range]:
    """All the columns if they fit in about so many lines, or else a line at each of the places.

    `places` are columns, the most wanted first.
    """
    width = _columns_in_a_line(alignment)
    if len(among) <= lines * width:
        return [among]
    lead = width // _LEAD
    starts: list[int] = []
    for place in places:
        start = max(among.start, min(place - lead, among.stop - width))
        if not any(each <= start and place + lead < each + width for each in starts):
            starts.append(start)
        if len(starts) == lines:
            break
    windows: list[range] = []
    for start in sorted(starts or [among.start]):
        first = windows.pop().start if windows and start <= windows[-1].stop else start
        windows.append(range(first, start + width))
    return windows


def _columns_in_a_line(alignment: Alignment) -> int:
    sample = [t for s in (alignment.a, alignment.b) for t in s[:: len(s) // _SAMPLE + 1]]
    spaced = not isinstance(alignment.a, str)
    total = sum(text_width(token_text(token)[:WIDTH]) + spaced for token in sample)
    return max(1, min(WIDTH, WIDTH * len(sample) // max(1, total)))


def differences(alignment: Alignment, among: range) -> Iterator[int]:
    """The first column of each run of mismatches and gaps."""
    runs = re.compile("[XDI]+").finditer(operations_of(alignment), among.start, among.stop)
    return (run.start() for run in runs)


def folded(
    marked: Marked,
    among: range,
    windows: list[range],
    after_line: Callable[[int], str] = lambda stop: "",
) -> str:
    """`after_line` gives what follows the line that stops at a column."""
    parts, done, clipped = [], among.start, False
    for window in windows:
        parts.append(_fold(window.start - done))
        for line in marked.lines(window):
            parts += [line.html, after_line(line.stop)]
            clipped |= line.clipped
        done = window.stop
    parts.append(_fold(among.stop - done))
    if clipped:
        cut = f"… marks a token cut to {LONGEST_TOKEN} characters."
        parts.append(markup.note(f"{cut} An alignment's {markup.code('.rows')} has it whole."))
    return "".join(parts)


def _fold(columns: int) -> str:
    return markup.note(f"⋮ {counted(columns, 'column')} not shown" * bool(columns))
