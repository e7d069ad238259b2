"""A result's regions at a glance: where they lie, and which are the largest."""

from rich.console import ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model import tracks
from coalign._display.model.regions import largest_first
from coalign._display.model.wording import span
from coalign._display.terminal import theme
from coalign._results.alignments import Alignments
from coalign._results.regions import Region

_NARROW = 50


def overview(result: Alignments, most: int, options: ConsoleOptions) -> RenderResult:
    """The map, and a row for each of the `most` regions with the most alternatives."""
    regions = result.regions()
    yield from map_of(regions, len(result.a), options)
    largest = largest_first(enumerate(regions, 1))[:most]
    if len(largest) < len(regions):
        yield Text(f"the {most} largest of {counted(len(regions), 'region')}", theme.STRONG)
    # The numbers need all of a narrow screen.
    padding = 0, int(options.max_width >= _NARROW), 0, 1
    table = Table(box=None, padding=padding, pad_edge=False, header_style=theme.FAINT)
    for header in ("#" if options.max_width < _NARROW else "region", "a", "b", "alternatives"):
        table.add_column(header, justify="right", overflow="fold")
    for number, region in largest:
        places = span(region.a_start, region.a_stop), span(region.b_start, region.b_stop)
        count = abbreviate(region.count, 9).removeprefix("about ")
        table.add_row(Text(str(number), theme.ACCENT), *places, count)
    yield table


def map_of(regions: list[Region], length: int, options: ConsoleOptions) -> RenderResult:
    """A bar for each stretch of a, as tall as the logarithm of the ties that it holds."""
    width = max(1, min(length, options.max_width - len(str(length)) - 7))
    bars = tracks.bars(tracks.tie_digits(regions, tracks.Axis(0, length, width)))
    yield Text("where the ties lie along a", theme.FAINT)
    yield Text.assemble(
        (theme.symbols("a 1 │", options), theme.FAINT),
        (theme.symbols(bars, options), theme.ACCENT),
        (theme.symbols(f"│ {length}\n", options), theme.FAINT),
    )
