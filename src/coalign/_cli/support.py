"""The support command."""

from typing import Any

from coalign._cli import options
from coalign._cli.request import Request
from coalign._io.support import MARGIN_COLUMNS, SUPPORT_COLUMNS, support_rows
from coalign._io.tables import TABLE_FORMATS, table_lines

_FORMATS = ("pretty", *TABLE_FORMATS)


@options.command(
    "support",
    options.FILTERED_PAIR,
    "a.faa b.faa --scoring blastp --margin 16",
    "a.fa b.fa --scoring blastn --margin 10 -o pairs.tsv",
)
@options.margin
@options.format_of(_FORMATS)
@options.output
@options.width
def support(**shared: Any) -> None:
    """Show the first alignment, and how sure each of its pairs is.

    With --margin, a pair is graded by the least score that an alignment without it gives up.
    Otherwise it is graded by the share of the ties that have it, which says much less.
    """
    request = Request(shared)
    format, result = request.format(_FORMATS), request.solve()
    if format == "pretty":
        from coalign._display.terminal.support import SupportView

        request.show(SupportView(result, request.as_diff))
    else:
        columns = SUPPORT_COLUMNS if request.job.margin is None else MARGIN_COLUMNS
        request.write(table_lines(columns, support_rows(result), format))


COMMANDS = [support]
