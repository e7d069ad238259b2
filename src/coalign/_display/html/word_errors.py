"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from coalign._display.html import markup
from coalign._display.model.word_errors import Report
from coalign._words.results import WordErrors

_MOST_UTTERANCES = 50


def word_errors_html(result: WordErrors) -> str:
    report = Report(result, range(len(result.utterances)), _MOST_UTTERANCES)
    rate, *facts = map(markup.text, report.facts)
    marks = ["", *("<b>depends on the tie</b>" * varies for varies in report.varies)]
    header, *rows = ([*row, mark] for row, mark in zip(report.totals, marks, strict=True))
    totals = markup.facts(f"<b>{rate}</b>", *facts) + markup.table(header, rows)
    header, *rows = report.utterances
    if not rows:
        return totals + markup.facts(report.verdict)
    content = markup.table(["index", *header[1:]], rows)
    if report.more:
        where = f"those of {markup.code('.utterances')} with {markup.code('.depends_on_tie')}"
        content += markup.note(f"and {report.more:,} more: {where}")
    return totals + markup.details(report.verdict, content)
