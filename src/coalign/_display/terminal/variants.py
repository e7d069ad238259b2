"""A line for each variant, commonest first. A rich table would be slow, and would fold them."""

from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from operator import itemgetter
from textwrap import indent
from typing import Any

from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.text import Text

from coalign._digits import counted
from coalign._display.model.wording import span
from coalign._display.terminal import theme
from coalign._engine.encode.pair import Tokens
from coalign._queries.printing import graphemes, printable, text_width, token_text
from coalign._results.alignments import Alignments

_Row = Mapping[str, Any]  # as the tsv format has it

_LONGEST_ALLELE, _LONGEST_FRACTION, _MOST_ROWS = 11, 9, 2**60


class VariantsView:
    """`source` is a pair's result, or the id of a reference and the number of its reads."""

    def __init__(
        self,
        rows: Iterable[_Row],
        source: Alignments | tuple[str, int],
        scoring: str,
        limit: int | None = None,
        with_depth: bool = False,
    ) -> None:
        self._source, self._scoring = source, scoring
        self._hidden = {"depth"} if isinstance(source, tuple) else {"depth", "reads", "share"}
        if with_depth:
            self._hidden = set()
        self._total = self._tied = 0
        most = min(_MOST_ROWS, _MOST_ROWS if limit is None else limit)
        counting = map(self._counted, rows)  # Only those that are shown need be held.
        self._rows = nlargest(most + 1, counting, itemgetter("reads"))[:most]

    def _counted(self, row: _Row) -> _Row:
        self._total, self._tied = self._total + 1, self._tied + _is_tied(row)
        return row

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        source, tied = self._source, self._tied
        if isinstance(source, Alignments):
            yield theme.headline(source, options)
        else:
            yield theme.scoring(self._scoring, options)
            name = theme.encodable(printable(source[0]), options)
            yield Text(f"{counted(source[1], 'read')} against {name}", theme.STRONG)
        verb = "depends" if tied == 1 else "depend"
        yield Text(f"{counted(self._total, 'variant')}, of which {tied:,} {verb} on the tie")
        if self._rows:
            yield from self._lines(self._rows, options)
        if more := self._total - len(self._rows):
            yield Text(f"... and {more:,} more. --all shows them.", theme.FAINT)

    def _lines(self, rows: Sequence[_Row], options: ConsoleOptions) -> RenderResult:
        lines = [_cells(row, options) for row in rows]
        header = [name for name in lines[0] if name not in self._hidden]
        widths = {name: max(len(name), *(text_width(x[name]) for x in lines)) for name in header}
        styles = [theme.ACCENT if _is_tied(row) else theme.PLAIN for row in rows]
        yield Segment.line()
        if sum(widths.values()) + 2 * (len(header) - 1) > options.max_width:
            for cells, style in zip(lines, styles, strict=True):
                yield Text(f"{cells['kind']} in a {cells['in a']}", theme.STRONG + style)
                named = (f"{name} {cells[name]}" for name in header[2:] if cells[name])
                facts = theme.facts(*named, options=options.update_width(options.max_width - 2))
                yield Text(indent(facts, "  "), style)
            return
        titles = {name: name for name in header}
        for cells, style in zip([titles, *lines], [theme.FAINT, *styles], strict=True):
            padded = (theme.padded(cells[name], widths[name]) for name in header)
            yield Text("  ".join(padded).rstrip(), style)


def _is_tied(row: _Row) -> bool:
    return bool(row["support_min"] < 1 or row["support_exact"] != "1/1")  # A float may round to 1.


def _cells(row: _Row, options: ConsoleOptions) -> dict[str, str]:
    support = row["support_exact"].removesuffix("/1")
    if len(support) > _LONGEST_FRACTION:
        support = f"{row['support']:.3g}"
    if row["support_min"] < row["support_max"]:
        support += f" ({row['support_min']:.2g} to {row['support_max']:.2g})"
    region = span(row["region_start"], row["region_stop"]) if row["region_count"] else ""
    return {
        "in a": span(row["a_start"], row["a_stop"]),
        "kind": row["kind"],
        "ref": _allele(row["ref"], options),
        "alt": _allele(row["alt"], options),
        "reads": f"{row['reads']:,}",
        "depth": f"{row['depth']:,}",
        "share": f"{row['share']:.1%}" if row["share"] >= 0.001 else "<0.1%",
        "support": support,
        "region": region,
    }


def _allele(letters: Tokens, options: ConsoleOptions) -> str:
    if isinstance(letters, str):
        text, longest = printable(letters), _LONGEST_ALLELE
    else:
        text, longest = " ".join(map(token_text, letters)), 2 * _LONGEST_ALLELE
    text = theme.encodable(text, options)
    if text_width(text) > longest:
        size = f"...({len(letters):,})"
        return "".join(graphemes(text)[: max(1, longest - len(size))]) + size
    return repr(text) if text == "-" or text.isspace() else text or "-"
