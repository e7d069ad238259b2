"""A whole page to share. It is the notebook's view, with more room."""

import sys

from coalign._display.html import markup
from coalign._display.html.alignments import result_html
from coalign._display.html.regions import Room, region_html
from coalign._display.model.folding import WIDTH
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.regions import Region

_USUAL = Room(lines=400, characters=3_000_000, scrolls=False)
_UNLIMITED = Room(lines=sys.maxsize, characters=sys.maxsize, scrolls=False)
_BYTES_PER_LETTER = 700  # on show, where regions are dense


def result_page(result: Alignments, alternatives: int | None, everything: bool = False) -> str:
    room = (_UNLIMITED if everything else _USUAL)._replace(alternatives=alternatives)
    letters = min(len(result.a) + len(result.b), 2 * room.lines * WIDTH)
    ties_of(result).dag.limits.require_memory(letters * _BYTES_PER_LETTER, "The page")
    title = "Ties of {} and {}".format(*pair_of(result).names)
    return markup.page(title, result_html(result, room))


def region_page(region: Region, number: int, alternatives: int | None) -> str:
    title = "Region {} of {} and {}".format(number, *pair_of(region).names)
    room = _USUAL._replace(alternatives=alternatives)
    return markup.page(title, region_html(region, f"region {number}", room))
