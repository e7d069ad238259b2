"""Finds the view for each kind of result, for a terminal or a notebook."""

import io

from rich.console import RenderableType

from coalign._display.alignments import AlignmentView, Preview
from coalign._display.regions import RegionView
from coalign._display.table import TableView
from coalign._display.theme import file_console
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._results.regions import Region
from coalign._results.slices import AlignmentSlice
from coalign._results.table import Table
from coalign._scoring.numbers import show

_NOTEBOOK_WIDTH = 110
# No colours for the text or its background, so that the notebook's theme shows through.
_HTML = '<pre style="white-space:pre;overflow-x:auto;line-height:1.25">{code}</pre>'


def view_of(result: object) -> RenderableType:
    if isinstance(result, Alignment):
        return AlignmentView(result, title=f"score {show(result.exact_score)}")
    if isinstance(result, Region):
        return RegionView(result)
    if isinstance(result, Table):
        return TableView(result)
    assert isinstance(result, Alignments | NearOptimal | AlignmentSlice)
    return Preview(result)


def html_of(result: object) -> str:
    console = file_console(io.StringIO(), _NOTEBOOK_WIDTH)
    console.record = True
    console.print(view_of(result))
    return console.export_html(code_format=_HTML, inline_styles=True)
