"""The range of each statistic, and which tie-break rules agree."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from coalign._digits import abbreviate
from coalign._display.model.statistics import LEGEND, TOO_MANY, Spread, remark_for, spreads
from coalign._display.model.wording import MOST_DIGITS
from coalign._display.terminal import theme
from coalign._display.terminal.alignments import LONG, AlignmentView, folded
from coalign._display.terminal.ranges import range_table
from coalign._queries.picking import RULES
from coalign._queries.statistics import Named
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show


class StatsView:
    def __init__(self, result: Result, stats: Sequence[Named]) -> None:
        self._result, self._stats = result, stats

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        result, room = self._result, options.max_width
        found = spreads(result, self._stats, room - len("100.00% [] 100.00%"))
        yield theme.headline(result, options)
        if not found:
            return
        rows = [["statistic", "least", "greatest"], *([x.name, x.least, x.greatest] for x in found)]
        yield from (Text(), *range_table(rows, [x.varies for x in found], room, remark_for(result)))
        if varying := [each for each in found if each.varies]:
            yield from (Text(), Text(LEGEND, theme.FAINT), *_histograms(varying, options))
        if isinstance(result, NearOptimal):
            yield from ("", _counts_table(result))


def _histograms(varying: list[Spread], options: ConsoleOptions) -> Iterator[Text]:
    """A line for each or, on a narrow screen, two."""
    name_width, digits = max(len(x.name) for x in varying), max(len(x.least) for x in varying)
    widest = max(len(x.shares) + len(x.greatest) + 3 for x in varying)
    for each in varying:
        bars, k = each.bars if each.shares else "", each.marked
        drawn = f"{bars[:k]}[{bars[k]}]{bars[k + 1 :]}" if bars else TOO_MANY
        line = Text.assemble((theme.symbols(drawn, options), theme.ACCENT), f" {each.greatest}")
        if name_width + digits + widest + len("     default 100.00%") <= options.max_width:
            line.pad_right(widest - len(line))
            start = f"{each.name:<{name_width}}  {each.least:>{digits}} "
            yield Text.assemble(start, line, (f"  default {each.default}", theme.FAINT))
        else:
            yield Text.assemble(
                each.name, (f", default {each.default}\n", theme.FAINT), f"{each.least} ", line
            )


def _counts_table(result: NearOptimal) -> Table:
    table = Table(box=None, pad_edge=False, header_style=theme.FAINT)
    for header in ("score", "alignments"):
        table.add_column(header, justify="right", overflow="fold")
    for score, count in ties_of(result).counts.items():
        table.add_row(show(score), abbreviate(count, MOST_DIGITS))
    return table


def picks_by_alignment(result: Alignments) -> dict[Alignment, list[str]]:
    """Each alignment that some rule picks, with those rules."""
    rules: defaultdict[Alignment, list[str]] = defaultdict(list)
    for rule in RULES:
        rules[result.pick(rule)].append(rule)
    return rules


class RulesView:
    def __init__(self, result: Alignments, as_diff: bool = False) -> None:
        self._result, self._rules, self._as_diff = result, picks_by_alignment(result), as_diff

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield theme.headline(self._result, options)
        first = next(iter(self._rules))
        views = [
            AlignmentView(alignment, first, ", ".join(rules), as_diff=self._as_diff)
            for alignment, rules in self._rules.items()
        ]
        is_folded = len(views) > 1 and first.length > LONG and not self._as_diff
        for view in folded(views) if is_folded else views:
            yield from ("", view)
        if is_folded:
            yield Text("\n--rule RULE shows one of them whole.", theme.FAINT)
