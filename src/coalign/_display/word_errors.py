"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Iterable, Iterator

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from coalign._digits import counted
from coalign._display import theme
from coalign._results.columns import printable, text_width
from coalign._words.results import KINDS, WordErrors


class WordErrorsView:
    def __init__(self, result: WordErrors, ids: Iterable[str], limit: int | None) -> None:
        self._result, self._limit = result, limit
        named = zip(ids, result.utterances, strict=True)
        self._tied = [(id, each) for id, each in named if each.depends_on_tie]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield from (self._headline(options), Text(), *self._totals(), Text())
        if not self._tied:
            yield Text("No utterance's breakdown depends on the tie.")
            return
        tied, total = len(self._tied), counted(len(self._result.utterances), "utterance")
        yield Text(f"The breakdown depends on the tie in {tied:,} of {total}.")
        shown = self._tied[: self._limit]
        if shown:
            rows = [["id", "words", *KINDS[1:]]]
            for id, each in shown:
                counts = (str(getattr(each, kind)) for kind in KINDS[1:])
                rows.append([theme.encodable(printable(id), options), f"{each.words:,}", *counts])
            header, *lines = _columns(rows)
            yield from (Text(), Text(header, theme.FAINT), Text("\n".join(lines)))
        if len(shown) < tied:
            yield Text(f"... and {tied - len(shown):,} more. --all shows them.", theme.FAINT)

    def _headline(self, options: ConsoleOptions) -> Text:
        result = self._result
        rate = f"{result.rate:.2%}" if result.words else "undefined"
        facts = (
            counted(result.words, "word"),
            counted(len(result.utterances), "utterance"),
            f"like {result.like}",
            "case ignored" if result.ignore_case else "case matters",
        )
        rest = theme.symbols("".join(f" · {fact}" for fact in facts), options)
        return Text.assemble((f"WER {rate}", theme.STRONG), rest)

    def _totals(self) -> Iterator[Text]:
        counts = [getattr(self._result, kind) for kind in KINDS]
        rows = [["", self._result.like, "least", "greatest"]]
        for kind, count in zip(KINDS, counts, strict=True):
            rows.append([kind, *(f"{n:,}" for n in (count.value, count.least, count.greatest))])
        header, *lines = _columns(rows)
        yield Text(header, theme.FAINT)
        for line, count in zip(lines, counts, strict=True):
            varies = "  depends on the tie" * (count.least != count.greatest)
            yield Text.assemble(line, (varies, theme.ACCENT))


def _columns(rows: list[list[str]]) -> Iterator[str]:
    """Names to the left and numbers to the right. rich's tables are slow for a whole corpus."""
    first, *widths = (max(map(text_width, column)) for column in zip(*rows, strict=True))
    for name, *numbers in rows:
        yield "  ".join([name + " " * (first - text_width(name)), *map(str.rjust, numbers, widths)])
