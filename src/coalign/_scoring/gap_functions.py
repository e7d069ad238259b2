"""A user's function that scores whole gaps."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from coalign._errors import InputError
from coalign._scoring.numbers import exact, show


@dataclass(frozen=True)
class GapFunction:
    function: Callable[[int, int], Any]
    name: str = field(compare=False)  # of the option that gave it

    def score(self, position: int, length: int) -> Fraction:
        try:
            answer = self.function(position, length)
        except Exception as error:
            raise self.failure(position, length, error) from error
        return self.read(position, length, answer)

    def read(self, position: int, length: int, answer: object) -> Fraction:
        score = exact(answer, self._call(position, length))
        if score > 0:
            raise InputError(
                f"{self._call(position, length)} is {show(score)}, but scores are added, so a gap "
                "must score zero or less. If that is a penalty, return its negative."
            )
        return score

    def failure(self, position: int, length: int, error: Exception) -> InputError:
        return InputError(
            f"{self._call(position, length)} raised {type(error).__name__}: {error}. It must give "
            "a score for each position from 0 to the length of its row, and each length from 1."
        )

    def _call(self, position: int, length: int) -> str:
        return f"{self.name}(position={position}, length={length})"
