"""Two sequences as the engine sees them: integer codes and integer scores."""

from array import array
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import groupby
from operator import sub
from typing import Any, NamedTuple, TypeAlias

from coalign._scoring.gaps import place_of, run_score
from coalign._scoring.integers import IntegerGap, IntegerScores
from coalign._scoring.letters import Letters

Tokens: TypeAlias = str | tuple[Hashable, ...]
Codes: TypeAlias = "bytes | array[int]"


@lru_cache(maxsize=16)
def _step_scores(gap: IntegerGap, longest: int) -> tuple[int, ...]:
    """Up to the length from which the first piece is the better."""
    scores, length = [run_score(gap, 1)], 1
    while length < longest and run_score(gap[:1], length) < run_score(gap, length):
        length += 1
        scores.append(run_score(gap, length) - run_score(gap, length - 1))
    return *scores, gap[0][1]


class Pair(NamedTuple):
    """Letters match when their codes are equal, unless the scores have a table of `kinds`.

    ASCII strings serve as their own codes, through a `translation`, so that a result need not hold
    each sequence twice. Compiled code reads the fields by position.
    """

    a: Tokens
    b: Tokens
    a_codes: "Codes | str"
    b_codes: "Codes | str"
    translation: bytes
    code_count: int
    letters: Letters
    scores: IntegerScores
    names: tuple[str, str]
    strand: str  # "-" if b is the reverse complement of what was given

    @property
    def codes(self) -> tuple[Codes, Codes]:
        return self._translated(self.a_codes), self._translated(self.b_codes)

    def _translated(self, codes: "Codes | str") -> Codes:
        return codes.encode().translate(self.translation) if isinstance(codes, str) else codes

    def pairs_score(self, i: int, j: int, length: int = 1) -> int:
        """The score of a run of `M` steps out of cell (i, j)."""
        a = self._translated(self.a_codes[i : i + length])
        return sum(map(self.scores.pair, a, self._translated(self.b_codes[j : j + length])))

    def _pieces(self, step: str, i: int, j: int) -> IntegerGap:
        place = place_of("D", j, len(self.b)) if step == "D" else place_of("I", i, len(self.a))
        pieces: IntegerGap = getattr(self.scores.gaps, place)
        return pieces

    def gap_score(self, step: str, i: int, j: int, length: int) -> int:
        """The score of a whole run of gap steps through cell (i, j)."""
        if tables := self.scores.gap_tables:
            return tables[step][j if step == "D" else i][length]
        return run_score(self._pieces(step, i, j), length)

    def gap_steps(self, step: str, i: int, j: int) -> Sequence[int]:
        """What each step adds to a run through cell (i, j). The last holds for all later ones."""
        if tables := self.scores.gap_tables:
            by_length = tables[step][j if step == "D" else i]
            return [*map(sub, by_length[1:], by_length), 0]
        return _step_scores(self._pieces(step, i, j), len(self.a if step == "D" else self.b))

    def score_steps(
        self, steps: str, i: int = 0, j: int = 0, previous: str = "", gap_score: Any = None
    ) -> int:
        """What steps out of cell (i, j) add. `previous` is the run of equal steps before them."""
        total, gap_score = 0, gap_score or self.gap_score
        for step, run in groupby(steps):
            length, earlier = len(list(run)), previous.count(step)
            if step == "M":
                total += self.pairs_score(i, j, length)
            else:
                total += gap_score(step, i, j, earlier + length)
                total -= gap_score(step, i, j, earlier) if earlier else 0
            i, j, previous = i + length * (step != "I"), j + length * (step != "D"), ""
        return total

    def part(self, a: slice, b: slice, local_ends: tuple[str, ...] = ()) -> "Pair":
        """Some letters of both. Only the ends that they share with the whole can overhang.

        Of a local pair, it takes the paths to tell which ends those are.
        """
        scores = self.scores
        if scores.local:
            scores = scores.replaced(overhangs=local_ends)
        elif scores.overhangs:
            whole = {"a_start": a.start == 0, "a_end": a.stop == len(self.a)}
            whole |= {"b_start": b.start == 0, "b_end": b.stop == len(self.b)}
            scores = scores.replaced(overhangs=tuple(filter(whole.get, scores.overhangs)))
        codes = self.a_codes[a], self.b_codes[b]
        return self._replace(
            a=self.a[a], b=self.b[b], a_codes=codes[0], b_codes=codes[1], scores=scores
        )
