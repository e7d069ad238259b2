"""Finds the terminal's view for each kind of result."""

from rich.console import RenderableType

from coalign._display.alignments import LoneAlignmentView
from coalign._display.preview import Preview
from coalign._display.regions import RegionView
from coalign._display.table import TableView
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._results.regions import Region
from coalign._results.slices import AlignmentSlice
from coalign._results.table import Table


def view_of(result: object) -> RenderableType:
    if isinstance(result, Alignment):
        return LoneAlignmentView(result)
    if isinstance(result, Region):
        return RegionView(result)
    if isinstance(result, Table):
        return TableView(result)
    assert isinstance(result, Alignments | NearOptimal | AlignmentSlice)
    return Preview(result)
