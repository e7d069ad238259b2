"""A `Scoring` with its options resolved: which letters are equal, and what each pair scores."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from coalign._errors import InputError, quoted, warn
from coalign._scoring.gap_functions import GapFunction
from coalign._scoring.gaps import FREE, MODES, Gaps, place_of, run_score
from coalign._scoring.integers import IntegerScores
from coalign._scoring.kinds import MATCH, MISMATCH, UNKNOWN, Compatible, Kinds
from coalign._scoring.letters import Letters
from coalign._scoring.matrices import LetterPair, Matrix, PairFunction
from coalign._scoring.numbers import show

NO_CODE = 255
_ASCII = bytes(range(128)).ljust(256, bytes([NO_CODE]))
_AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
_NUCLEOTIDES = "ACGTURYSWKMBDHVNX*"


class Rules:
    label = ""  # names the scoring in a view
    from_biopython = False

    def __init__(
        self,
        pairs: tuple[Fraction, Fraction] | Matrix | PairFunction,
        gaps: Gaps[Fraction],
        gap_functions: dict[str, GapFunction],
        mode: str,
        ignore_case: bool,
        same: Sequence[Iterable[Hashable]],
        wildcard: Hashable,
        compatible: Compatible,
    ) -> None:
        self.pairs, self.gaps, self.letters = pairs, gaps, Letters(ignore_case, same)
        self.gap_functions, self.overhangs, self.local = gap_functions, MODES[mode], mode == "local"
        self.table: dict[LetterPair, Fraction] = {}  # a matrix's scores, by the letters' keys
        self.stand_ins: dict[Hashable, Hashable] = {}  # keys that score as another key
        if isinstance(pairs, Matrix):
            self._add_stand_ins(pairs)
            self._fold(pairs)
        self.kinds = Kinds(self.letters, wildcard, compatible)
        if self.local:
            self._check_local()

    def __getstate__(self) -> dict[str, object]:
        return vars(self).copy()  # in one step, since another thread may be adding to it

    def _add_stand_ins(self, matrix: Matrix) -> None:
        key = self.letters.key
        known = {key(letter) for pair in matrix for letter in pair}
        if known >= set(map(key, _AMINO_ACIDS + "X")):
            self.stand_ins = {key(rare): key("X") for rare in "UOJ" if key(rare) not in known}
        nucleotides = key("T") in known and known <= set(map(key, _NUCLEOTIDES))
        # A matrix that lacks U, or that scores it as T as EDNAFULL does, has one letter for both.
        if nucleotides and (key("U") not in known or _scores_alike(matrix, "T", "U")):
            self.letters.join(["TU"])

    def _fold(self, matrix: Matrix) -> None:
        key = self.letters.key
        for (x, y), score in matrix.items():
            if self.table.setdefault(folded := (key(x), key(y)), score) != score:
                rival = next(pair for pair in matrix if (key(pair[0]), key(pair[1])) == folded)
                by_case = str(rival).casefold() == str((x, y)).casefold()
                raise InputError(
                    f"{'ignore_case' if by_case else 'same'} makes {quoted(rival)} and "
                    f"{quoted((x, y))} one pair, but {matrix.name} scores them "
                    f"{show(matrix[rival])} and {show(score)}. "
                    + ("Set ignore_case=False." if by_case else "Drop one of the two options.")
                )
        # Half of a symmetric matrix is enough.
        for (x, y), score in list(self.table.items()):
            self.table.setdefault((y, x), score)

    @property
    def _some_pair_pays(self) -> bool:
        scores = self.pairs if isinstance(self.pairs, tuple) else self.table.values()
        return max(scores, default=1) > 0

    def _check_local(self) -> None:
        if self.gap_functions:
            raise InputError(
                "Local alignment takes no gap function, since its score may rise within a gap. "
                "Give gap_open and gap_extend, perhaps with long_gap."
            )
        if not self._some_pair_pays:
            raise InputError(
                "No pair of letters scores above 0, so no local alignment would. Give match a "
                'positive score (--match 1), or use mode="fit" (--mode fit) to place all of b.'
            )

    def warn_if_no_overlap_pays(self) -> None:
        gaps = self.gaps
        can_part = gaps.a_start == gaps.b_end == FREE or gaps.b_start == gaps.a_end == FREE
        if can_part and gaps.insertion != FREE != gaps.deletion and not self._some_pair_pays:
            warn(
                "No pair of letters scores above 0, so with these free ends no overlap beats "
                'having none. Use mode="fit" (--mode fit), or give match a positive score.'
            )

    def warn_if_biopython_differs(self) -> None:
        """For the minus strand, where Biopython counts ends and positions along b as given."""
        gaps = self.gaps
        is_lopsided = (gaps.a_start, gaps.b_start) != (gaps.a_end, gaps.b_end)
        if self.from_biopython and (is_lopsided or self.gap_functions):
            warn(
                "On the minus strand, Biopython counts ends and positions along b as given, and "
                "coalign along its reverse complement, so these gap scores may give other results. "
                "To match it, swap the left and right end scores, and mirror a function's position."
            )

    def gap_score(self, step: str, position: int, last: int, length: int) -> Fraction:
        """The score of one whole gap, after `position` letters of a row that has `last`."""
        place = place_of(step, position, last)
        scores = [run_score(pieces, length)] if (pieces := getattr(self.gaps, place)) else []
        if function := self.gap_functions.get(place):
            scores.append(function.score(position, length))
        return Fraction(max(scores))

    @cached_property
    def known(self) -> dict[Hashable, int]:
        """A code for each key that the matrix has."""
        return {key: code for code, key in enumerate(dict.fromkeys(x for x, _ in self.table))}

    def integer_scores(
        self, pairs: Sequence[Fraction | int], columns: int = 0, kinds: bytes = b""
    ) -> IntegerScores:
        return IntegerScores(
            self.label, self.gaps, self.overhangs, pairs, columns, kinds, self.local
        )

    def scores_by_kind(self, kinds: bytes, width: int) -> IntegerScores:
        """`match` and `mismatch` as a table, which a wildcard or compatible letters need."""
        assert isinstance(self.pairs, tuple)
        # An int is far quicker to look up than a Fraction.
        match, mismatch = (int(score) if score.denominator == 1 else score for score in self.pairs)
        score_of = {MATCH: match, MISMATCH: mismatch, UNKNOWN: 0}
        return self.integer_scores([score_of[k] for k in kinds], width, kinds)

    @cached_property
    def fixed_scores(self) -> IntegerScores | None:
        """The integer scores for `ascii_codes`, unless they depend on the sequences' letters."""
        if isinstance(self.pairs, tuple):
            if self.kinds:
                keys = self._ascii_keys
                return self.scores_by_kind(self.kinds.table(keys, keys, 128, 128), 128)
            return self.integer_scores(self.pairs)
        known, size = self.known, len(self.known)
        if 0 < size < NO_CODE and len(self.table) == size**2:
            table = [self.table[x, y] for x in known for y in known]
            kinds = self.kinds.table(known, known, size, size) if self.kinds else b""
            return self.integer_scores(table, size, kinds)
        return None

    @property
    def _ascii_keys(self) -> dict[Hashable, int]:
        return {self.letters.key(chr(byte)): byte for byte in range(128)}

    @cached_property
    def ascii_codes(self) -> bytes:
        """A `bytes.translate` table from ASCII to the codes of `fixed_scores`, or to NO_CODE."""
        if not (self.table or self.letters.any_joined):
            return _ASCII.lower() if self.letters.ignore_case else _ASCII
        keys = (self.letters.key(chr(byte)) for byte in range(128))
        codes = self.known if self.table else self._ascii_keys
        return bytes(codes.get(key, NO_CODE) for key in keys).ljust(256, bytes([NO_CODE]))

    @cached_property
    def shortcuts(self) -> "Shortcuts | None":
        if self.gap_functions or self.fixed_scores is None:
            return None
        for_strings = self.letters.token_group is None and self.kinds.token is None
        for_words = not (self.table or self.letters.any_joined or self.kinds)
        return Shortcuts(self.fixed_scores, self.letters, self.ascii_codes, for_strings, for_words)


class Shortcuts(NamedTuple):
    """What ascii.pyx needs to encode ASCII without calling back into Python."""

    scores: IntegerScores
    letters: Letters
    ascii_codes: bytes
    for_strings: bool
    for_words: bool


def _scores_alike(matrix: Matrix, x: str, y: str) -> bool:
    def renamed(letter: Hashable) -> Hashable:
        return x if letter == y else letter

    return (y, y) in matrix and all(
        matrix.get((renamed(row), renamed(column))) == score
        for (row, column), score in matrix.items()
    )
