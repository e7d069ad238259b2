"""A whole page to share. It is the notebook's view, with more room."""

from coalign._display.html import markup
from coalign._display.html.alignments import result_html
from coalign._display.html.regions import PAGE, region_html
from coalign._results.alignments import Alignments
from coalign._results.regions import Region


def result_page(result: Alignments, alternatives: int | None) -> str:
    title = "Ties of {} and {}".format(*result._pair.names)
    return markup.page(title, result_html(result, PAGE._replace(alternatives=alternatives)))


def region_page(region: Region, number: int, alternatives: int | None) -> str:
    title = "Region {} of {} and {}".format(number, *region._pair.names)
    room = PAGE._replace(alternatives=alternatives)
    return markup.page(title, region_html(region, f"region {number}", room))
