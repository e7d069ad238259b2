"""Aligning the reverse complement of b, or whichever strand scores the higher."""

import re
from typing import Literal, NamedTuple, get_args

from coalign._arguments import one_of
from coalign._engine.encode.encode import encode, encode_tokens
from coalign._engine.encode.inputs import name_of, read_tokens
from coalign._engine.encode.pair import Pair, Tokens
from coalign._engine.fills.seeds import first_piece_in
from coalign._engine.job import optimal_score
from coalign._errors import InputError, quoted, warn
from coalign._limits import Limits
from coalign._scoring.rules import Rules

Strand = Literal["+", "-", "both"]
STRANDS: tuple[Strand, ...] = get_args(Strand)

_BASES, _PARTNERS = "ACGTURYKMBVDHSWNX", "TGCAAYRMKVBHDSWNX"
_DNA = str.maketrans(_BASES + _BASES.lower(), _PARTNERS + _PARTNERS.lower())
_RNA = _DNA | str.maketrans("Aa", "Uu")
_PLAIN = bytes.maketrans(b"ACGT", b"TGCA")
_NO_BASE = re.compile(f"[^{_BASES}{_BASES.lower()}?*.-]")
_SEED_LENGTH, _SEEDS = 16, 8
_MOST_PIECES, _SHORTEST_PIECE = 32, 8


class Candidates(NamedTuple):
    likely: Pair
    other: str | None  # the other strand of b, if both are to be tried


def check_strand(strand: object) -> Strand:
    return one_of(STRANDS, strand, "strand")


def reverse_complement(sequence: Tokens, name: str = "b", partner: Tokens = "") -> str:
    """A sequence with neither T nor U is RNA if its `partner` is."""
    if not isinstance(sequence, str):
        raise InputError(f"Sequence {name} is made of tokens, which have no other strand.")
    if "T" in sequence and not (plain := sequence.encode(errors="replace")).translate(
        None, b"ACGT"
    ):
        return plain.translate(_PLAIN)[::-1].decode()  # Most reads take this quicker way.
    if odd := _NO_BASE.search(sequence):
        raise InputError(
            f"{quoted(odd[0])} (sequence {name}, position {odd.start() + 1}) has no complement. "
            "Only DNA and RNA have a second strand, so leave out strand (--strand)."
        )
    for letters in (sequence.upper(), partner.upper() if isinstance(partner, str) else ""):
        if "T" in letters or "U" in letters:
            break
    return sequence.translate(_RNA if "U" in letters and "T" not in letters else _DNA)[::-1]


def candidates(a: object, b: object, rules: Rules, limits: Limits, strand: Strand) -> Candidates:
    if strand == "+":
        return Candidates(encode(a, b, rules, limits), None)
    rules.warn_if_biopython_differs()
    names = name_of(a, "a"), name_of(b, "b")
    a, b = read_tokens(a, "a"), read_tokens(b, "b")
    flipped = reverse_complement(b, names[1], a)
    if strand == "-" or _looks_reversed(a, b, flipped):
        likely = encode_tokens(a, flipped, rules, limits, names, "-")
        return Candidates(likely, None if strand == "-" else str(b))
    return Candidates(encode_tokens(a, b, rules, limits, names, "+"), flipped)


def _looks_reversed(a: Tokens, b: Tokens, flipped: str) -> bool:
    """A guess that saves time: ruling a strand out costs far less than aligning it."""
    if not (isinstance(a, str) and isinstance(b, str) and a.isascii()):
        return False
    most = min(len(b) // _SEED_LENGTH, _SEEDS)
    for seeds in (min(1, most), most):  # The first seed mostly settles it.
        if first_piece_in(a, b, _SEED_LENGTH, seeds) < seeds:
            return False
        if first_piece_in(a, flipped, _SEED_LENGTH, seeds) < seeds:
            return True
    return False


def rival_of(found: Candidates, total: int, rules: Rules, limits: Limits) -> Pair | None:
    """The other strand, unless it cannot score `total` as the likely one does."""
    likely, other = found
    if other is None or _falls_short(likely, total, other, rules.least_loss_of_an_edit):
        return None
    strand = "+" if likely.strand == "-" else "-"
    return encode_tokens(likely.a, other, rules, limits, likely.names, strand)


def _falls_short(likely: Pair, total: int, other: str, edit_loss: int) -> bool:
    """If `total` leaves room for k edits, then one of k + 1 pieces of b must be in a unchanged."""
    if not (edit_loss and isinstance(likely.a_codes, str)):
        return False
    pieces = (len(other) * likely.scores.pairs[0] - total) // edit_loss + 1
    size = len(other) // pieces
    if pieces > _MOST_PIECES or size < _SHORTEST_PIECE:
        return False
    return first_piece_in(likely.a_codes, other, size, pieces) == pieces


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


def better_strand(
    found: Candidates, rules: Rules, limits: Limits, total: int | None = None
) -> Pair:
    """`total` is the likely strand's optimum, if that is known."""
    likely = found.likely
    if found.other is None:
        return likely
    if total is None:
        total = optimal_score(likely, limits)
    if (rival := rival_of(found, total, rules, limits)) is None:
        return likely
    rival_total = optimal_score(rival, limits, floor=score_to_beat(likely, total, rival))
    return rival if rival_wins(likely, total, rival, rival_total) else likely
