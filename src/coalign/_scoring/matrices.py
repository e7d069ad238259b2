"""Substitution matrices, from every form that `Scoring` accepts."""

import math
import os
import struct
from collections.abc import Callable, Hashable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

from coalign._arguments import plain
from coalign._errors import InputError, quoted, unknown
from coalign._scoring.numbers import Number, exact

LetterPair = tuple[Hashable, Hashable]
PairFunction = Callable[[Any, Any], Number]


class Matrix(Mapping[LetterPair, Fraction]):
    """A read-only `{(x, y): score}`, where x is a letter of a and y a letter of b."""

    def __init__(self, name: str, scores: dict[LetterPair, Fraction]) -> None:
        self.name, self._scores = name, scores

    def __getitem__(self, pair: LetterPair) -> Fraction:
        return self._scores[pair]

    def __iter__(self) -> Iterator[LetterPair]:
        return iter(self._scores)

    def __len__(self) -> int:
        return len(self._scores)

    def __hash__(self) -> int:
        return hash(frozenset(self._scores))

    def __repr__(self) -> str:
        return f"<matrix of {len(self)} scores>"


def load_matrix(matrix: Any) -> Matrix | PairFunction:
    if isinstance(matrix, Matrix):
        return matrix
    if isinstance(matrix, str) and (named := _named_matrix(matrix.upper())):
        return named
    if isinstance(matrix, str | os.PathLike):
        return _matrix_from_path(matrix)
    if is_array(matrix):
        return _matrix_from_array("the matrix", matrix)
    if isinstance(matrix, Mapping):
        return _matrix_from_mapping(matrix)
    if callable(matrix):
        function: PairFunction = matrix
        return function
    raise InputError(
        "matrix must be a name, a path, a {(x, y): score} mapping, a matrix from Biopython, "
        f"scikit-bio or biotite, or a function of two letters, not {type(matrix).__name__}."
    )


@cache
def _built_in_names() -> dict[str, str]:
    from scoring_matrices.lib import ScoringMatrix

    names = {name: name for name in sorted(ScoringMatrix.BUILTIN_MATRICES)}  # type: ignore[attr-defined]
    emboss = {f"E{name}": name for name in names if name.startswith(("BLOSUM", "PAM"))}
    return names | emboss | {"DNAFULL": "EDNAFULL", "NUC44": "NUC.4.4"}


def _named_matrix(name: str) -> Matrix | None:
    return _built_in(_built_in_names()[name]) if name in _built_in_names() else None


@cache
def _built_in(name: str) -> Matrix:
    from scoring_matrices.lib import ScoringMatrix

    return _matrix_from_array(name, ScoringMatrix.from_name(name))


def _matrix_from_path(path: str | os.PathLike[str]) -> Matrix:
    from coalign._scoring.matrix_file import read_matrix

    if isinstance(path, str) and not os.path.exists(path) and os.sep not in path:
        remedy = "Give a name such as BLOSUM62, PAM250 or EDNAFULL, or the path of a matrix file."
        raise unknown("matrix", path, _built_in_names(), remedy)
    return Matrix(plain(os.fspath(path)), read_matrix(path))


def is_array(matrix: object) -> bool:
    """Whether this is a matrix of Biopython, scikit-bio, scoring-matrices or biotite."""
    return hasattr(matrix, "alphabet") or hasattr(matrix, "get_alphabet1")


def alphabets_of(array: Any) -> tuple[tuple[Hashable, ...], tuple[Hashable, ...]]:
    """The letters of the rows and of the columns. Only biotite lets them differ."""
    if hasattr(array, "get_alphabet1"):
        return tuple(array.get_alphabet1()), tuple(array.get_alphabet2())
    return tuple(array.alphabet), tuple(array.alphabet)


def _matrix_from_array(name: str, array: Any) -> Matrix:
    if getattr(array, "ndim", 2) != 2:
        raise InputError("matrix must have two dimensions: a score for each pair of letters.")
    score_of = getattr(array, "get_score", lambda x, y: array[x, y])
    values = {pair: score_of(*pair) for pair in product(*alphabets_of(array))}
    for (x, y), value in values.items():
        if not math.isfinite(value):
            raise InputError(
                f"{quoted(x)} against {quoted(y)} scores {value} in {name}, but scores must be "
                "finite. Choose another matrix, or give such pairs a large negative score."
            )
    # scoring-matrices widens its 32-bit floats, so that they no longer print as they were written.
    widened = type(array).__module__.startswith("scoring_matrices")
    scores = {
        value: exact(_printed_decimal(value) if widened else value, "A score in the matrix")
        for value in set(values.values())
    }
    return Matrix(name, {pair: scores[value] for pair, value in values.items()})


def _printed_decimal(value: float) -> Fraction:
    """The shortest decimal that a 32-bit float was read from."""
    decimals = (f"{value:.{digits}g}" for digits in range(1, 10))
    stored = struct.pack("f", value)
    return Fraction(next(text for text in decimals if struct.pack("f", float(text)) == stored))


def _matrix_from_mapping(mapping: Mapping[Any, Any]) -> Matrix:
    scores: dict[LetterPair, Fraction] = {}
    for pair, value in mapping.items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise InputError(
                f"The keys of matrix must be pairs such as ('A', 'C'), not {quoted(pair)}."
            )
        scores[pair] = exact(value, f"matrix[{quoted(pair)}]")
    if not scores:
        raise InputError("matrix is empty. Give a score for each pair of letters.")
    return Matrix("the matrix", scores)
