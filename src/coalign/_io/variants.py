"""Counts the variants of one read or of many, and makes a row of each."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction

from coalign._digits import to_digits
from coalign._engine.encode.pair import Tokens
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


# What one read's ties say of a variant: its support, and its region's start, stop and count.
_Doubt = tuple[Fraction, tuple[int, int, int] | None]


def differences(rule: str, result: Alignments) -> list[Difference]:
    return list(find_differences(ties_of(result), rule)) if result else []


class VariantCounts:
    """Its memory grows with the number of different variants, and not with that of the reads."""

    def __init__(self, a_id: str, a: Tokens, letters: Letters) -> None:
        self.a_id, self.a, self.reads = a_id, a, 0
        self._key = letters.key
        self._found: dict[Hashable, tuple[Difference, Counter[_Doubt]]] = {}

    def add(self, read: Iterable[Difference]) -> None:
        self.reads += 1
        for each in read:
            # Letters that the scoring takes as equal, such as a and A, make one variant.
            key = each.a_start, each.a_stop, *map(self._key, each.alt)
            if key not in self._found:
                self._found[key] = each, Counter()
            region = each.region and (each.region[0].a_start, each.region[0].a_stop, each.region[1])
            self._found[key][1][each.support, region] += 1

    def rows(self) -> Iterator[Row]:
        """From left to right. Where reads differ in their ties, a row has the commonest."""
        for each, counts in sorted(self._found.values(), key=lambda entry: _place(entry[0])):
            [((support, region), _)] = counts.most_common(1)
            supports = [share for share, _ in counts]
            yield {
                "a_id": self.a_id,
                "kind": each.kind,
                "a_start": each.a_start,
                "a_stop": each.a_stop,
                "ref": self.a[each.a_start : each.a_stop],
                "alt": each.alt,
                "b_start": each.b_start,
                "b_stop": each.b_stop,
                "reads": counts.total(),
                **share_fields(support),
                "support_min": float(min(supports)),
                "support_max": float(max(supports)),
                "region_start": region and region[0],
                "region_stop": region and region[1],
                "region_count": region and to_digits(region[2]),
            }


def _place(each: Difference) -> tuple[int, int, str]:
    return each.a_start, each.a_stop, str(each.alt)
