"""Shows where the ties are: the count as a product, a map, and each region's alternatives."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import abbreviate, counted
from coalign._display import theme
from coalign._display.alignments import changed_columns, overhangs, wrapped
from coalign._display.columns import Columns
from coalign._engine.rows import inner_columns
from coalign._results.alignments import Alignments
from coalign._results.regions import Region

_NEWLINE = Segment.line()
_BARS = " ▁▂▃▄▅▆▇█"
_LONGEST_PRODUCT = 12  # factors, beyond which equal ones become powers
_CONTEXT, _TOKEN_CONTEXT = 6, 12  # columns of the screen, on each side
_USUAL_ALTERNATIVES, _STACKED_ALTERNATIVES = 8, 3
_BYTES_PER_ALTERNATIVE, _BYTES_PER_LETTER = 3000, 150


class RegionsView:
    """Every region of a result. `most` is how many alternatives to show; by default, what fits."""

    def __init__(self, result: Alignments, most: int | None = None) -> None:
        self._result, self._most = result, most

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        result, regions = self._result, self._result.regions()
        _require_memory(regions, self._most)
        headline, product = theme.headline(result, options), _product(regions)
        if len(regions) > 1 and len(headline.split()[-1]) + len(product) > options.max_width:
            headline, product = headline + "\n", product.lstrip()
        yield headline.append(theme.symbols(product, options))
        yield _NEWLINE
        steps = result[0].steps
        spans = _spans(steps, regions)
        # An overhang is shown only as far as it is part of a region.
        inner = inner_columns(steps, result._pair)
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
            yield from _map(regions, len(result.a), options)
        edges = [0, *chain.from_iterable(spans), len(columns)]
        shared = [columns[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
        label_width = max((len(label) for r in regions for label in _positions(r)), default=0)
        for k, stretch in enumerate(shared):
            if not short and len(stretch):
                fold = f"{'⋮':>3} {counted(len(stretch), 'shared column')}"
                yield Text(theme.symbols(fold, options), theme.FAINT)
            elif k < len(regions) and (short or k):
                yield _NEWLINE
            if k < len(regions):
                block = _Block(regions[k], stretch, shared[k + 1], label_width, options)
                yield from block.render(f"region {k + 1}", self._most)
        if regions and not short:
            yield Text(
                "\n--region NUMBER shows one in full, and --limit N more of each.", theme.FAINT
            )


class RegionView:
    """One region, with its alternatives in order and in full."""

    def __init__(self, region: Region, name: str = "region", most: int | None = None) -> None:
        self._region, self._name, self._most = region, name, most or _USUAL_ALTERNATIVES

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        region, first = self._region, None
        _require_memory([region], self._most)
        name = " · ".join([self._name, *_positions(region)])
        name += " · b reversed" * (region._pair.strand == "-")
        yield theme.scoring(region._pair.scores.label, options)
        yield _title(name, region, min(self._most, region.count), options)
        for alternative in islice(region, self._most):
            yield _NEWLINE
            changed, origin = changed_columns(alternative, first), (region.a_start, region.b_start)
            yield from wrapped(Columns.of(alternative, options), options, changed, origin)
            first = first or alternative


class _Block:
    """A region's alternatives between its shared context: side by side, or else stacked."""

    def __init__(
        self,
        region: Region,
        left: Columns,
        right: Columns,
        label_width: int,
        options: ConsoleOptions,
    ) -> None:
        context = _TOKEN_CONTEXT if left.separator else _CONTEXT
        self._region, self._options = region, options
        self._left, self._right = left.tail(context), right[: right.fitting(context)]
        self._labels = [f"  {label:<{label_width}}  " for label in _positions(region)]
        self._indent = " " * (context - self._left.width)
        self._room = options.max_width - len(self._labels[0]) - 2 * context - 6

    def render(self, name: str, most: int | None) -> RenderResult:
        options, region = self._options, self._region
        shown = self._varied(most or _USUAL_ALTERNATIVES)
        if most is None:
            across = (self._room + 3) // (max(each.width for each in shown) + 3)
            shown = self._varied(min(len(shown), across if across > 1 else _STACKED_ALTERNATIVES))
        yield _title(name, region, len(shown), options)
        if max(max(each.widths) for each in shown) > self._room // 2:
            for each in shown:
                yield from wrapped(each, options, origin=(region.a_start, region.b_start))
            return
        across = max(1, (self._room + 3) // (max(each.width for each in shown) + 3))
        for start in range(0, len(shown), across):
            if start:
                yield _NEWLINE
            for row in (0, 1):
                yield from self._line(shown[start : start + across], row)

    def _varied(self, most: int) -> list[Columns]:
        return [Columns.of(each, self._options) for each in self._region._varied(most)]

    def _line(self, alternatives: list[Columns], row: int) -> Iterator[Segment]:
        yield Segment(self._labels[row] + self._indent)
        yield from self._left.segments(row, base=theme.FAINT)
        for k, columns in enumerate(alternatives):
            yield Segment(theme.symbols(" │ " if k else " [ ", self._options), theme.ACCENT)
            if columns.width <= self._room:
                yield from columns.segments(row)
                continue
            fold = theme.symbols(" …{:,} columns… ", self._options)
            half = (self._room - len(fold.format(len(columns)))) // 2
            head, tail = columns[: columns.fitting(half)], columns.tail(half)
            yield from head.segments(row)
            yield Segment(fold.format(len(columns) - len(head) - len(tail)), theme.FAINT)
            yield from tail.segments(row)
        yield Segment(" ] " if len(self._right) else " ]", theme.ACCENT)
        yield from self._right.segments(row, base=theme.FAINT)
        yield _NEWLINE


def _require_memory(regions: list[Region], most: int | None) -> None:
    """rich holds a whole view before it prints, and a limit can ask for any number of lines."""
    if not regions or most is None or most <= _USUAL_ALTERNATIVES:
        return
    needed = 0
    for region in regions:
        letters = region.a_stop - region.a_start + region.b_stop - region.b_start
        needed += min(most, region.count) * (_BYTES_PER_ALTERNATIVE + letters * _BYTES_PER_LETTER)
    regions[0]._dag.limits.require_memory(needed, f"Showing {most:,} alternatives (--limit)")


def _title(name: str, region: Region, shown: int, options: ConsoleOptions) -> Text:
    more = f": {shown} shown, {abbreviate(region.count - shown)} more" * (shown < region.count)
    return Text.assemble(
        (theme.symbols(name, options), theme.ACCENT),
        theme.symbols(f" · {counted(region.count, 'alternative')}", options),
        (more, theme.FAINT),
    )


def _positions(region: Region) -> list[str]:
    spans = {"a": (region.a_start + 1, region.a_stop), "b": (region.b_start + 1, region.b_stop)}
    return [f"{row} {first}{f'-{last}' * (first < last)}" for row, (first, last) in spans.items()]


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


def _spans(steps: str, regions: list[Region]) -> list[tuple[int, int]]:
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
    margin = len(str(max(origin[row] + columns.letters(row) for row in (0, 1)))) + 3
    line = ""
    for number, (start, stop) in enumerate(spans, 1):
        width, label = columns[start:stop].width, str(number)
        if width >= len(label) + 2:
            label = f"╰{label.center(width - 2, '─')}╯"
        else:
            label = f"{label}╯"[:width] if len(label) <= width else "^" * width
        line = line.ljust(margin + columns[:stop].width - width) + label
    return Text(theme.symbols(line, options), theme.ACCENT)


def _map(regions: list[Region], length: int, options: ConsoleOptions) -> RenderResult:
    """A bar for each stretch of a, as tall as the logarithm of the ties that it holds."""
    width = max(1, min(length, options.max_width - len(str(length)) - 7))
    digits = [0.0] * width
    for region in regions:
        first, last = (place * width // length for place in (region.a_start, region.a_stop - 1))
        for k in range(first, last + 1):
            digits[k] += math.log(region.count) / (last - first + 1)
    bars = "".join(_BARS[math.ceil(8 * (each / max(digits)))] for each in digits)
    yield Text("where the ties lie along a", theme.FAINT)
    yield Text.assemble(
        (theme.symbols("a 1 │", options), theme.FAINT),
        (theme.symbols(bars, options), theme.ACCENT),
        (theme.symbols(f"│ {length}\n", options), theme.FAINT),
    )
