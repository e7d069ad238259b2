"""From a transcript to its tokens, as each tool has them."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Literal, get_args

from coalign._errors import InputError, quoted, warn
from coalign._queries.printing import graphemes
from coalign._words import sclite

Words = str | Sequence[Hashable]
Unit = Literal["words", "characters", "graphemes"]
UNITS: tuple[Unit, ...] = get_args(Unit)

# Scripts that are written without spaces, and a mean length that their words do not reach.
_UNSPACED = {
    "[\u3040-\u30ff\u3400-\u9fff]": 3.5,  # Chinese and Japanese
    "[\u0e00-\u109f\u1780-\u17ff]": 10,  # Thai, Lao, Tibetan, Burmese and Khmer
}


class _WithoutPunctuation(dict[int, int | None]):
    """A table for `str.translate`."""

    def __missing__(self, code: int) -> int | None:
        self[code] = None if unicodedata.category(chr(code)).startswith("P") else code
        return self[code]


class Splitter:
    def __init__(self, like: str, unit: Unit, ignore_punctuation: bool) -> None:
        self.unit, self._is_jiwer = unit, like == "jiwer"
        self.keeps_spaces = self._is_jiwer and unit != "words"
        self.split = {"sclite": sclite.split, "jiwer": _split_as_jiwer}.get(like, str.split)
        self._table = _WithoutPunctuation() if ignore_punctuation else None

    def tokens(self, transcript: Words) -> Sequence[Hashable]:
        if not isinstance(transcript, str):
            return self.tokens_of(transcript)
        if self._is_jiwer:
            transcript = self.bare_text(transcript)
        if self.keeps_spaces:
            return self._letters(transcript.strip())
        return self.tokens_of(self.split(transcript))

    def tokens_of(self, words: Sequence[Any]) -> Sequence[Hashable]:
        words = self.bare(words)
        if self.unit == "words":
            return words
        if odd := [word for word in words if not isinstance(word, str)]:
            raise InputError(f"Only text has {self.unit}, and {quoted(odd[0])} is no string.")
        if self.keeps_spaces:
            return self._letters(" ".join(words).strip())
        letters = [x for word in words for part in word.split() for x in self._letters(part)]
        return "".join(letters) if self.unit == "characters" else letters

    def bare(self, words: Sequence[Any]) -> Sequence[Any]:
        """Without any punctuation that is to be ignored."""
        if (table := self._table) is None:
            return words
        stripped = (word.translate(table) if isinstance(word, str) else word for word in words)
        return [word for word in stripped if word != ""]

    def bare_text(self, text: str) -> str:
        """The same for a whole text. jiwer keeps the spaces around what it takes out."""
        if self._table is None:
            return text
        if self._is_jiwer:
            return text.translate(self._table)
        return " ".join(self.bare(self.split(text)))

    def _letters(self, text: str) -> Sequence[str]:
        text = unicodedata.normalize("NFC", text)
        return text if self.unit == "characters" else graphemes(text)


def _split_as_jiwer(text: str) -> list[str]:
    """A lone tab or no-break space is part of its word."""
    return [word for word in re.sub(r"\s\s+", " ", text).strip().split(" ") if word]


def warn_if_unspaced(pairs: Sequence[Sequence[object]]) -> None:
    if any(_is_unspaced(pair[side] for pair in pairs) for side in (0, 1)):
        warn(
            "These words look like whole sentences of a script without spaces. For the "
            'character error rate, give --tokens characters (tokens="characters").'
        )


def _is_unspaced(texts: Iterable[object]) -> bool:
    words = [word for text in texts if isinstance(text, str) for word in text.split()]
    foreign = [word for word in words if not word.isascii()]
    for script, longest in _UNSPACED.items() if foreign else ():
        lengths = [n for word in foreign if (n := len(re.findall(script, word)))]
        if sum(lengths) > max(longest * len(lengths), sum(map(len, words)) / 2):
            return True
    return False
