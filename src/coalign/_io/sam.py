"""Writes alignments as SAM, with a as the reference and each b as a read."""

import operator
import re
from collections.abc import Iterator
from itertools import chain

from coalign._digits import to_digits
from coalign._engine.pair import Pair, Tokens
from coalign._errors import InputError
from coalign._io.tsv import tsv_line
from coalign._results.alignment import Alignment
from coalign._scoring.numbers import show

_SECONDARY, _NO_QUALITY = 256, 255
_LONGEST_READ_NAME = 254
_NOT_IN_A_READ_NAME = re.compile(r"[^!-?A-~]|^\*$|^[=\"]")
_NOT_IN_A_REFERENCE_NAME = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=]")
_BASES = re.compile("[ACGTUMRSVWYHKDBN]+", re.IGNORECASE | re.ASCII)
# For NM, only A, C, G and T can match, in either case. Anything else differs between the tables.
_CERTAIN_BASES = dict(zip(b"ACGTUacgtu", b"ACGTTACGTT", strict=True))
_REFERENCE_BASES, _READ_BASES = (
    bytes(_CERTAIN_BASES.get(byte, other) for byte in range(256)) for other in b"01"
)


def sam_lines(picks: Iterator[tuple[Alignment, str]], pair: Pair | None = None) -> Iterator[str]:
    """A read's first alignment is its primary one. `pair` gives the header if there is none."""
    first = next(picks, None)
    if first is None:
        yield sam_header(pair)
        return
    pair, names = first[0]._pair, _ReadNames()
    yield sam_header(pair)
    for alignment, rule in chain([first], picks):
        own = alignment._pair
        if (own.names[0], own.a) != (pair.names[0], pair.a):
            raise InputError(
                f"A SAM file takes one reference, and {own.names[0]!r} is not the same as the "
                f"first, {pair.names[0]!r}. Write each reference's alignments by themselves."
            )
        flag = _SECONDARY if own.names[1] in names else 0
        yield sam_record(alignment, names.name_of(own.names[1], own.b), flag, rule)


class _ReadNames:
    """Gives each read a legal name of its own, since SAM takes equal names for one read."""

    def __init__(self) -> None:
        self._reads: dict[str, tuple[str, int]] = {}  # by id: the name, and a hash of the letters
        self._taken: set[str] = set()

    def __contains__(self, id: str) -> bool:
        return id in self._reads

    def name_of(self, id: str, letters: Tokens) -> str:
        if id not in self._reads:
            name, number = _read_name(id), len(self._reads)
            while name in self._taken:
                number += 1
                name = f"{_read_name(id)[: _LONGEST_READ_NAME - 20]}_{number}"
            self._taken.add(name)
            self._reads[id] = name, hash(letters)
        name, known_letters = self._reads[id]
        if known_letters != hash(letters):
            raise InputError(
                f"Two different reads are named {id!r}, and SAM would take them for one. "
                "Give each its own id, as in coalign.Record(id, '', letters)."
            )
        return name


def _read_name(id: str) -> str:
    return _NOT_IN_A_READ_NAME.sub("_", id)[:_LONGEST_READ_NAME]


def _reference_name(id: str) -> str:
    return _NOT_IN_A_REFERENCE_NAME.sub("_", id)


def sam_header(pair: Pair | None) -> str:
    lines = ["@HD\tVN:1.6\tSO:unsorted\n", "@PG\tID:coalign\tPN:coalign\n"]
    if pair is None:
        return "".join(lines)
    if not pair.a:
        raise InputError("SAM has no empty reference, and a is empty. Choose another format.")
    reference, read = _reference_name(pair.names[0]), _read_name(pair.names[1])
    lines.insert(1, f"@SQ\tSN:{reference}\tLN:{len(pair.a)}\n")
    for legal, original in zip((reference, read), pair.names, strict=True):
        if legal != original:
            lines.append(f"@CO\t{legal} stands for {original!a}\n")
    return "".join(lines)


def sam_record(alignment: Alignment, read: str, flag: int, rule: str) -> str:
    b, (a_id, b_id), score = alignment.b, alignment._pair.names, alignment.exact_score
    # SAM readers keep only nucleotide codes, and would turn other letters into N.
    if isinstance(b, str) and _BASES.fullmatch(b):
        bases, differences = b.replace("U", "T").replace("u", "t"), _differing_bases(alignment)
    else:
        bases, differences = "*", alignment.length - alignment.matches
    fields = [read, flag, _reference_name(a_id), 1, _NO_QUALITY, alignment.cigar, "*", 0, 0]
    fields += [bases, "*", f"NM:i:{differences}"]
    if score.denominator == 1 and abs(score) < 2**31:
        fields.append(f"AS:i:{score}")
    fields += [f"ZS:Z:{show(score)}", f"ZI:Z:{to_digits(alignment._index)}"]
    if rule:
        fields.append(f"ZR:Z:{rule}")
    if read != b_id:
        fields.append(f"ZN:Z:{b_id!a}")
    return tsv_line(fields)


def _differing_bases(alignment: Alignment) -> int:
    """NM as SAM defines it, which is not what the scoring counts as a mismatch."""
    top, bottom = (str(row).encode("ascii", "replace") for row in alignment.rows)
    return sum(map(operator.ne, top.translate(_REFERENCE_BASES), bottom.translate(_READ_BASES)))
