"""Which regions and alternatives to show, and where they lie in the first alignment."""

from collections.abc import Iterable, Iterator
from itertools import chain

from coalign._display.model.columns import Marked, changed_columns, inner_range
from coalign._display.model.wording import span
from coalign._queries.regions import varied
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, ties_of, whole_of
from coalign._results.regions import Region

Numbered = tuple[int, Region]

USUAL_ALTERNATIVES = 8
_BYTES_PER_ALTERNATIVE, _BYTES_PER_LETTER = 3000, 150


def largest_first(regions: Iterable[Numbered]) -> list[Numbered]:
    return sorted(regions, key=lambda numbered: -numbered[1].count)


def with_regions(first: Alignment, regions: list[Region]) -> tuple[Marked, range]:
    """Also the columns to show. An overhang is shown only as far as it is part of a region."""
    spans, inner = _column_spans(first.steps, regions), inner_range(first)
    if pair_of(first).scores.local:
        return Marked(first, regions=list(_within(inner, spans))), inner
    ends = [inner.start, inner.stop, *chain.from_iterable(spans[:1] + spans[-1:])]
    return Marked(first, regions=spans), range(min(ends), max(ends))


def _within(inner: range, spans: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """A region that only other alignments go on into is marked on the last column."""
    done = inner.start
    for start, stop in spans:
        yield max(done, min(start, inner.stop - 1)), (done := min(stop, inner.stop))


def has_loose_ends(region: Region) -> bool:
    """Whether local alignments start or end in it, so that its alternatives may lie apart."""
    return pair_of(region).scores.local and bool(pair_of(region).scores.overhangs)


def where(alternative: Marked) -> str:
    """Of one in such a region."""
    each, (i, j) = alternative.alignment, alternative.origin
    if not each.length:
        return "ends before this region"
    a, b = span(*(i + x for x in each.a_span)), span(*(j + x for x in each.b_span))
    return f"a {a} with b {b}"


def _column_spans(steps: str, regions: list[Region]) -> list[tuple[int, int]]:
    """The columns of the first alignment that each region covers."""
    column = consumed = 0
    bounds = []
    for region in regions:
        for letters in (region.a_start + region.b_start, region.a_stop + region.b_stop):
            while consumed < letters:
                consumed += 2 if steps[column] == "M" else 1
                column += 1
            bounds.append(column)
    return list(zip(bounds[::2], bounds[1::2], strict=True))


def examples(region: Region, most: int) -> list[Marked]:
    """A few alternatives that differ widely, in order."""
    ties = ties_of(region)
    return compared(region, [Alignment(ties.pair, ties.total, x, 0) for x in varied(ties, most)])


def compared(region: Region, shown: list[Alignment]) -> list[Marked]:
    origin = region.a_start, region.b_start
    return [Marked(each, origin, changed=changed_columns(each, shown[0])) for each in shown]


def require_memory(regions: list[Region], most: int | None) -> None:
    """A whole view is held before it is shown, and a limit can ask for any number of lines."""
    if not regions or most is None or most <= USUAL_ALTERNATIVES:
        return
    needed = 0
    for region in regions:
        letters = region.a_stop - region.a_start + region.b_stop - region.b_start
        needed += min(most, region.count) * (_BYTES_PER_ALTERNATIVE + letters * _BYTES_PER_LETTER)
    ties_of(whole_of(regions[0])).dag.limits.require_memory(
        needed, f"Showing {most:,} alternatives (--limit)"
    )
