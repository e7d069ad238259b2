"""The range of each statistic, and which tie-break rules agree."""

from collections import defaultdict
from fractions import Fraction

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from coalign._digits import abbreviate
from coalign._display.model.wording import MOST_DIGITS
from coalign._display.terminal import theme
from coalign._display.terminal.alignments import LONG, AlignmentView, folded
from coalign._display.terminal.ranges import range_table
from coalign._queries.picking import RULES
from coalign._queries.statistics import STATS, Value
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.inside import ties_of
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show


class StatsView:
    def __init__(self, result: Result) -> None:
        self._result, self._bounds = result, {stat: result.bounds(stat) for stat in STATS}

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        result, rows = self._result, [["statistic", "least", "greatest"]]
        rows += [[stat, *map(_value, bounds)] for stat, bounds in self._bounds.items()]
        varies = [least != greatest for least, greatest in self._bounds.values()]
        remark = "varies" if isinstance(result, NearOptimal) else "depends on the tie"
        yield from (theme.headline(result, options), "")
        yield from range_table(rows, varies, options.max_width, remark)
        if isinstance(result, NearOptimal):
            yield from ("", _counts_table(result))


def _counts_table(result: NearOptimal) -> Table:
    table = Table(box=None, pad_edge=False, header_style=theme.FAINT)
    for header in ("score", "alignments"):
        table.add_column(header, justify="right", overflow="fold")
    for score, count in ties_of(result).counts.items():
        table.add_row(show(score), abbreviate(count, MOST_DIGITS))
    return table


def _value(value: Value) -> str:
    return f"{float(value):.2%}" if isinstance(value, Fraction) else str(value)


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
