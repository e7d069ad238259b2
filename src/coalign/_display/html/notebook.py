"""Finds the notebook's view for each kind of result."""

from coalign._display.html import markup
from coalign._display.html.alignments import alignment_html, result_html, slice_html
from coalign._display.html.near import near_html
from coalign._display.html.regions import region_html, regions_html
from coalign._display.html.table import table_html
from coalign._display.html.word_errors import utterance_html, word_errors_html
from coalign._errors import LimitError
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.listed import AlignmentSlice
from coalign._results.near import NearOptimal
from coalign._results.regions import Region, RegionList
from coalign._results.table import Table
from coalign._words.results import UtteranceErrors, WordErrors


def html_of(result: object) -> str:
    try:
        return markup.fragment(_content(result))
    except LimitError as error:  # Looking at a result should not end in a traceback.
        return markup.fragment(markup.facts("<b>Not drawn</b>", markup.text(str(error))))


def _content(result: object) -> str:
    match result:
        case Alignments():
            return result_html(result)
        case Alignment():
            return alignment_html(result)
        case AlignmentSlice():
            return slice_html(result)
        case Region():
            return region_html(result)
        case RegionList():
            return regions_html(result)
        case NearOptimal():
            return near_html(result)
        case Table():
            return table_html(result)
        case UtteranceErrors():
            return utterance_html(result)
    assert isinstance(result, WordErrors)
    return word_errors_html(result)
