"""A result as its first alignment with the regions marked, one alignment, and a slice."""

from collections import deque
from itertools import chain, compress, islice

from coalign._digits import abbreviate, counted
from coalign._display.html import headers, markup
from coalign._display.html.lines import folded
from coalign._display.html.overview import overview
from coalign._display.html.regions import NOTEBOOK, Room, in_regions, openable, require_view_memory
from coalign._display.model import folding
from coalign._display.model.columns import Marked, changed_columns, inner_range
from coalign._display.model.regions import largest_first, with_regions
from coalign._display.model.wording import overhangs, statistics
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, rank_of
from coalign._results.listed import AlignmentSlice
from coalign._scoring.numbers import show

_OVERVIEW_FROM = 300  # columns
_OF_A_SLICE, _LINES_OF_THE_OTHERS = 5, 4


def result_html(result: Alignments, room: Room = NOTEBOOK) -> str:
    if not result:
        return headers.headline(result)
    require_view_memory(result)
    first, regions = result[0], result.regions()
    marked, among = with_regions(first, regions)
    numbered, spans = list(enumerate(regions, 1)), marked.regions
    places = (spans[number - 1][0] for number, _ in largest_first(numbered))
    windows = folding.windows(
        first, among, chain(places, folding.differences(first, among)), room.lines
    )
    in_sight = [
        (number, region)
        for (number, region), (start, stop) in zip(numbered, spans, strict=True)
        if any(start < window.stop and window.start < stop for window in windows)
    ]
    opened = openable(in_sight, room)
    waiting = deque(sorted(opened))

    def regions_begun(stop: int) -> str:
        begun = []
        while waiting and spans[waiting[0] - 1][0] < stop:
            begun.append(opened[waiting.popleft()])
        return f"<div>{''.join(begun)}</div>" if begun else ""

    parts = [
        headers.headline(result, in_regions(len(regions))),
        overview(first, numbered) if len(among) > _OVERVIEW_FROM else "",
        markup.facts("first alignment" if regions else "", *statistics(first)),
        overhang_note(first, among),
        markup.box(
            folded(marked, among, windows, regions_begun),
            room.scrolls,
        ),
        fold_note(
            among, windows, "result[0]", "the largest regions" if regions else "any differences"
        ),
    ]
    if closed := next((n for n, _ in largest_first(numbered) if n not in opened), None):
        way = f".regions()[{closed - 1}]" if room.scrolls else f"--region {closed} or --all"
        parts.append(
            markup.note(
                f"{len(opened):,} of {len(regions):,} regions open here. "
                f"The largest of the others is region {closed}: see {markup.code(way)}."
            )
        )
    return "".join(parts)


def alignment_html(alignment: Alignment) -> str:
    score = f"score <b>{show(alignment.exact_score)}</b>"
    among = inner_range(alignment)
    windows = folding.windows(
        alignment, among, folding.differences(alignment, among), NOTEBOOK.lines
    )
    return (
        headers.header(pair_of(alignment), score, *statistics(alignment))
        + overhang_note(alignment, among)
        + markup.box(folded(Marked(alignment), among, windows))
        + fold_note(among, windows, "alignment", "any differences")
    )


def slice_html(alignments: AlignmentSlice) -> str:
    """The first, and the others only where they differ from it."""
    require_view_memory(alignments)
    shown, parts = list(islice(alignments, _OF_A_SLICE)), []
    changes = [changed_columns(each, shown[0]) for each in shown]
    for each, changed in zip(shown, changes, strict=True):
        among = inner_range(each)
        if each is shown[0]:
            places = iter(sorted(flags.index(True) for flags in changes if flags))
        else:
            places = compress(range(len(changed)), changed)
        windows = folding.windows(each, among, places, _LINES_OF_THE_OTHERS)
        index, score = abbreviate(rank_of(each), 40), show(each.exact_score)
        title = markup.facts(f"<b>index {index}</b>", f"score {score}", *statistics(each))
        parts += [
            f'<div class="ca-line">{title}</div>',
            overhang_note(each, among),
            folded(Marked(each, changed=changed), among, windows),
        ]
    remark = "^ differs from the first. " * (len(shown) > 1)
    if more := alignments.count - len(shown):
        remark += f"{len(shown)} shown, {abbreviate(more)} more. "
    remark += "Index the slice to see one by itself." * bool(shown)
    title = f"<b>a slice of {counted(alignments.count, 'alignment')}</b>"
    return (
        headers.header(pair_of(alignments), title)
        + markup.box("".join(parts))
        + markup.note(remark)
    )


def overhang_note(alignment: Alignment, among: range) -> str:
    return markup.note(overhangs(alignment, among))


def fold_note(among: range, windows: list[range], source: str, chosen: str) -> str:
    """`source` is the Python that gives the alignment, and `chosen` what the windows are for."""
    shown = sum(map(len, windows))
    if shown == len(among):
        return ""
    return markup.note(
        f"{shown:,} of {len(among):,} columns are shown, around {chosen}. "
        f"{markup.code(f'print({source})')} or {markup.code('coalign pick')} gives them all."
    )
