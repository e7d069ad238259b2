"""Finds the terminal's view for each kind of result."""

from rich.console import Console, ConsoleOptions, RenderableType, RenderResult

from coalign._display.terminal import theme
from coalign._display.terminal.alignments import AlignmentView
from coalign._display.terminal.preview import Preview
from coalign._display.terminal.regions import RegionView
from coalign._display.terminal.table import TableView
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of
from coalign._results.listed import AlignmentSlice
from coalign._results.regions import Region
from coalign._results.result import Result
from coalign._results.table import Table
from coalign._scoring.numbers import show


class _UnderScoring:
    """A view that a command would put under a result's headline."""

    def __init__(self, label: str, view: RenderableType) -> None:
        self._label, self._view = label, view

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield from (theme.scoring(self._label, options), self._view)


def view_of(result: object) -> RenderableType:
    if isinstance(result, Alignment):
        view = AlignmentView(result, title=f"score {show(result.exact_score)}")
        return _UnderScoring(pair_of(result).scores.label, view)
    if isinstance(result, Region):
        return RegionView(result)
    if isinstance(result, Table):
        return _UnderScoring(pair_of(result).scores.label, TableView(result))
    assert isinstance(result, Result | AlignmentSlice)
    return Preview(result)
