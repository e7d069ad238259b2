"""One alignment."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from coalign._engine.dag.dag import Dag
from coalign._engine.encode.pair import Pair, Tokens
from coalign._errors import CoalignError, LimitError
from coalign._queries.columns import cigar, inner_columns, operations, spans
from coalign._queries.gaps import Gap, runs_of
from coalign._queries.measure import measure
from coalign._queries.printing import text_rows
from coalign._queries.rows import gapped_row
from coalign._queries.statistics import Statistic, Value, check_stat
from coalign._results.scored import Scored
from coalign._scoring.numbers import show

_GAP_RUNS = re.compile("D+|I+")


class Alignment(Scored):
    """One way to align two sequences. Equal to another when sequences and steps are.

    Under the modes `fit`, `overlap` and `local`, what lies outside the aligned stretch is overhang.
    That is in `steps` and `rows`, but not in the statistics or `gaps`.
    """

    __module__ = "coalign"
    __slots__ = ("_rank", "_steps")

    def __init__(self, pair: Pair, total: int, steps: str, rank: int | Dag | str) -> None:
        """`rank` is the index in the result or, where that would be costly, its DAG.

        After a pickle, an index that was past the limits is the message that says so.
        """
        self._pair, self._total, self._steps, self._rank = pair, total, steps, rank

    @property
    def _index(self) -> int:
        rank = self._rank
        if isinstance(rank, str):
            raise LimitError(rank)
        if isinstance(rank, Dag):
            rank = self._rank = rank.index_of(self._steps)
        return rank

    @property
    def steps(self) -> str:
        """`M` pairs two letters, `D` has a letter of a over a gap, `I` a letter of b under one."""
        return self._steps

    @property
    def rows(self) -> tuple[Tokens, Tokens]:
        """Two gapped strings or, for tokens, two tuples with None for a gap."""
        pair, steps = self._pair, self._steps
        return gapped_row(pair.a, steps, "I"), gapped_row(pair.b, steps, "D")

    @property
    def pairs(self) -> tuple[tuple[int, int], ...]:
        """Each `(i, j)` for which `a[i]` is paired with `b[j]`, equal or not."""
        pairs, i, j = [], 0, 0
        for step in self._steps:
            if step == "M":
                pairs.append((i, j))
            i, j = i + (step != "I"), j + (step != "D")
        return tuple(pairs)

    @property
    def _operations(self) -> str:
        return operations(self._steps, self._pair)

    @property
    def _inner_steps(self) -> str:
        return self._steps[inner_columns(self._steps, self._pair)]

    @property
    def a_span(self) -> tuple[int, int]:
        """The start and the stop of the part of a that lies between the overhangs."""
        return spans(self._steps, self._pair)[0]

    @property
    def b_span(self) -> tuple[int, int]:
        """The same for b."""
        return spans(self._steps, self._pair)[1]

    @property
    def gaps(self) -> list[Gap]:
        """Each whole run of equal gap steps, left to right."""
        return list(runs_of(_GAP_RUNS, self._inner_steps, self.a_span[0], self.b_span[0]))

    @property
    def cigar(self) -> str:
        """The runs of `=`, `X`, `D` and `I`, with a as the reference. Overhanging b is `S`."""
        return cigar(self._steps, self._pair)

    @property
    def length(self) -> int:
        """The number of columns."""
        return len(self._inner_steps)

    @property
    def matches(self) -> int:
        return self._operations.count("=")

    @property
    def mismatches(self) -> int:
        return self._operations.count("X")

    @property
    def insertions(self) -> int:
        """The letters of b that are under a gap."""
        return self._inner_steps.count("I")

    @property
    def deletions(self) -> int:
        """The letters of a that are over a gap."""
        return self._inner_steps.count("D")

    @property
    def gap_opens(self) -> int:
        """The number of runs of equal gap steps."""
        return len(_GAP_RUNS.findall(self._inner_steps))

    @property
    def identity(self) -> Fraction:
        """Matches divided by length; 1 for two empty sequences, and 0 if all is overhang."""
        return Fraction(self.matches, self.length or 1) if self._steps else Fraction(1)

    def measure(self, stat: str | Statistic) -> Value:
        """The value of a statistic, as a result's `bounds` and `distribution` reckon it."""
        return measure(self._pair, self._steps, check_stat(stat))

    def to_biopython(self) -> Any:
        """The same alignment as a `Bio.Align.Alignment`, with a as the target."""
        try:
            import numpy
            from Bio import Align, Seq, SeqRecord
        except ImportError:
            raise CoalignError("to_biopython needs Biopython: pip install biopython") from None
        corners, steps = [(0, 0)], self._steps
        if self._pair.scores.local:  # Biopython then leaves the overhangs out.
            corners, steps = [(self.a_span[0], self.b_span[0])], self._inner_steps
        for run in re.findall("M+|D+|I+", steps):
            i, j = corners[-1]
            corners.append((i + len(run) * (run[0] != "I"), j + len(run) * (run[0] != "D")))
        sequences: list[Any] = [s if isinstance(s, str) else list(s) for s in (self.a, self.b)]
        if self._pair.names != ("a", "b") and isinstance(self.a, str):
            named = zip(sequences, self._pair.names, strict=True)
            sequences = [SeqRecord.SeqRecord(Seq.Seq(s), name, description="") for s, name in named]
        kind: Any = Align.Alignment
        converted = kind(sequences, numpy.array(corners).transpose())
        converted.score = float(Decimal(self.score))  # A score past any float is infinite.
        return converted

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Alignment):
            return NotImplemented
        return (self._steps, self.a, self.b) == (other.steps, other.a, other.b)

    def __hash__(self) -> int:
        return hash((self._steps, self.a, self.b))

    def __reduce__(self) -> tuple[object, ...]:
        # The DAG is kept only to find the index, and may be far larger than the alignment.
        rank: int | str
        try:
            rank = self._index
        except LimitError as error:
            rank = str(error)
        return Alignment, (self._pair, self._total, self._steps, rank)

    def __str__(self) -> str:
        return "\n".join(text_rows(self.rows))

    def __repr__(self) -> str:
        if 0 < len(self._steps) <= 30 and isinstance(self.a, str):
            shown = "{!r} / {!r}".format(*self.rows)
        else:
            runs = self.cigar
            shown = f"{self.length:,} columns, {runs[:40] or 'empty'}{'...' * (len(runs) > 40)}"
        return f"<Alignment: score {show(self.exact_score)}, {shown}>"
