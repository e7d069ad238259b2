"""How sclite reads words, where that is more than splitting at white space."""

import re
import string
from collections.abc import Hashable

_UNUSUAL = re.compile(r"[;*\\\x1c-\x1f]")
_WORD = re.compile(r"\S+", re.ASCII)  # A no-break or an ideographic space is part of its word.
_TAG = re.compile(r"(?<!\\);.*")
_LOWER_CASE = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)


def split(text: str) -> list[str]:
    if text.isascii() and not _UNUSUAL.search(text):
        return text.split()
    return list(map(_bare, _WORD.findall(text)))


def _bare(word: str) -> str:
    """Without its tags, its escapes, and a final star."""
    word = _TAG.sub("", word).replace("\\", "")
    return word.removesuffix("*") or word


def folded(word: Hashable) -> Hashable:
    return word.translate(_LOWER_CASE) if isinstance(word, str) else word
