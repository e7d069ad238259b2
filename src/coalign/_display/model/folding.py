"""Decides which columns a view may leave out."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count, groupby, pairwise
from operator import ne

from coalign._queries.printing import text_width, token_text
from coalign._results.alignment import Alignment
from coalign._results.inside import operations_of

WIDTH = 100  # characters in a line, where no screen sets that
_SAMPLE = 200  # tokens of each sequence, from which to judge their width
_LEAD = 5  # one part in so many of a line comes before the place that it is there to show


def differing(alternatives: Sequence[str]) -> list[list[bool]]:
    """For the steps of each alternative, flag the columns that not all of them have.

    A column counts as shared only if the one before it is the same in all too. So a shared
    stretch is the same everywhere, and gaps that only change their order differ.
    """
    links = [list(pairwise(_letters(steps))) for steps in alternatives]
    shared = set(links[0]).intersection(*links[1:])
    return [[link not in shared for link in each] for each in links]


def _letters(steps: str) -> Iterator[tuple[int, int]]:
    """The start, and then the numbers of each column's letters, with 0 for a gap."""
    yield 0, 0
    i = j = 0
    for step in steps:
        i, j = i + (step != "I"), j + (step != "D")
        yield i * (step != "I"), j * (step != "D")


def parts(keep: Sequence[bool], context: int, shortest: int) -> Iterator[tuple[slice, bool]]:
    """Cut columns into parts, and say whether each is folded.

    A fold has at least `shortest` columns, and stays `context` away from those to keep.
    """
    done = position = 0
    for is_kept, run in groupby(keep):
        first, position = position, position + sum(1 for _ in run)
        start = first + context if first else 0
        stop = position - context if position < len(keep) else position
        if not is_kept and stop - start >= shortest:
            if done < start:
                yield slice(done, start), False
            yield slice(start, stop), True
            done = stop
    if done < len(keep):
        yield slice(done, len(keep)), False


def windows(alignment: Alignment, among: range, places: Iterable[int], lines: int) -> list[range]:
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
    found: list[range] = []
    for start in sorted(starts or [among.start]):
        first = found.pop().start if found and start <= found[-1].stop else start
        found.append(range(first, start + width))
    return found


def _columns_in_a_line(alignment: Alignment) -> int:
    sample = [t for s in (alignment.a, alignment.b) for t in s[:: len(s) // _SAMPLE + 1]]
    spaced = not isinstance(alignment.a, str)
    total = sum(text_width(token_text(token)[:WIDTH]) + spaced for token in sample)
    return max(1, min(WIDTH, WIDTH * len(sample) // max(1, total)))


def differences(alignment: Alignment, among: range) -> Iterator[int]:
    """The first column of each run of mismatches and gaps."""
    runs = re.compile("[XDI]+").finditer(operations_of(alignment), among.start, among.stop)
    return (run.start() for run in runs)


def shared_start(x: str, y: str) -> int:
    """How many characters the two start with in common."""
    return next(compress(count(), map(ne, x, y)), min(len(x), len(y)))
