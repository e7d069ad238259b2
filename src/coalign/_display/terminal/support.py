"""The first alignment, with a bar under each pair that is in doubt. The taller, the less sure."""

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from coalign._display.model.grades import grades_of
from coalign._display.terminal import theme
from coalign._display.terminal.alignments import AlignmentView
from coalign._results.inside import best_of, ties_of
from coalign._results.result import Result


class SupportView:
    def __init__(self, result: Result, as_diff: bool = False) -> None:
        self._result, self._as_diff = result, as_diff
        self._grades = grades_of(result) if result else None

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        result, grades = self._result, self._grades
        yield theme.headline(best_of(result), options)
        if grades is None:
            return
        yield from ("", AlignmentView(result[0], bars=grades.bars, as_diff=self._as_diff))
        legend = Table(box=None, pad_edge=False, header_style=theme.FAINT)
        for name in grades.header:
            legend.add_column(name, justify="right" if name == "pairs" else "left", overflow="fold")
        for bar, *cells in grades.legend:
            shown = Text(theme.symbols(bar.strip() or "none", options), theme.BAR_STYLES[bar])
            legend.add_row(shown, *cells)
        yield from ("", legend)
        if not ties_of(result).within:
            remark = "Agreement among ties is not evidence of being right."
            remark += " Try --margin." * (not ties_of(result).pair.scores.local)
            yield Text(f"\n{remark}", theme.FAINT)
