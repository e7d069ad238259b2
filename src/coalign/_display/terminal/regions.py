"""Shows where the ties are: the count as a product, a map, and each region's alternatives."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display.model.columns import Columns, Marked
from coalign._display.model.folding import differing
from coalign._display.model.regions import (
    USUAL_ALTERNATIVES,
    compared,
    examples,
    has_loose_ends,
    require_memory,
    where,
    with_regions,
)
from coalign._display.model.wording import overhangs, positions
from coalign._display.terminal import theme
from coalign._display.terminal.diff import diff
from coalign._display.terminal.lines import columns_of, segments, wrapped
from coalign._display.terminal.overview import map_of, overview
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of
from coalign._results.regions import Region

_NEWLINE = Segment.line()
_MOST_IN_FULL, _LARGEST = 20, 10  # regions: above the first, only the largest are listed
_LONGEST_PRODUCT = 12  # factors, beyond which equal ones become powers
_CONTEXT, _TOKEN_CONTEXT = 6, 12  # columns of the screen, on each side
_NARROW = 60  # a screen on which the context is halved
_STACKED_ALTERNATIVES = 3


@dataclass(frozen=True)
class RegionsView:
    """Every region of a result or, if there are many and no more is asked for, the largest."""

    result: Alignments
    most: int | None = None  # alternatives for each region; by default, what fits
    everything: bool = False
    as_diff: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        if not self.result:
            yield theme.headline(self.result, options)
            return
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
        marked, _ = with_regions(self.result[0], regions)
        for k, stretch in enumerate(_between_regions(columns_of(marked, options))):
            if stretch:
                keep = [operation != "=" for operation in stretch.operations]
                keep[0] |= k > 0
                keep[-1] |= k < len(regions)
                if regions:
                    yield Text("in every tie", theme.STRONG)
                yield from diff(stretch, options, keep)
            if k < len(regions):
                shown = examples(regions[k], self.most or _STACKED_ALTERNATIVES)
                yield _title(f"region {k + 1}", regions[k], len(shown), options)
                yield from _in_turn(regions[k], shown, options, as_diff=True)

    def _rows(self, regions: list[Region], options: ConsoleOptions) -> RenderResult:
        marked, among = with_regions(self.result[0], regions)
        if left_out := overhangs(marked.alignment, among):
            yield Text(left_out, theme.FAINT)
        columns = columns_of(marked, options, among)
        short = columns.width + 2 * columns.digits + 4 <= options.max_width
        if short and max(columns.widths, default=0) <= options.max_width // 4:
            yield from wrapped(columns, options)
        elif regions:
            yield from map_of(regions, len(self.result.a), options)
        shared = _between_regions(columns)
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
        region, most = self.region, self.most or USUAL_ALTERNATIVES
        require_memory([region], most)
        name = " · ".join([self.name, *positions(region)])
        name += " · b reversed" * (pair_of(region).strand == "-")
        yield theme.scoring(pair_of(region).scores.label, options)
        yield _title(name, region, min(most, region.count), options)
        for number, each in enumerate(compared(region, list(islice(region, most))), 1):
            place = f": {where(each)}" if has_loose_ends(region) else ""
            yield Text(f"\nalternative {number}{place}", theme.FAINT)
            if not (columns := columns_of(each, options)):
                continue
            yield from (diff if self.as_diff else wrapped)(columns, options, [True] * len(columns))


def _between_regions(columns: Columns) -> list[Columns]:
    """What lies before, between and after them, even if that is nothing."""
    edges = (edge - columns.window.start for span in columns.marked.regions for edge in span)
    return list(columns.cut([*edges, len(columns)]))[::2]


def _in_turn(
    region: Region, shown: list[Marked], options: ConsoleOptions, as_diff: bool = False
) -> RenderResult:
    """Alternatives one under another, with what all of them share folded."""
    noun = "alternative" if len(shown) == region.count else "example"
    if has_loose_ends(region):
        for number, each in enumerate(shown, 1):
            yield Text(f"{noun} {number}: {where(each)}", theme.FAINT)
            if columns := columns_of(each, options):
                keep = [operation != "=" for operation in columns.operations]
                keep[0] = keep[-1] = True
                yield from (diff if as_diff else wrapped)(columns, options, keep)
        return
    for k, keep in enumerate(differing([each.alignment.steps for each in shown])):
        yield Text(f"{noun} {k + 1}", theme.FAINT)
        keep = keep if len(shown) > 1 else [True] * len(keep)  # One alone has nothing to share.
        yield from (diff if as_diff else wrapped)(columns_of(shown[k], options), options, keep)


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
        shown = examples(region, most or USUAL_ALTERNATIVES)
        if most is None and not has_loose_ends(region):
            across = self._across(shown)
            shown = examples(
                region, min(len(shown), across if across > 1 else _STACKED_ALTERNATIVES)
            )
        yield _title(name, region, len(shown), options)
        if has_loose_ends(region) or not (across := self._across(shown)):
            yield from _in_turn(region, shown, options)
            return
        for start in range(0, len(shown), across):
            if start:
                yield _NEWLINE
            group = [
                columns_of(replace(each, changed=()), options)
                for each in shown[start : start + across]
            ]
            for row in (0, 1):
                yield from self._line(group, row)

    def _across(self, alternatives: list[Marked]) -> int:
        """How many of them fit on a line."""
        widest = max(columns_of(each, self._options).width for each in alternatives)
        return max(0, (self._room + 3) // (widest + 3))

    def _line(self, alternatives: list[Columns], row: int) -> Iterator[Segment]:
        yield Segment(self._labels[row] + self._indent)
        yield from segments(self._left, row, theme.FAINT)
        for k, columns in enumerate(alternatives):
            yield Segment(theme.symbols(" │ " if k else " [ ", self._options), theme.ACCENT)
            yield from segments(columns, row)
        yield Segment(" ] " if len(self._right) else " ]", theme.ACCENT)
        yield from segments(self._right, row, theme.FAINT)
        yield _NEWLINE


def _title(name: str, region: Region, shown: int, options: ConsoleOptions) -> Text:
    more = f": {shown} shown, {abbreviate(region.count - shown)} more" * (shown < region.count)
    return Text.assemble(
        (theme.symbols(name, options), theme.ACCENT),
        theme.symbols(f" · {counted(region.count, 'alternative')}", options),
        (more, theme.FAINT),
    )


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
