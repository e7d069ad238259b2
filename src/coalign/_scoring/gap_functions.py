"""A user's function that scores whole gaps."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from coalign._errors import InputError, describe_error
from coalign._scoring.numbers import exact, show

_NOISE = 1e-14  # what a few operations on floats add to a score of about 1


def _without_noise(answer: object) -> object:
    """`-0.1 * 3` is not quite -0.3, and taking it as it is would lose ties."""
    if isinstance(answer, float) and math.isfinite(answer) and answer != int(answer):
        for plain in (round(answer, 9), Fraction(answer).limit_denominator(1000)):
            if math.isclose(plain, answer, rel_tol=_NOISE, abs_tol=_NOISE):
                return plain
    return answer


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
        score = exact(_without_noise(answer), self._call(position, length))
        if score > 0:
            raise InputError(
                f"{self._call(position, length)} is {show(score)}, but scores are added, so a gap "
                "must score zero or less. If that is a penalty, return its negative."
            )
        return score

    def failure(self, position: int, length: int, error: Exception) -> InputError:
        return InputError(
            f"{self._call(position, length)} raised {describe_error(error)}. It must give "
            "a score for each position from 0 to the length of its row, and each length from 1."
        )

    def _call(self, position: int, length: int) -> str:
        return f"{self.name}(position={position}, length={length})"
