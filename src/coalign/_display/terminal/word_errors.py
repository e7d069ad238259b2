"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Iterable
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.style import Style
from rich.text import Text

from coalign._display.model.columns import Marked
from coalign._display.model.word_errors import KEY, Confusions, Report, aligned_words
from coalign._display.terminal import theme
from coalign._display.terminal.lines import columns_of, wrapped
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


class ConfusionsView:
    def __init__(self, result: WordErrors, most: int) -> None:
        self._found = Confusions(result, most)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        found = self._found
        rows = [[theme.encodable(cell, options) for cell in row] for row in found.rows]
        header, *lines = aligned_lines(rows, names=2)
        yield Text(f"\n{found.verdict}")
        if lines:
            yield Text(f"\n{header}", theme.FAINT)
        for line, remark in zip(lines, found.remarks, strict=True):
            yield Text.assemble(line, (f"  {remark}" * bool(remark), theme.ACCENT))
        if found.more:
            yield Text(f"... and {found.more:,} more. Raise --confusions to see them.", theme.FAINT)


@dataclass(frozen=True)
class _Words:
    marked: Marked

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield from wrapped(columns_of(self.marked, options), options)


def print_aligned_words(console: Console, result: WordErrors, ids: Iterable[str]) -> None:
    """Each utterance with errors, one at a time."""
    options = console.options
    if result.errors.value:
        console.print(Text(f"{KEY}\n", theme.FAINT))
    for id, each in zip(ids, result.utterances, strict=True):
        if each.errors.value:
            marked, facts = aligned_words(each)
            name = theme.encodable(printable(id), options)
            title = Text(theme.facts(name, *facts, options=options), theme.FAINT)
            title.stylize(theme.STRONG + Style(dim=False), 0, len(name))
            console.print(title, _Words(marked), Text(), sep="\n")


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
