"""The commands that explain the ties: regions, stats, table, graph and plot."""

import os
from collections.abc import Callable
from typing import Any

import click

from coalign._cli import options
from coalign._cli.completion import files
from coalign._cli.request import Request
from coalign._engine.encode.pair import Pair
from coalign._io import summaries
from coalign._io.graphs import GRAPH_FORMATS, write_graph
from coalign._io.tables import TABLE_FORMATS, table_lines
from coalign._queries.regions import check_number
from coalign._queries.statistics import STATS, named
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._results.regions import Region
from coalign._results.table import Table

_PICTURE_FORMATS = ("png", "svg", "pdf")
_SCORE_TABLE_FORMATS = ("pretty", *_PICTURE_FORMATS)
_STATS_FORMATS = ("pretty", *TABLE_FORMATS, "html")
_REGIONS_FORMATS = ("pretty", *TABLE_FORMATS, "bed", "html")
_POSITIVE = click.IntRange(1, 10**9)


@options.command(
    "regions",
    options.FILTERED_PAIR,
    "a.fa b.fa --scoring blastn",
    "a.fa b.fa --region 3",
    "a.fa b.fa -o ties.html",
)
@click.option("--region", type=_POSITIVE, metavar="NUMBER", help="Show one region, unfolded.")
@click.option(
    "--limit", type=_POSITIVE, metavar="N", help="Alternatives for each region.  [default: a few]"
)
@click.option("--all", "everything", is_flag=True, help="Show every region, however many.")
@options.format_of(_REGIONS_FORMATS)
@options.output
@options.width
def regions(region: int | None, limit: int | None, everything: bool, **shared: Any) -> None:
    """Show where the ties are, and the alternatives in each place.

    Of more than 20 regions it lists the largest, unless --all or --limit is given.
    """
    if everything and region is not None:
        raise options.contradiction("--all", "--region")
    request = Request(shared)
    format = request.format(_REGIONS_FORMATS)
    if format == "pretty":
        _show_regions(request, region, limit, everything)
        return
    if format == "html":
        request.write([_regions_page(request.align(), region, limit, everything)])
        return
    if everything:
        request.terminal.note(f"--all has no effect on {format}, which has every region.")
    if limit is not None:
        raise click.UsageError(f"--limit is for alternatives, and {format} lists none. Drop it.")
    result = request.align()
    if region is None:
        rows = summaries.region_rows(result, enumerate(filter(None, result.regions()), 1))
    else:
        rows = summaries.region_rows(result, [(region, _numbered(result, region))])
    if format == "bed":
        request.write(map(summaries.bed_line, rows))
    else:
        request.write(table_lines(summaries.REGION_COLUMNS, rows, format))


def _numbered(result: Alignments, number: int) -> Region:
    return result.regions()[check_number(ties_of(result), number)]


def _show_regions(
    request: Request, region: int | None, limit: int | None, everything: bool
) -> None:
    from coalign._display.terminal.regions import RegionsView, RegionView

    result = request.align()
    if region is None:
        request.show(RegionsView(result, limit, everything, request.as_diff))
    else:
        found = _numbered(result, region)
        request.show(RegionView(found, f"region {region}", limit, request.as_diff))


def _regions_page(
    result: Alignments, region: int | None, limit: int | None, everything: bool
) -> str:
    from coalign._display.html.page import region_page, result_page

    if region is None:
        return result_page(result, limit, everything)
    return region_page(_numbered(result, region), region, limit)


