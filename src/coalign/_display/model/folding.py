"""Decides which columns a view may leave out."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise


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
