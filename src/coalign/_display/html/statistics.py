"""A page with the range and the histogram of each statistic."""

from collections.abc import Sequence

from coalign._display.html import headers, markup
from coalign._display.model.statistics import LEGEND, TOO_MANY, Spread, remark_for, spreads
from coalign._queries.statistics import Named
from coalign._results.inside import pair_of
from coalign._results.result import Result


def stats_page(result: Result, stats: Sequence[Named]) -> str:
    remark, content = f"<b>{remark_for(result)}</b>", headers.headline(result)
    rows = [
        (markup.text(x.name), x.default, x.least, _histogram(x), x.greatest, remark * x.varies)
        for x in spreads(result, stats)
    ]
    if rows:
        header = "statistic", "default", "least", "", "greatest", ""
        content += markup.table(header, rows) + markup.note(LEGEND)
    return markup.page("Statistics of {} and {}".format(*pair_of(result).names), content)


def _histogram(spread: Spread) -> str:
    if not spread.shares:
        return markup.faint(TOO_MANY) * spread.varies
    bars = [markup.bar(x, f"{y:.2%}") for x, y in zip(spread.bars, spread.shares, strict=True)]
    bars[spread.marked] = f"[<b>{bars[spread.marked]}</b>]"
    return f'<span class="ca-track ca-histogram">{"".join(bars)}</span>'