@options.command(
    "stats",
    options.FILTERED_PAIR,
    "a.fa b.fa --scoring blastn --add transitions,transversions",
    "a.fa b.fa --margin 4 -o stats.html",
)
@options.add("More statistics: transitions, transversions, start, stop, gaps_at:K or gaps_at:K-L.")
@options.margin
@options.format_of(_STATS_FORMATS)
@options.output
@options.width
def stats(additions: list[str], **shared: Any) -> None:
    """Show the range and the distribution of each statistic over all the ties."""
    request = Request(shared)
    request.statistics += (chosen := [named(name) for name in dict.fromkeys([*STATS, *additions])])
    format, result = request.format(_STATS_FORMATS), request.solve()
    if format == "pretty":
        from coalign._display.terminal.summaries import StatsView

        request.show(StatsView(result, chosen))
    elif format == "html":
        from coalign._display.html.statistics import stats_page

        request.write([stats_page(result, chosen)])
    else:
        columns = summaries.STATS_COLUMNS + ("margin",) * (request.job.margin is not None)
        request.write(table_lines(columns, summaries.stats_rows(result, chosen), format))


@options.command(
    "table",
    options.PAIR,
    "ATTAC AATTC",
    "GAAT GAT --gap-open -3 --gap-extend -1",
    "GCATGCG GATTACA -o table.svg",
)
@options.format_of(_SCORE_TABLE_FORMATS)
@options.output
@options.width
def table(**shared: Any) -> None:
    """Draw the table of scores, with every tying arrow."""
    request = Request(shared)
    format = request.format(_SCORE_TABLE_FORMATS)
    if format == "pretty":
        from coalign._display.terminal.table import print_table, require_small

        filled = _small_table(request, require_small)
        with request.output() as stream:
            print_table(request.console(stream), filled)
        return
    from coalign._display.plots import canvas
    from coalign._display.plots import table as figure

    if shared["output"] is None:
        raise click.UsageError(f"A picture needs a file. Add -o table.{format}.")
    axes = figure.plot(_small_table(request, figure.require_legible), canvas.off_screen)
    with request.output() as stream:
        canvas.save(axes, stream.buffer, format)


def _small_table(request: Request, require_small: Callable[[Pair], None]) -> Table:
    strands = request.job.encode(*request.sequences())
    require_small(strands[0])
    filled = Table(request.job, strands)
    request.note_if_reversed(pair_of(filled).strand)
    return filled


@options.command(
    "graph", options.FILTERED_PAIR, "GAAT GGAT | dot -Tsvg > ties.svg", "a.fa b.fa -o ties.graphml"
)
@options.format_of(GRAPH_FORMATS)
@click.option(
    "--plain-ids", is_flag=True, help="Name nodes like n2_1, as GraphML's schema needs, not 2,1."
)
@options.output
def graph(plain_ids: bool, **shared: Any) -> None:
    """Write the graph that has one path for each alignment."""
    request = Request(shared)
    result = request.align()
    with request.output() as stream:
        write_graph(result, stream, request.format(GRAPH_FORMATS), plain_ids=plain_ids)


@options.command(
    "plot",
    options.FILTERED_PAIR,
    "GCATGCG GATTACA -o ties.png",
    "a.fa b.fa --region 3 -o 3.svg",
    "a.faa b.faa --scoring blastp --margin 16 -o losses.png",
)
@options.margin
@click.option(
    "--region", type=_POSITIVE, metavar="NUMBER", help="Zoom to a region, as regions numbers them."
)
@options.format_of(_PICTURE_FORMATS)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    shell_complete=files,
    required=True,
    help="The picture to write.",
)
def plot(region: int | None, **shared: Any) -> None:
    """Draw the ties as a PNG, SVG or PDF picture.

    With --margin, shade each pair by the least that an alignment with it loses.
    """
    from coalign._display.plots import canvas
    from coalign._display.plots.figures import figure_of

    request = Request(shared)
    format = shared["format"] or os.path.splitext(shared["output"])[1][1:].lower()
    if format not in _PICTURE_FORMATS:
        raise click.UsageError("End the name of FILE in .png, .svg or .pdf, or give --format.")
    if region is not None and request.job.margin is not None:
        raise click.UsageError(
            "Regions belong to the exact ties, and a margin joins them up. "
            "Leave out --region or --margin."
        )
    axes = figure_of(request.solve(), canvas.off_screen, region)
    with request.output() as stream:
        canvas.save(axes, stream.buffer, format)


COMMANDS = [regions, stats, table, graph, plot]
