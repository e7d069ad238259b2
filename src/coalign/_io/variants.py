"""Counts the variants of one read or of many, and makes a row of each."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import chain, groupby
from operator import itemgetter
from typing import Any

from coalign._digits import to_digits
from coalign._engine.encode.pair import Tokens
from coalign._io.depth import Depth
from coalign._io.scores import share_fields
from coalign._io.tables import Row
from coalign._queries.variants import Difference, find_differences
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._scoring.letters import Letters

_WHAT = ("kind", "a_start", "a_stop", "ref", "alt")
_TIES = ("support", "support_exact", "region_start", "region_stop", "region_count")
PAIR_COLUMNS = ("a_id", "b_id", "strand", *_WHAT, "b_start", "b_stop", *_TIES)
READS_COLUMNS = ("a_id", *_WHAT, "reads", *_TIES, "support_min", "support_max")
DEPTH_COLUMNS = ("depth", "share")

Allele = tuple[int, int, Tokens]  # a stretch of a, and what stands there
# An allele and what one read's ties say of it: its support as two numbers in lowest terms, and its
# region's start, stop and count, or zeros.
Seen = tuple[int, int, Tokens, int, int, int, int, int]
# The stretch of a that a read covers, if it has an alignment, and its variants. Compiled code gives
# those as one string with a word for each, since every object that passes between threads is dear.
Findings = tuple[tuple[int, int] | None, Sequence[Seen] | str]


def differences(rule: str, result: Alignments) -> list[Difference]:
    return list(find_differences(ties_of(result), rule)) if result else []


def findings(rule: str, result: Alignments, found: Iterable[Difference]) -> Findings:
    return result.pick(rule).a_span if result else None, tuple(map(_seen, found))


def _seen(each: Difference) -> Seen:
    span, count = each.region or (None, 0)
    region = (span.a_start, span.a_stop, count) if span else (0, 0, 0)
    return each.a_start, each.a_stop, each.alt, *each.support.as_integer_ratio(), *region


def _unpacked(each: Seen | str) -> Seen:
    if not isinstance(each, str):
        return each
    alt, *numbers = each.split(",")
    start, stop, top, bottom, left, right, count = map(int, numbers)
    return start, stop, alt, top, bottom, left, right, count


@lru_cache(maxsize=256)
def _support_fields(top: int, bottom: int) -> Row:
    return share_fields(Fraction(top, bottom))


class VariantCounts:
    """Its memory grows with the number of different variants, and not with that of the reads."""

    def __init__(self, a_id: str, a: Tokens, letters: Letters, with_depth: bool = False) -> None:
        self.a_id, self.a, self.reads = a_id, a, 0
        self._key = letters.key
        self._seen: Counter[Seen | str] = Counter()
        self._spans = Counter[tuple[int, int]]() if with_depth else None

    def add(self, reads: Sequence[Findings]) -> None:
        self.reads += len(reads)
        for kind, run in groupby(map(itemgetter(1), reads), type):
            found: list[Any] = list(run)
            self._seen.update("".join(found).split() if kind is str else chain(*found))
        if self._spans is not None:
            self._spans.update(filter(None, map(itemgetter(0), reads)))

    def rows(self, spelled: Callable[[Seen], Allele] = itemgetter(0, 1, 2)) -> Iterator[Row]:
        """From left to right, with each allele as `spelled` has it."""
        depth = None if self._spans is None else Depth(self._spans)
        # Letters that the scoring takes as equal, such as a and A, make one variant.
        folded = lru_cache(1 << 12)(lambda alt: tuple(map(self._key, alt)))
        places: defaultdict[tuple[int, int], list[Seen | str]] = defaultdict(list)
        for key in self._seen:
            places[spelled(_unpacked(key))[:2]].append(key)
        for place in sorted(places):
            alike: dict[Hashable, tuple[Tokens, list[tuple[Seen, int]]]] = {}
            for key in places.pop(place):
                alt = spelled(each := _unpacked(key))[2]
                alike.setdefault(folded(alt), (alt, []))[1].append((each, self._seen[key]))
            for alt, group in sorted(alike.values(), key=lambda each: str(each[0])):
                row = self._row(*place, alt, group)
                if depth:  # of the variant itself, and not of any base that pads it
                    start, stop = max(x[0] for x, _ in group), min(x[1] for x, _ in group)
                    row["depth"] = depth.over(start, stop)
                    row["share"] = row["reads"] / row["depth"]
                yield row

    def _row(
        self, start: int, stop: int, alt: Tokens, group: list[tuple[Seen, int]]
    ) -> dict[str, Any]:
        """Where reads differ in their ties, it has the commonest."""
        doubts: dict[tuple[int, ...], int] = {}
        for each, reads in group:
            doubts[each[3:]] = doubts.get(each[3:], 0) + reads
        top, bottom, region_start, region_stop, count = max(doubts, key=doubts.__getitem__)
        supports = [doubt[0] / doubt[1] for doubt in doubts]
        return {
            "a_id": self.a_id,
            "kind": "insertion" if start == stop else "substitution" if alt else "deletion",
            "a_start": start,
            "a_stop": stop,
            "ref": self.a[start:stop],
            "alt": alt,
            "reads": sum(doubts.values()),
            **_support_fields(top, bottom),
            "support_min": min(supports),
            "support_max": max(supports),
            "region_start": region_start if count else None,
            "region_stop": region_stop if count else None,
            "region_count": to_digits(count) if count else None,
        }
