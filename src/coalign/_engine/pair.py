"""Two sequences as the engine sees them: integer codes and integer scores."""

from array import array
from collections.abc import Hashable
from typing import NamedTuple, TypeAlias

from coalign._scoring.integers import IntegerGap, IntegerScores
from coalign._scoring.letters import Letters

Tokens: TypeAlias = str | tuple[Hashable, ...]
Codes: TypeAlias = "bytes | array[int]"


class Pair(NamedTuple):
    """Letters are equal exactly when their codes are."""

    a: Tokens
    b: Tokens
    a_codes: Codes
    b_codes: Codes
    code_count: int
    letters: Letters
    scores: IntegerScores
    names: tuple[str, str]

    @property
    def codes(self) -> tuple[Codes, Codes]:
        return self.a_codes, self.b_codes

    def deletion_gap(self, j: int) -> IntegerGap:
        """The (open, extend) scores of `D` steps in column j."""
        scores = self.scores
        return scores.b_start if j == 0 else scores.b_end if j == len(self.b) else scores.deletion

    def insertion_gap(self, i: int) -> IntegerGap:
        """The (open, extend) scores of `I` steps in row i."""
        scores = self.scores
        return scores.a_start if i == 0 else scores.a_end if i == len(self.a) else scores.insertion

    def step_score(self, i: int, j: int, step: str, previous: str) -> int:
        """The score of a step out of cell (i, j), which the `previous` step entered."""
        if step == "M":
            return self.scores.pair(self.a_codes[i], self.b_codes[j])
        return (self.deletion_gap(j) if step == "D" else self.insertion_gap(i))[step == previous]

    def score_steps(self, steps: str, i: int = 0, j: int = 0, previous: str = "M") -> int:
        total = 0
        for step in steps:
            total += self.step_score(i, j, step, previous)
            i, j, previous = i + (step != "I"), j + (step != "D"), step
        return total

    def part(self, a: slice, b: slice) -> "Pair":
        return self._replace(
            a=self.a[a], b=self.b[b], a_codes=self.a_codes[a], b_codes=self.b_codes[b]
        )
