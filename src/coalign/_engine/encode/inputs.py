"""Takes the letters and the name out of whatever a caller gives as a sequence."""

import os
from collections.abc import Iterable, Mapping, Set
from typing import Any

from coalign._arguments import plain
from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError


def read_tokens(sequence: Any, name: str) -> Tokens:
    """A string for anything made of letters, and a tuple for anything else."""
    if type(sequence) is str:
        return sequence
    if _is_record(sequence):
        sequence = sequence.seq if hasattr(sequence, "seq") else sequence.sequence
    if isinstance(sequence, str):
        return plain(sequence)
    if isinstance(sequence, bytes | bytearray):
        return sequence.decode("latin-1")
    if _is_from(sequence, "biotite.sequence") and hasattr(sequence, "annotation"):
        sequence = sequence.sequence
    if _spells_itself(sequence):
        try:
            return str(sequence)
        except ValueError:
            raise InputError(f"Sequence {name} has a length but no letters to align.") from None
    if isinstance(sequence, os.PathLike):
        raise InputError(f"Sequence {name} is a path. Read it with coalign.read_sequences first.")
    if hasattr(sequence, "tolist"):
        sequence = sequence.tolist()
    if not isinstance(sequence, Iterable) or isinstance(sequence, Set | Mapping):
        raise InputError(
            f"Sequence {name} must be a string, bytes or an ordered sequence of tokens, "
            f"not {type(sequence).__name__}."
        )
    tokens = tuple(sequence)
    if tokens and (_is_record(tokens[0]) or _is_skbio(tokens[0])):
        raise InputError(f"Sequence {name} is a list of records. Choose one, such as records[0].")
    return tokens


def _is_from(value: object, module: str) -> bool:
    """Know another library's type, or a subclass of it, without importing that library."""
    return any(kind.__module__.startswith(module) for kind in type(value).__mro__)


def _spells_itself(sequence: object) -> bool:
    """Whether this is another library's sequence, and `str` gives its letters."""
    if type(sequence) in (list, tuple):
        return False
    if _is_from(sequence, "biotite.sequence"):  # Its other alphabets hold tokens of any kind.
        return type(getattr(sequence, "alphabet", None)).__name__ == "LetterAlphabet"
    return _is_skbio(sequence) or any(k.__module__ == "Bio.Seq" for k in type(sequence).__mro__)


def _is_skbio(sequence: object) -> bool:
    return hasattr(sequence, "metadata") and _is_from(sequence, "skbio.sequence")


def _is_record(sequence: object) -> bool:
    return hasattr(sequence, "description") and hasattr(sequence, "id")


def name_of(sequence: Any, default: str) -> str:
    if type(sequence) is str:
        return default
    if _is_record(sequence):
        return default if sequence.id in (None, "", "<unknown id>") else str(plain(sequence.id))
    return str(plain(sequence.metadata.get("id") or default)) if _is_skbio(sequence) else default
