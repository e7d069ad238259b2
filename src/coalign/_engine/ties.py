"""What a job gives for a pair, and what every query takes."""

from dataclasses import dataclass, fields, replace
from fractions import Fraction

from coalign._engine.dag.dag import Dag
from coalign._engine.dag.margins import MarginDag
from coalign._engine.encode.pair import Pair


@dataclass(eq=False)
class Ties:
    """A set of alignments of one pair. Results share it, so nothing may change it."""

    __slots__ = ("__dict__", "dag", "pair", "total")  # The usual set needs only these three.

    pair: Pair
    total: int  # the best score among them, in the pair's unit
    dag: Dag  # every step that one of them takes. Without a margin, its paths are the alignments.
    within: MarginDag | None = None  # with a margin, what each of those steps loses
    margin: Fraction = Fraction(0)  # below `total`
    shortfall: int = 0  # of `total` from the optimum, as after a filter
    stranded: bool = False  # whether the strand was a choice
    ranks: range | None = (
        None  # those that are meant, if this is a slice. Only `count` heeds it here.
    )

    def __reduce__(self) -> tuple[object, ...]:
        return Ties, tuple(getattr(self, each.name) for each in fields(self))

    @property
    def paths(self) -> Dag | MarginDag:
        """What counts and ranks them, before any slicing."""
        return self.within or self.dag

    @property
    def count(self) -> int:
        if (ranks := self.ranks) is None:
            return self.paths.count
        return (ranks[-1] - ranks[0]) // ranks.step + 1 if ranks else 0  # len() would overflow.

    @property
    def counts(self) -> dict[Fraction, int]:
        """How many have each score, best first."""
        by_loss = (
            self.within.counts if self.within else {0: self.dag.count} if self.dag.data else {}
        )
        return {(self.total - loss) * self.pair.scores.unit: n for loss, n in by_loss.items()}

    @property
    def has_nothing_in_common(self) -> bool:
        """Whether it is empty by itself, and not after a filter."""
        return self.pair.scores.local and self.total == 0

    @property
    def whole(self) -> Dag:
        """One path for each alignment, in an order that ignores their scores."""
        return self.within.whole if self.within else self.dag

    def losing(self, loss: int) -> "Ties":
        """Those that score exactly so much below the best. This needs no counts."""
        if not (self.within or loss):
            return self
        dag = self.within.at(loss) if self.within else Dag(b"", self.dag.limits)
        return Ties(
            self.pair,
            self.total - loss,
            dag,
            None,
            Fraction(0),
            self.shortfall + loss,
            self.stranded,
        )

    def narrowed(self, kept: Dag) -> "Ties":
        """Only the paths of `kept`, which is part of `whole`."""
        if not self.within:
            return replace(self, dag=kept)
        within = self.within.narrowed(kept)
        lost = self.within.margin - within.margin
        margin = self.margin - lost * self.pair.scores.unit
        total, shortfall = self.total - lost, self.shortfall + lost
        return Ties(self.pair, total, within.steps, within, margin, shortfall, self.stranded)
