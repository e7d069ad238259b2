"""Writes alignments as SAM, with a as the reference and b as the read."""

import re
from collections.abc import Iterator

from coalign._digits import to_digits
from coalign._engine.pair import Pair
from coalign._errors import InputError
from coalign._io.tsv import tsv_line
from coalign._results.alignment import Alignment
from coalign._scoring.numbers import show

_SECONDARY, _NO_QUALITY = 256, 255
_NOT_IN_A_READ_NAME = re.compile(r"[^!-?A-~]|^\*$|^[=\"]")
_NOT_IN_A_REFERENCE_NAME = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=]")
_BASES = re.compile("[ACGTUMRSVWYHKDBN]+", re.IGNORECASE)


def sam_lines(picks: Iterator[tuple[Alignment, str]]) -> Iterator[str]:
    """The first alignment is the primary one, and the others are secondary."""
    pair = None
    for alignment, rule in picks:
        flag = _SECONDARY if pair else 0
        if pair is None:
            pair = alignment._pair
            reference = _NOT_IN_A_REFERENCE_NAME.sub("_", pair.names[0])
            read = _NOT_IN_A_READ_NAME.sub("_", pair.names[1])[:254]
            yield from _header(pair, reference, read)
            # SAM readers keep only nucleotide codes, and would turn other letters into N.
            bases = pair.b if isinstance(pair.b, str) and _BASES.fullmatch(pair.b) else "*"
            bases = bases.replace("U", "T").replace("u", "t")
        elif (alignment.a, alignment.b) != (pair.a, pair.b):
            raise InputError("A SAM file takes alignments of one pair. Write each pair by itself.")
        fields = [read, flag, reference, 1, _NO_QUALITY, alignment.cigar, "*", 0, 0, bases, "*"]
        yield tsv_line([*fields, *_tags(alignment, rule)])


def _header(pair: Pair, reference: str, read: str) -> Iterator[str]:
    if not pair.a:
        raise InputError("SAM has no empty reference, and a is empty. Choose another format.")
    yield "@HD\tVN:1.6\tSO:unsorted\n"
    yield f"@SQ\tSN:{reference}\tLN:{len(pair.a)}\n"
    yield "@PG\tID:coalign\tPN:coalign\n"
    for legal, original in zip((reference, read), pair.names, strict=True):
        if legal != original:
            yield f"@CO\t{legal} stands for {original!a}\n"


def _tags(alignment: Alignment, rule: str) -> Iterator[str]:
    score = alignment.exact_score
    yield f"NM:i:{alignment.length - alignment.matches}"
    if score.denominator == 1 and abs(score) < 2**31:
        yield f"AS:i:{score}"
    yield f"ZS:Z:{show(score)}"
    yield f"ZI:Z:{to_digits(alignment._index)}"
    if rule:
        yield f"ZR:Z:{rule}"
