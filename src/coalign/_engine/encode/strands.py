"""The other strand of DNA and RNA."""

import re
from typing import Literal, get_args

from coalign._arguments import one_of
from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError, quoted, shortened

Strand = Literal["+", "-", "both"]
STRANDS: tuple[Strand, ...] = get_args(Strand)

_BASES, _PARTNERS = "ACGTURYKMBVDHSWNX", "TGCAAYRMKVBHDSWNX"
_DNA = str.maketrans(_BASES + _BASES.lower(), _PARTNERS + _PARTNERS.lower())
_RNA = _DNA | str.maketrans("Aa", "Uu")
_PLAIN = bytes.maketrans(b"ACGT", b"TGCA")
_NO_BASE = re.compile(f"[^{_BASES}{_BASES.lower()}?*.-]")


def check_strand(strand: object) -> Strand:
    return one_of(STRANDS, strand, "strand")


def reverse_complement(sequence: Tokens, name: str = "b", partner: Tokens = "") -> str:
    """A sequence with neither T nor U is RNA if its `partner` is."""
    if not isinstance(sequence, str):
        raise InputError(
            f"Sequence {shortened(name)} is made of tokens, which have no other strand."
        )
    if "T" in sequence and not (plain := sequence.encode(errors="replace")).translate(
        None, b"ACGT"
    ):
        return plain.translate(_PLAIN)[::-1].decode()  # Most reads take this quicker way.
    if odd := _NO_BASE.search(sequence):
        raise InputError(
            f"{quoted(odd[0])} (sequence {shortened(name)}, position {odd.start() + 1}) has no "
            "complement. Only DNA and RNA have a second strand, so leave out strand (--strand)."
        )
    for letters in (sequence.upper(), partner.upper() if isinstance(partner, str) else ""):
        if "T" in letters or "U" in letters:
            break
    return sequence.translate(_RNA if "U" in letters and "T" not in letters else _DNA)[::-1]
