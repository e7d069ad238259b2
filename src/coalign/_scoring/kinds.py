"""The kind of each pair of letters, where `wildcard` or `compatible` has a say in it."""

from collections.abc import Hashable, Iterable, Mapping
from itertools import combinations

from coalign._errors import InputError, quoted
from coalign._scoring.letters import Letters

MATCH, MISMATCH, UNKNOWN = b"=XM"  # as a CIGAR has them

_BASES = {
    **{"A": "A", "C": "C", "G": "G", "T": "T", "U": "T", "N": "ACGT"},
    **{"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT", "M": "AC"},
    **{"B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG"},
}
_IUPAC = [x + y for x, y in combinations(_BASES, 2) if set(_BASES[x]) & set(_BASES[y])]

Compatible = str | tuple[str | tuple[Hashable, ...], ...]


def read_compatible(given: object) -> Compatible:
    """Check the `compatible` option, and return it frozen."""
    if isinstance(given, str) and given.lower() == "iupac":
        return "iupac"
    try:
        if isinstance(given, Iterable) and not isinstance(given, Mapping):
            listed = [given] if isinstance(given, str) else given
            pairs = tuple(each if isinstance(each, str) else tuple(each) for each in listed)
            hash(pairs)
            if all(len(each) == 2 or _is_iupac(each) for each in pairs):
                return pairs
    except TypeError:
        pass
    raise InputError(
        "compatible must be 'iupac', or list pairs of letters or tokens such as ['RA', 'RG'] or "
        f"[('um', 'uh')], not {quoted(given)}."
    )


def _is_iupac(name: object) -> bool:
    return isinstance(name, str) and name.lower() == "iupac"


def check_wildcard(wildcard: object) -> None:
    if wildcard == "" or not isinstance(wildcard, Hashable):
        raise InputError(
            f"wildcard must be one letter or token, such as 'N', not {quoted(wildcard)}."
        )


class Kinds:
    """False if every pair is a match or a mismatch by its letters' keys alone."""

    def __init__(self, letters: Letters, wildcard: Hashable, compatible: Compatible) -> None:
        pairs: list[Iterable[Hashable]] = []
        for each in [compatible] if isinstance(compatible, str) else compatible:
            pairs += [*_IUPAC, *map(str.lower, _IUPAC)] if _is_iupac(each) else [each]
        keys = (frozenset(map(letters.key, pair)) for pair in pairs)
        self.partners = frozenset(pair for pair in keys if len(pair) == 2)
        self.wildcard = None if wildcard is None else letters.key(wildcard)
        named = [*([] if wildcard is None else [wildcard]), *(x for pair in pairs for x in pair)]
        # The first token, if any, that no character of a string can be.
        self.token = next((x for x in named if not isinstance(x, str) or len(x) > 1), None)

    def __bool__(self) -> bool:
        return self.wildcard is not None or bool(self.partners)

    def table(
        self, rows: Mapping[Hashable, int], columns: Mapping[Hashable, int], height: int, width: int
    ) -> bytes:
        """A row for each code of a, and a column for each of b. The two map keys to those codes."""
        kinds = bytearray([MISMATCH]) * (height * width)
        partners = [pair for x, y in self.partners for pair in ((x, y), (y, x))]
        for x, y in [*zip(rows, rows, strict=True), *partners]:
            if x in rows and y in columns:
                kinds[rows[x] * width + columns[y]] = MATCH
        if (row := rows.get(self.wildcard)) is not None:
            kinds[row * width : (row + 1) * width] = [UNKNOWN] * width
        if (column := columns.get(self.wildcard)) is not None:
            kinds[column::width] = [UNKNOWN] * height
        return bytes(kinds)
