"""Aligning the reverse complement of b, or whichever strand scores the higher."""

import re
from collections.abc import Hashable
from typing import Literal, NamedTuple, get_args

from coalign._engine.encode import encode, encode_tokens
from coalign._engine.inputs import name_of, read_tokens
from coalign._engine.pair import Pair
from coalign._engine.solve import optimal_score
from coalign._errors import InputError, unknown, warn
from coalign._limits import Limits
from coalign._scoring.rules import Rules

Strand = Literal["+", "-", "both"]
STRANDS: tuple[Strand, ...] = get_args(Strand)

_BASES, _PARTNERS = "ACGTURYKMBVDHSWNX", "TGCAAYRMKVBHDSWNX"
_DNA = str.maketrans(_BASES + _BASES.lower(), _PARTNERS + _PARTNERS.lower())
_RNA = _DNA | str.maketrans("Aa", "Uu")
_NO_BASE = re.compile(f"[^{_BASES}{_BASES.lower()}?*.-]")
_SEED_LENGTH, _SEEDS = 14, 8


class Candidates(NamedTuple):
    likely: Pair
    rival: Pair | None  # the other strand, if both are to be tried


def check_strand(strand: object) -> Strand:
    if strand not in STRANDS:
        raise unknown("strand", strand, STRANDS)
    return strand


def reverse_complement(sequence: str | tuple[Hashable, ...], name: str = "b") -> str:
    if not isinstance(sequence, str):
        raise InputError(f"Sequence {name} is made of tokens, which have no other strand.")
    if odd := _NO_BASE.search(sequence):
        raise InputError(
            f"{odd[0]!r} (sequence {name}, position {odd.start() + 1}) has no complement. "
            "Only DNA and RNA have a second strand, so leave out strand (--strand)."
        )
    is_rna = ("U" in sequence or "u" in sequence) and "T" not in sequence.upper()
    return sequence.translate(_RNA if is_rna else _DNA)[::-1]


def candidates(a: object, b: object, rules: Rules, limits: Limits, strand: Strand) -> Candidates:
    if strand == "+":
        return Candidates(encode(a, b, rules, limits), None)
    names = name_of(a, "a"), name_of(b, "b")
    a, b = read_tokens(a, "a"), read_tokens(b, "b")
    flipped = reverse_complement(b, names[1])
    reverse = encode_tokens(a, flipped, rules, limits, names, "-")
    if strand == "-":
        return Candidates(reverse, None)
    forward = encode_tokens(a, b, rules, limits, names, "+")
    if isinstance(a, str) and isinstance(b, str) and _looks_reversed(a, b, flipped):
        return Candidates(reverse, forward)
    return Candidates(forward, reverse)


def _looks_reversed(a: str, b: str, flipped: str) -> bool:
    """A guess that saves time: ruling a strand out costs far less than aligning it."""
    a = a.upper()
    for start in range(len(b) // _SEEDS, len(b), len(b) // _SEEDS + 1):
        if b[start : start + _SEED_LENGTH].upper() in a:
            return False
        if flipped[start : start + _SEED_LENGTH].upper() in a:
            return True
    return False


def score_to_beat(likely: Pair, total: int, rival: Pair) -> int:
    """The least total, in the rival's own unit, that is as good as the likely strand's."""
    if rival.scores is likely.scores:
        return total
    return -(-total * likely.scores.unit // rival.scores.unit)


def rival_wins(likely: Pair, total: int, rival: Pair, rival_total: int) -> bool:
    """`rival_total` need only be right if it reaches `score_to_beat`."""
    if rival_total < score_to_beat(likely, total, rival):
        return False
    if rival_total * rival.scores.unit > total * likely.scores.unit:
        return True
    warn("Both strands have the same score, so + was taken. Give strand (--strand) to choose.")
    return rival.strand == "+"


def better_strand(found: Candidates, limits: Limits, total: int | None = None) -> Pair:
    """`total` is the likely strand's optimum, if that is known."""
    likely, rival = found
    if rival is None:
        return likely
    if total is None:
        total = optimal_score(likely, limits)
    rival_total = optimal_score(rival, limits, floor=score_to_beat(likely, total, rival))
    return rival if rival_wins(likely, total, rival, rival_total) else likely
