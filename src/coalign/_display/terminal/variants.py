"""A line for each variant. They are laid out here, since a rich table would be slow, and fold."""

from collections.abc import Mapping, Sequence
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

_LONGEST_ALLELE, _LONGEST_FRACTION = 11, 9


class VariantsView:
    """`source` is a pair's result, or the id of a reference and the number of its reads."""

    def __init__(
        self, rows: Sequence[_Row], source: Alignments | tuple[str, int], scoring: str
    ) -> None:
        self._rows, self._source, self._scoring = rows, source, scoring

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        rows, source = self._rows, self._source
        if isinstance(source, Alignments):
            yield theme.headline(source, options)
        else:
            yield theme.scoring(self._scoring, options)
            name = theme.encodable(printable(source[0]), options)
            yield Text(f"{counted(source[1], 'read')} against {name}", theme.STRONG)
        tied = sum(map(_is_tied, rows))
        verb = "depends" if tied == 1 else "depend"
        yield Text(f"{counted(len(rows), 'variant')}, of which {tied:,} {verb} on the tie")
        if not rows:
            return
        lines = [_cells(row, options) for row in rows]
        header = [name for name in lines[0] if name != "reads" or isinstance(source, tuple)]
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
