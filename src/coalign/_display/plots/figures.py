"""Finds the plot for each kind of result."""

from matplotlib.axes import Axes

from coalign._display.plots import losses, table, ties
from coalign._display.plots.canvas import Canvas
from coalign._queries.picking import require_any
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._results.table import Table


def figure_of(result: object, canvas: Canvas, region: object = None) -> Axes:
    if isinstance(result, Result) and not ties_of(result).has_nothing_in_common:
        require_any(ties_of(result))
    if isinstance(result, Alignments):
        return ties.plot(result, canvas, region)
    if isinstance(result, NearOptimal):
        return losses.plot(result, canvas)
    assert isinstance(result, Table)
    return table.plot(result, canvas)
