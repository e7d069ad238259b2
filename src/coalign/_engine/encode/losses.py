"""What each kind of edit must lose, beside an alignment that matches every letter of b."""

from typing import NamedTuple

from coalign._scoring.integers import IntegerScores


class Losses(NamedTuple):
    """Compiled code reads them by position. All are 0 where they would prove nothing."""

    mismatch: int = 0
    first_deleted: int = 0  # the first letter of an inner gap
    deleted: int = 0  # any letter of one
    first_inserted: int = 0
    inserted: int = 0
    overhanging: int = 0  # a letter of b beyond an end of a, or of a local alignment
    own_ends: int = 0  # how many ends of a score such letters in a way of their own
    places: bool = False  # whether b can lie anywhere in a at no cost


def least_losses(scores: IntegerScores) -> Losses:
    gaps, free = scores.gaps, ((0, 0),)
    if scores.local:
        gaps = gaps._replace(a_start=free, a_end=free, b_start=free, b_end=free)
    beside_b = [step for piece in gaps.b_start + gaps.b_end for step in piece]
    if scores.columns or max(beside_b) > 0:
        return Losses()
    match, mismatch = scores.pairs
    losses = (
        match - mismatch,
        -max(opening for opening, _ in gaps.deletion),
        -max(map(max, gaps.deletion)),
        match - max(opening for opening, _ in gaps.insertion),
        match - max(map(max, gaps.insertion)),
        match - max(map(max, gaps.a_start + gaps.a_end)),
    )
    own_ends = (gaps.a_start != gaps.insertion) + (gaps.a_end != gaps.insertion)
    return Losses(*losses, own_ends, not any(beside_b)) if min(losses) > 0 else Losses()
