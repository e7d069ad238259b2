"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Iterable

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from coalign._display.model.word_errors import Report
from coalign._display.terminal import theme
from coalign._display.terminal.ranges import aligned_lines, range_table
from coalign._queries.printing import printable
from coalign._words.results import WordErrors


class WordErrorsView:
    def __init__(
        self, result: WordErrors, ids: Iterable[str], limit: int | None, scoring: str
    ) -> None:
        self._report, self._scoring = Report(result, ids, limit), scoring

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        report = self._report
        headline = Text(theme.facts(*report.facts, options=options))
        headline.stylize(theme.STRONG, 0, len(report.facts[0]))
        yield from (theme.scoring(self._scoring, options), headline, Text())
        yield from range_table(report.totals, report.varies, options.max_width)
        yield from (Text(), Text(report.verdict))
        if len(report.utterances) > 1:
            yield from (Text(), *_utterances(report.utterances, options))
        if report.more:
            yield Text(f"... and {report.more:,} more. --all shows them.", theme.FAINT)


def _utterances(rows: list[list[str]], options: ConsoleOptions) -> list[Text]:
    """A row for each or, where that is too wide, a short list."""
    rows = [[theme.encodable(printable(id), options), *cells] for id, *cells in rows]
    header, *lines = aligned_lines(rows)
    if len(header) <= options.max_width:
        return [Text(header, theme.FAINT), Text("\n".join(lines))]
    lists = []
    for id, *cells in rows[1:]:
        named = (f"  {name:<14} {cell}" for name, cell in zip(rows[0][1:], cells, strict=True))
        lists += [Text(id, theme.STRONG), Text("\n".join(named))]
    return lists
