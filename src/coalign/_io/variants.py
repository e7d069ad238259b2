"""Counts the variants of one read or of many, and makes a row of each."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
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
# region's start, stop and count, or zeros. Compiled code makes these too.
Seen = tuple[int, int, Tokens, int, int, int, int, int]
# The stretch of a that a read covers, if it has an alignment, and its variants.
Findings = tuple[tuple[int, int] | None, Sequence[Seen]]


def differences(rule: str, result: Alignments) -> list[Difference]:
    return list(find_differences(ties_of(result), rule)) if result else []


def findings(rule: str, result: Alignments, found: Iterable[Difference]) -> Findings:
    return result.pick(rule).a_span if result else None, tuple(map(_seen, found))


def _seen(each: Difference) -> Seen:
    span, count = each.region or (None, 0)
    region = (span.a_start, span.a_stop, count) if span else (0, 0, 0)
    return each.a_start, each.a_stop, each.alt, *each.support.as_integer_ratio(), *region


class VariantCounts:
    """Its memory grows with the number of different variants, and not with that of the reads."""

    def __init__(self, a_id: str, a: Tokens, letters: Letters, with_depth: bool = False) -> None:
        self.a_id, self.a, self.reads = a_id, a, 0
        self._key = letters.key
        self._seen: Counter[Seen] = Counter()
        self._spans = Counter[tuple[int, int]]() if with_depth else None

    def add(self, reads: Sequence[Findings]) -> None:
        self.reads += len(reads)
        self._seen.update(chain.from_iterable(map(itemgetter(1), reads)))
        if self._spans is not None:
            self._spans.update(filter(None, map(itemgetter(0), reads)))

    def rows(self, spelled: Callable[[Seen], Allele] = itemgetter(0, 1, 2)) -> Iterator[Row]:
        """From left to right, with each allele as `spelled` has it."""
        size, depth = len(self.a) + 1, None if self._spans is None else Depth(self._spans)

        def place(each: Seen) -> int:
            start, stop, _ = spelled(each)
            return start * size + stop

        for _, here in groupby(sorted(self._seen, key=place), place):
            alike: defaultdict[Hashable, list[Seen]] = defaultdict(list)
            for each in here:
                # Letters that the scoring takes as equal, such as a and A, make one variant.
                alike[tuple(map(self._key, spelled(each)[2]))].append(each)
            for group in sorted(alike.values(), key=lambda group: str(spelled(group[0])[2])):
                row = self._row(*spelled(group[0]), group)
                if depth:  # of the variant itself, and not of any base that pads it
                    row["depth"] = depth.over(max(x[0] for x in group), min(x[1] for x in group))
                    row["share"] = row["reads"] / row["depth"]
                yield row

    def _row(self, start: int, stop: int, alt: Tokens, group: list[Seen]) -> dict[str, Any]:
        """Where reads differ in their ties, it has the commonest."""
        doubts: Counter[tuple[int, ...]] = Counter()
        for each in group:
            doubts[each[3:]] += self._seen[each]
        top, bottom, region_start, region_stop, count = max(doubts, key=doubts.__getitem__)
        supports = [top / bottom for top, bottom, *_ in doubts]
        return {
            "a_id": self.a_id,
            "kind": "insertion" if start == stop else "substitution" if alt else "deletion",
            "a_start": start,
            "a_stop": stop,
            "ref": self.a[start:stop],
            "alt": alt,
            "reads": doubts.total(),
            **share_fields(Fraction(top, bottom)),
            "support_min": min(supports),
            "support_max": max(supports),
            "region_start": region_start if count else None,
            "region_stop": region_stop if count else None,
            "region_count": to_digits(count) if count else None,
        }
