"""Alignments by their places in the documented order: listing, indexing and slicing."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from coalign._digits import abbreviate, counted
from coalign._engine.dag.dag import STEPS, Dag
from coalign._engine.ties import Ties

Path = tuple[int, str, int]  # an alignment's total, its steps, and its rank in the whole result

_FEW = 32


def ranks_of(ties: Ties) -> range:
    return range(ties.count) if ties.ranks is None else ties.ranks


def _part_with(ties: Ties, rank: int) -> tuple[int, Dag, int]:
    """The loss of an alignment, the DAG of all with that loss, and the rank of the first."""
    return ties.within.part_with(rank) if ties.within else (0, ties.dag, 0)


def by_score(ties: Ties) -> Iterator[tuple[int, Iterator[str], Iterable[int]]]:
    """Each total in turn, with its alignments' steps and ranks. Either of those may run on."""
    ranks = ties.ranks
    if ranks is None:  # The best need no counts, which may be past the limits.
        best = ties.losing(0).dag
        yield ties.total, best.paths(), count()
        ranks = range(best.count, ties.count) if ties.within else range(0)
    while ranks:
        loss, dag, offset = _part_with(ties, ranks[0])
        step, stop = ranks.step, min(max(ranks.stop - offset, -1), dag.count)
        inside = range(ranks[0] - offset, stop, step)
        if abs(step) == 1:
            paths = dag.paths(STEPS[::step], dag.steps_at(inside[0]))
        else:
            paths = map(dag.steps_at, inside)
        listed = range(ranks[0], stop + offset, step)
        yield ties.total - loss, paths, listed
        ranks = range(listed[-1] + step, ranks.stop, step)


def sliced(ties: Ties, part: slice) -> Ties:
    return replace(ties, ranks=ranks_of(ties)[part])


def path_at(ties: Ties, index: int) -> Path:
    if index == 0 and ties.ranks is None and ties.dag.data:  # This one needs no counts.
        return ties.total, next(ties.losing(0).dag.paths()), 0
    try:
        rank = ranks_of(ties)[index]
    except IndexError:
        raise IndexError(
            f"Index {abbreviate(index)} is out of range for {counted(ties.count, 'alignment')}."
        ) from None
    return path_ranked(ties, rank)


def path_ranked(ties: Ties, rank: int) -> Path:
    loss, dag, offset = _part_with(ties, rank)
    return ties.total - loss, dag.steps_at(rank - offset), rank


def index_of(ties: Ties, steps: str) -> int | None:
    """`steps` must be a path of `ties.whole`. None if they lie outside a slice."""
    ranks = ties.ranks
    # Listing a few neighbours can do without the index, which dense ties make very large.
    if ranks is not None and ties.count <= _FEW and abs(ranks.step) == 1:
        listed = [
            x for _, paths, places in by_score(ties) for _, x in zip(places, paths, strict=False)
        ]
        return listed.index(steps) if steps in listed else None
    rank = ties.paths.index_of(steps)
    return rank if ranks is None else ranks.index(rank) if rank in ranks else None


def holds(ties: Ties, steps: str) -> bool:
    """The same test, which needs no index unless this is a true part."""
    is_whole = ties.ranks is None or ties.count == ties.paths.count
    return is_whole or index_of(ties, steps) is not None
