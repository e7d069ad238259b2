"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Iterable, Iterator

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from coalign._digits import counted
from coalign._display.model.wording import word_error_facts
from coalign._display.terminal import theme
from coalign._display.terminal.ranges import aligned_lines, range_table
from coalign._queries.printing import printable
from coalign._words.results import KINDS, UtteranceErrors, WordErrors


class WordErrorsView:
    def __init__(
        self, result: WordErrors, ids: Iterable[str], limit: int | None, scoring: str
    ) -> None:
        self._result, self._limit, self._scoring = result, limit, scoring
        named = zip(ids, result.utterances, strict=True)
        self._tied = [(id, each) for id, each in named if each.depends_on_tie]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield theme.scoring(self._scoring, options)
        yield from (self._headline(options), Text(), *self._totals(options.max_width), Text())
        if not self._tied:
            yield Text("No utterance's breakdown depends on the tie.")
            return
        tied, total = len(self._tied), counted(len(self._result.utterances), "utterance")
        yield Text(f"The breakdown depends on the tie in {tied:,} of {total}.")
        shown = self._tied[: self._limit]
        if shown:
            yield from (Text(), *_utterances(shown, options))
        if len(shown) < tied:
            yield Text(f"... and {tied - len(shown):,} more. --all shows them.", theme.FAINT)

    def _headline(self, options: ConsoleOptions) -> Text:
        rate, *facts = word_error_facts(self._result)
        headline = Text(theme.facts(rate, *facts, options=options))
        headline.stylize(theme.STRONG, 0, len(rate))
        return headline

    def _totals(self, room: int) -> Iterator[Text]:
        counts = [getattr(self._result, kind) for kind in KINDS]
        rows = [["", self._result.like, "least", "greatest"]]
        for kind, count in zip(KINDS, counts, strict=True):
            rows.append([kind, *(f"{n:,}" for n in (count.value, count.least, count.greatest))])
        return range_table(rows, [count.least != count.greatest for count in counts], room)


def _utterances(shown: list[tuple[str, UtteranceErrors]], options: ConsoleOptions) -> list[Text]:
    """A row for each or, where that is too wide, a short list."""
    rows = [["id", "words", *KINDS[1:]]]
    for id, each in shown:
        counts = (str(getattr(each, kind)) for kind in KINDS[1:])
        rows.append([theme.encodable(printable(id), options), f"{each.words:,}", *counts])
    header, *lines = aligned_lines(rows)
    if len(header) <= options.max_width:
        return [Text(header, theme.FAINT), Text("\n".join(lines))]
    lists = []
    for id, *cells in rows[1:]:
        named = (f"  {name:<14} {cell}" for name, cell in zip(rows[0][1:], cells, strict=True))
        lists += [Text(id, theme.STRONG), Text("\n".join(named))]
    return lists
