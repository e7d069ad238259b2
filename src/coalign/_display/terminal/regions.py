"""Shows where the ties are: the count as a product, a map, and each region's alternatives."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model.folding import differing
from coalign._display.model.wording import span
from coalign._display.terminal import theme
from coalign._display.terminal.alignments import changed_columns, overhangs, wrapped
from coalign._display.terminal.diff import diff
from coalign._display.terminal.lines import Columns
from coalign._display.terminal.overview import map_of, overview
from coalign._queries.columns import inner_columns
from coalign._queries.regions import varied
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.inside import (
    pair_of,
    ties_of,
)
from coalign._results.regions import Region

_NEWLINE = Segment.line()
_MOST_IN_FULL, _LARGEST = 20, 10  # regions: above the first, only the largest are listed
_LONGEST_PRODUCT = 12  # factors, beyond which equal ones become powers
_CONTEXT, _TOKEN_CONTEXT = 6, 12  # columns of the screen, on each side
_NARROW = 60  # a screen on which the context is halved
_USUAL_ALTERNATIVES, _STACKED_ALTERNATIVES = 8, 3
_BYTES_PER_ALTERNATIVE, _BYTES_PER_LETTER = 3000, 150


@dataclass(frozen=True)
class RegionsView:
    """Every region of a result or, if there are many and no more is asked for, the largest."""

    result: Alignments
    most: int | None = None  # alternatives for each region; by default, what fits
    everything: bool = False
    as_diff: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        regions = self.result.regions()
        require_memory(regions, self.most)
        is_summary = len(regions) > _MOST_IN_FULL and not self.everything and self.most is None
        headline = theme.headline(self.result, options)
        product = f", in {len(regions):,} independent regions" if is_summary else _product(regions)
        if len(regions) > 1 and len(headline.split()[-1]) + len(product) > options.max_width:
            headline, product = headline + "\n", product.lstrip(", ")
        yield from (headline.append(theme.symbols(product, options)), _NEWLINE)
        if is_summary:
            yield from overview(self.result, _LARGEST, options)
            advice = (
                f"{len(regions) - _LARGEST:,} more. --all shows every region with its "
                "alternatives, --region NUMBER one in full, and --format tsv a row for each."
            )
            yield Text(f"\n{advice}", theme.FAINT)
        elif self.as_diff:
            yield from self._diff(regions, options)
        else:
            yield from self._rows(regions, options)

    def _diff(self, regions: list[Region], options: ConsoleOptions) -> RenderResult:
        """The whole diff, which forks at each region."""
        first = self.result[0]
        columns = Columns.of(first, options)
        edges = [0, *chain.from_iterable(column_spans(first.steps, regions)), len(columns)]
        origin = 0, 0
        for k, (start, stop) in enumerate(zip(edges[::2], edges[1::2], strict=True)):
            if stretch := columns[start:stop]:
                keep = [operation != "=" for operation in stretch.operations]
                keep[0] |= k > 0
                keep[-1] |= k < len(regions)
                if regions:
                    yield Text("in every tie", theme.STRONG)
                yield from diff(stretch, options, (), origin, keep)
            if k < len(regions):
                region = regions[k]
                shown = varied_of(region, self.most or _STACKED_ALTERNATIVES)
                yield _title(f"region {k + 1}", region, len(shown), options)
                yield from _in_turn(region, shown, options, as_diff=True)
                origin = region.a_stop, region.b_stop

    def _rows(self, regions: list[Region], options: ConsoleOptions) -> RenderResult:
        result = self.result
        steps = result[0].steps
        spans = column_spans(steps, regions)
        # An overhang is shown only as far as it is part of a region.
        inner = inner_columns(steps, pair_of(result))
        ends = [inner.start, inner.stop, *chain.from_iterable(spans)]
        first, last = min(ends), max(ends)
        if left_out := overhangs(steps, slice(first, last)):
            yield Text(left_out, theme.FAINT)
        columns = Columns.of(result[0], options)[first:last]
        spans = [(start - first, stop - first) for start, stop in spans]
        origin = steps.count("D", 0, first), steps.count("I", 0, first)
        short = columns.width + 2 * len(str(last)) + 4 <= options.max_width
        if short and max(columns.widths, default=0) <= options.max_width // 4:
            yield from wrapped(columns, options, origin=origin)
            if regions:
                yield _brackets(columns, spans, origin, options)
        elif regions:
            yield from map_of(regions, len(result.a), options)
        edges = [0, *chain.from_iterable(spans), len(columns)]
        shared = [columns[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
        label_width = max((len(label) for r in regions for label in positions(r)), default=0)
        for k, stretch in enumerate(shared):
            if not short and len(stretch):
                yield theme.fold(len(stretch), "shared column", options)
            elif k < len(regions) and (short or k):
                yield _NEWLINE
            if k < len(regions):
                block = _Block(regions[k], stretch, shared[k + 1], label_width, options)
                yield from block.render(f"region {k + 1}", self.most)
        if regions and not short:
            yield Text(
                "\n--region NUMBER shows one in full, and --limit N more of each.", theme.FAINT
            )


@dataclass(frozen=True)
class RegionView:
    """One region, with its alternatives in order and in full."""

    region: Region
    name: str = "region"
    most: int | None = None
    as_diff: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        region, most = self.region, self.most or _USUAL_ALTERNATIVES
        require_memory([region], most)
        name = " · ".join([self.name, *positions(region)])
        name += " · b reversed" * (pair_of(region).strand == "-")
        yield theme.scoring(pair_of(region).scores.label, options)
        yield _title(name, region, min(most, region.count), options)
        for number, alternative in enumerate(islice(region, most), 1):
            yield Text(f"\nalternative {number}", theme.FAINT)
            keep = [True] * len(alternative.steps)
            yield from _alternative(region, alternative, keep, options, self.as_diff)


def _in_turn(
    region: Region, shown: list[Alignment], options: ConsoleOptions, as_diff: bool = False
) -> RenderResult:
    """Alternatives one under another, with what all of them share folded."""
    noun = "alternative" if len(shown) == region.count else "example"
    for k, keep in enumerate(differing([each.steps for each in shown])):
        yield Text(f"{noun} {k + 1}", theme.FAINT)
        # One alone has nothing to share.
        keep = keep if len(shown) > 1 else [True] * len(keep)
        yield from _alternative(region, shown[k], keep, options, as_diff)


def _alternative(
    region: Region, alternative: Alignment, keep: list[bool], options: ConsoleOptions, as_diff: bool
) -> RenderResult:
    layout = diff if as_diff else wrapped
    changed, origin = changed_columns(alternative, region[0]), (region.a_start, region.b_start)
    return layout(Columns.of(alternative, options), options, changed, origin, keep)


class _Block:
    """A region's alternatives between its shared context, if they fit on a line."""

    def __init__(
        self,
        region: Region,
        left: Columns,
        right: Columns,
        label_width: int,
        options: ConsoleOptions,
    ) -> None:
        context = _TOKEN_CONTEXT if left.separator else _CONTEXT
        context //= 2 if options.max_width < _NARROW else 1
        self._region, self._options = region, options
        self._left, self._right = left.tail(context), right[: right.fitting(context)]
        self._labels = [f"  {label:<{label_width}}  " for label in positions(region)]
        self._indent = " " * (context - self._left.width)
        self._room = options.max_width - len(self._labels[0]) - 2 * context - 6

    def render(self, name: str, most: int | None) -> RenderResult:
        options, region = self._options, self._region
        shown = varied_of(region, most or _USUAL_ALTERNATIVES)
        if most is None:
            across = self._across(shown)
            shown = varied_of(
                region, min(len(shown), across if across > 1 else _STACKED_ALTERNATIVES)
            )
        yield _title(name, region, len(shown), options)
        if not (across := self._across(shown)):
            yield from _in_turn(region, shown, options)
            return
        for start in range(0, len(shown), across):
            if start:
                yield _NEWLINE
            group = [Columns.of(each, options) for each in shown[start : start + across]]
            for row in (0, 1):
                yield from self._line(group, row)

    def _across(self, alternatives: list[Alignment]) -> int:
        """How many of them fit on a line."""
        widest = max(Columns.of(each, self._options).width for each in alternatives)
        return max(0, (self._room + 3) // (widest + 3))

    def _line(self, alternatives: list[Columns], row: int) -> Iterator[Segment]:
        yield Segment(self._labels[row] + self._indent)
        yield from self._left.segments(row, base=theme.FAINT)
        for k, columns in enumerate(alternatives):
            yield Segment(theme.symbols(" │ " if k else " [ ", self._options), theme.ACCENT)
            yield from columns.segments(row)
        yield Segment(" ] " if len(self._right) else " ]", theme.ACCENT)
        yield from self._right.segments(row, base=theme.FAINT)
        yield _NEWLINE


def require_memory(regions: list[Region], most: int | None) -> None:
    """rich holds a whole view before it prints, and a limit can ask for any number of lines."""
    if not regions or most is None or most <= _USUAL_ALTERNATIVES:
        return
    needed = 0
    for region in regions:
        letters = region.a_stop - region.a_start + region.b_stop - region.b_start
        needed += min(most, region.count) * (_BYTES_PER_ALTERNATIVE + letters * _BYTES_PER_LETTER)
    ties_of(regions[0]).dag.limits.require_memory(
        needed, f"Showing {most:,} alternatives (--limit)"
    )


def _title(name: str, region: Region, shown: int, options: ConsoleOptions) -> Text:
    more = f": {shown} shown, {abbreviate(region.count - shown)} more" * (shown < region.count)
    return Text.assemble(
        (theme.symbols(name, options), theme.ACCENT),
        theme.symbols(f" · {counted(region.count, 'alternative')}", options),
        (more, theme.FAINT),
    )


def positions(region: Region) -> list[str]:
    return [f"a {span(region.a_start, region.a_stop)}", f"b {span(region.b_start, region.b_stop)}"]


def _product(regions: list[Region]) -> str:
    if len(regions) < 2:
        return ", in 1 region" if regions else ", with no ties"
    counts = [region.count for region in regions]
    powers = [(count, 1) for count in counts]
    if len(counts) > _LONGEST_PRODUCT:
        powers = sorted(Counter(counts).items())
    factors = (
        abbreviate(count, 9).removeprefix("about ") + f"^{power}" * (power > 1)
        for count, power in powers
    )
    return f" = {' × '.join(factors)}, in {len(regions):,} independent regions"


def column_spans(steps: str, regions: list[Region]) -> list[tuple[int, int]]:
    """The columns of the first alignment that each region covers."""
    column = consumed = 0
    bounds = []
    for region in regions:
        for letters in (region.a_start + region.b_start, region.a_stop + region.b_stop):
            while consumed < letters:
                consumed += 2 if steps[column] == "M" else 1
                column += 1
            bounds.append(column)
    return list(zip(bounds[::2], bounds[1::2], strict=True))


def _brackets(
    columns: Columns, spans: list[tuple[int, int]], origin: tuple[int, int], options: ConsoleOptions
) -> Text:
    margin = columns.position_digits(origin) + 3
    line = ""
    for number, (start, stop) in enumerate(spans, 1):
        width, label = columns[start:stop].width, str(number)
        if width >= len(label) + 2:
            label = f"╰{label.center(width - 2, '─')}╯"
        else:
            label = f"{label}╯"[:width] if len(label) <= width else "^" * width
        line = line.ljust(margin + columns[:stop].width - width) + label
    return Text(theme.symbols(line, options), theme.ACCENT)


def varied_of(region: Region, most: int) -> list[Alignment]:
    ties = ties_of(region)
    return [Alignment(ties.pair, ties.total, steps, 0) for steps in varied(ties, most)]
