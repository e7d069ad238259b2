"""Hashable copies of keyword scores, by which a loop's repeated keywords are recognised.

Two snapshots are equal only if the keywords mean the same. So a snapshot has the types and the
present contents, and never the identity of something that can change.
"""

import os
from collections.abc import Hashable, Mapping
from decimal import Decimal
from numbers import Real
from types import MappingProxyType
from typing import Any

from coalign._scoring.matrices import Matrix, alphabets_of, is_array

_SCALARS = frozenset({int, float, bool, str, type(None)})
_LARGEST_FILE = 100_000


def snapshot(scores: Mapping[str, object]) -> Hashable | None:
    """None if a value cannot be copied, as a function or a generator cannot."""
    try:
        return tuple(
            [
                (name, _of_matrix(value) if name == "matrix" else _of_value(value))
                for name, value in scores.items()
            ]
        )
    except (TypeError, ValueError, OSError):
        return None


def _of_value(value: Any) -> Hashable:
    kind: Any = type(value)
    if kind in _SCALARS:
        return kind, value
    if kind in (tuple, list, set, frozenset):
        return kind, *map(_of_value, value)
    if kind in (dict, MappingProxyType):
        return kind, *map(_of_value, value), *map(_of_value, value.values())
    if issubclass(kind, Real | Decimal):
        hash(value)  # A signalling NaN has none.
        return kind, value
    raise TypeError


def _of_matrix(matrix: Any) -> Hashable:
    if isinstance(matrix, Matrix):
        return matrix.name, matrix
    if isinstance(matrix, str | os.PathLike) and os.path.exists(matrix):
        # A file can change within one tick of its clock, and a pipe can be read only once.
        if not os.path.isfile(matrix) or not 0 < os.path.getsize(matrix) <= _LARGEST_FILE:
            raise TypeError
        with open(matrix, "rb") as file:
            return type(matrix), os.fspath(matrix), file.read()
    if type(matrix) is not str and is_array(matrix):
        scores = matrix.score_matrix() if hasattr(matrix, "score_matrix") else matrix  # biotite
        grid = memoryview(getattr(scores, "scores", scores))  # scikit-bio
        return alphabets_of(matrix), grid.format, grid.shape, grid.tobytes()
    return _of_value(matrix)
