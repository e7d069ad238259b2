"""Chooses the plot of a result, and names it: the grid, one region, or the overview."""

from matplotlib.axes import Axes

from coalign._arguments import integer
from coalign._digits import counted
from coalign._display.model.wording import how_many
from coalign._display.plots import grid, overview
from coalign._display.plots.axes import set_title
from coalign._display.plots.canvas import Canvas
from coalign._errors import InputError, quoted
from coalign._queries.regions import check_number
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.regions import Region
from coalign._scoring.numbers import show


def plot(result: Alignments, canvas: Canvas, region: object = None) -> Axes:
    if region is not None:
        return _plot_region(result, canvas, _number_of(result, region))
    headline = f"score {show(result.exact_score)}, {how_many(result)}"
    if result and max(len(result.a), len(result.b)) > grid.LARGEST_GRID:
        axes = canvas(11, 5.2)
        overview.draw(result, axes)
    else:
        axes = _square(canvas, max(len(result.a), len(result.b)))
        grid.draw_whole(result, axes)
    set_title(axes, result, headline, _remark(result))
    return axes


def _number_of(result: Alignments, region: object) -> int:
    if (number := integer(region)) is not None and not isinstance(region, bool):
        return number
    if isinstance(region, Region) and region in (regions := result.regions()):
        return regions.index(region) + 1
    raise InputError(
        f"region must be one of this result's regions() or its number, not {quoted(region)}."
    )


def _plot_region(result: Alignments, canvas: Canvas, number: int) -> Axes:
    region = result.regions()[check_number(ties_of(result), number)]
    axes = _square(canvas, max(region.a_stop - region.a_start, region.b_stop - region.b_start))
    grid.draw_region(result, axes, region, number)
    name = f"region {number:,} of {len(ties_of(result).dag.regions):,}"
    spans = _spans((region.a_start, region.a_stop), (region.b_start, region.b_stop))
    set_title(axes, result, f"{name}: {counted(region.count, 'alternative')}", spans)
    return axes


def _square(canvas: Canvas, letters: int) -> Axes:
    return canvas(6.5, 7) if letters <= 20 else canvas(8.5, 9)


def _spans(a: tuple[int, int], b: tuple[int, int]) -> str:
    return f"a {a[0] + 1:,}-{a[1]:,} with b {b[0] + 1:,}-{b[1]:,}"


def _remark(result: Alignments) -> str:
    """What the picture alone would leave a reader to guess."""
    if not result:
        return ""
    first, remarks = result[0], []
    if first.length < len(first.steps):
        if not first.length:
            return "nothing lies between the overhangs" + " of the first" * (result.count > 1)
        where = "the first aligns" if result.count > 1 else "it aligns"
        remarks.append(f"{where} {_spans(first.a_span, first.b_span)}, and the rest overhangs")
    if result.count == 1 and not (first.mismatches or first.gap_opens):
        remarks.append("the sequences are identical" if result.a == result.b else "no differences")
    return "; ".join(remarks)
