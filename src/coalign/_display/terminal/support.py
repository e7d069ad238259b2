"""The first alignment, with a bar under each pair that is in doubt. The taller, the less sure."""

from collections import Counter
from fractions import Fraction

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from coalign._display.terminal import theme
from coalign._display.terminal.alignments import AlignmentView
from coalign._queries.robustness import losses_without
from coalign._results.inside import (
    best_of,
    ties_of,
)
from coalign._results.near import NearOptimal
from coalign._results.result import Result
from coalign._scoring.numbers import show

_Grades = dict[tuple[int, int], int]  # for each pair, a place in `theme.BARS`

_SURE = len(theme.BARS) - 1
_BY_SHARE = "up to 25%", "up to 50%", "up to 75%", "over 75%, not all", "all"


class SupportView:
    def __init__(self, result: Result, as_diff: bool = False) -> None:
        self._as_diff = as_diff
        self._ties = best_of(result)
        self._first = self._ties[0]
        self._labels: tuple[str, ...]
        if isinstance(result, NearOptimal):
            self._grades, self._labels = grades_by_loss(result)
            self._question, self._remark = "least loss without the pair", ""
        else:
            shares = result.support()
            self._grades = {pair: _grade_share(shares[pair]) for pair in self._first.pairs}
            self._labels, self._question = _BY_SHARE, "ties that have the pair"
            self._remark = "Agreement among ties is not evidence of being right. Try --margin."

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        bars = bars_of(self._first.steps, self._grades)
        yield from (theme.headline(self._ties, options), "")
        yield AlignmentView(self._first, bars=bars, as_diff=self._as_diff)
        yield from ("", self._legend(options))
        if self._remark:
            yield Text(f"\n{self._remark}", theme.FAINT)

    def _legend(self, options: ConsoleOptions) -> Table:
        table = Table(box=None, pad_edge=False, header_style=theme.FAINT)
        table.add_column("bar")
        table.add_column(self._question, overflow="fold")
        table.add_column("pairs", justify="right", overflow="fold")
        for grade, count in sorted(Counter(self._grades.values()).items()):
            bar = theme.BARS[grade]
            shown = Text(theme.symbols(bar.strip() or "none", options), theme.BAR_STYLES[bar])
            table.add_row(shown, self._labels[grade], f"{count:,}")
        return table


def bars_of(steps: str, grades: _Grades) -> str:
    """One of `theme.BARS` for each column."""
    each = iter(grades.values())
    return "".join(theme.BARS[next(each) if step == "M" else _SURE] for step in steps)


def _grade_share(share: Fraction) -> int:
    return _SURE if share == 1 else sum(4 * share > quarters for quarters in (1, 2, 3))


def grades_by_loss(result: NearOptimal) -> tuple[_Grades, tuple[str, ...]]:
    room = ties_of(result).margin
    limits = Fraction(0), room / 4, room / 2, room
    grades = {
        pair: _SURE if loss is None else sum(loss > limit for limit in limits)
        for pair, loss in losses_without(ties_of(result), result[0].pairs).items()
    }
    between = (f"up to {show(limit)}" for limit in limits[1:])
    return grades, ("0: a tie lacks it", *between, f"over {show(room)}")
