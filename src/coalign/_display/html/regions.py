"""A region's alternatives, alone or ready to open, and the list that `regions()` gives."""

from collections.abc import Sequence
from typing import NamedTuple

from coalign._digits import abbreviate, counted
from coalign._display.html import headers, markup
from coalign._display.html.lines import folded
from coalign._display.html.overview import overview
from coalign._display.model import folding
from coalign._display.model.columns import drawn_range
from coalign._display.model.regions import (
    Numbered,
    examples,
    has_loose_ends,
    largest_first,
    require_memory,
    where,
)
from coalign._display.model.wording import positions
from coalign._results.inside import pair_of, ties_of, whole_of
from coalign._results.listed import Listed
from coalign._results.regions import Region, RegionList

_USUAL_ALTERNATIVES, _LONG_ALTERNATIVES = 6, 3
_LONG_REGION = 200  # letters of a and b together
_LINES_OF_AN_ALTERNATIVE = 3
_MOST_FOLDED = 8
_BYTES_PER_LETTER = 24


class Room(NamedTuple):
    """How much a view may show."""

    lines: int  # of one alignment
    characters: int  # of HTML for the regions that open
    scrolls: bool
    alternatives: int | None = None  # of each region; by default, a few


NOTEBOOK = Room(lines=25, characters=120_000, scrolls=True)


def require_view_memory(result: Listed) -> None:
    """The text is bounded, but finding what to show reads whole alignments."""
    letters = len(pair_of(result).a) + len(pair_of(result).b)
    ties_of(result).dag.limits.require_memory(letters * _BYTES_PER_LETTER, "The view")


def region_html(region: Region, name: str = "region", room: Room = NOTEBOOK) -> str:
    require_view_memory(whole_of(region))
    many = f"<b>{counted(region.count, 'alternative')}</b>"
    header = headers.header(pair_of(whole_of(region)), f"<b>{name}</b>", *positions(region), many)
    lines = max(_LINES_OF_AN_ALTERNATIVE, room.lines // _USUAL_ALTERNATIVES)
    return header + markup.box(_alternatives(region, "region", room, lines), room.scrolls)


def regions_html(listed: RegionList) -> str:
    """The list may have been sorted or cut, and its regions keep their numbers."""
    if not (result := whole_of(listed)):
        return headers.headline(result)
    require_view_memory(result)
    numbers = {region: number for number, region in enumerate(result.regions(), 1)}
    regions, total = [(numbers[each], each) for each in dict.fromkeys(listed)], len(numbers)
    held = f"this list has {len(regions):,}" * (len(regions) != total)
    parts = [headers.headline(result, in_regions(total), held), overview(result[0], regions)]
    opened = openable(regions, NOTEBOOK, placed=True)
    items = "".join(opened[number] for number, _ in regions if number in opened)
    if items:
        parts.append(markup.box(f'<div class="ca-list ca-line">{items}</div>'))
    if left_out := len(regions) - len(opened):
        parts.append(
            markup.note(
                f"These are the {len(opened):,} largest. Index or slice the list to see the "
                f"other {left_out:,}: region 1 is {markup.code('regions()[0]')}."
            )
        )
    return "".join(parts)


def in_regions(total: int) -> str:
    return f"the ties lie in {counted(total, 'region')}" if total else "no ties"


def openable(regions: Sequence[Numbered], room: Room, placed: bool = False) -> dict[int, str]:
    """For each number, its region closed. The largest come first, until the room is used up."""
    require_memory([region for _, region in regions], room.alternatives)
    opened, used = {}, 0
    for number, region in largest_first(regions):
        place = " · ".join(positions(region))
        summary = f"<b>region {number}</b> · {counted(region.count, 'alternative')}"
        content = _alternatives(region, f"regions()[{number - 1}]", room, _LINES_OF_AN_ALTERNATIVE)
        if placed:
            opened[number] = markup.details(f"{summary} · {markup.faint(place)}", content)
        else:
            opened[number] = markup.details(summary, content)
        used += len(opened[number])
        if used > room.characters and room.alternatives is None:
            break
    return opened


def _alternatives(region: Region, source: str, room: Room, lines: int) -> str:
    """`source` is the Python that gives the region."""
    if not region:
        return ""
    require_memory([region], room.alternatives)
    long = region.a_stop - region.a_start + region.b_stop - region.b_start > _LONG_REGION
    shown = examples(
        region, room.alternatives or (_LONG_ALTERNATIVES if long else _USUAL_ALTERNATIVES)
    )
    parts, paths = [], [each.alignment.steps for each in shown]
    for marked, steps in zip(shown, paths, strict=True):
        among, place = drawn_range(marked.alignment), ""
        windows = [among]  # More than usual were asked for, and their memory has been allowed.
        if has_loose_ends(region):
            place = markup.note(where(marked))
            windows = (
                folding.windows(marked.alignment, among, [among.start], lines) if among else []
            )
        elif len(shown) <= _MOST_FOLDED:
            # No fold may hide the first column in which it differs from each of the others.
            partings = (folding.shared_start(steps, other) for other in paths if other != steps)
            windows = folding.windows(marked.alignment, among, partings, max(lines, len(shown) - 1))
        parts.append(f'<div class="ca-beside">{place}{folded(marked, among, windows)}</div>')
    remark = "^ differs from the first." * (len(shown) > 1)
    if more := region.count - len(shown):
        remark += f" {len(shown):,} shown, {abbreviate(more)} more: "
        remark += f"iterate over {markup.code(source)}"
        remark += "." if room.scrolls else f", or raise {markup.code('--limit')}."
    return "".join(parts) + markup.note(remark)
