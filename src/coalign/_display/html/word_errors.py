"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from coalign._display.html import markup
from coalign._display.html.alignments import fold_note
from coalign._display.html.lines import folded
from coalign._display.html.regions import NOTEBOOK
from coalign._display.model import folding
from coalign._display.model.word_errors import KEY, Confusions, Report, aligned_words
from coalign._errors import InputError
from coalign._words.results import UtteranceErrors, WordErrors

_MOST_UTTERANCES, _MOST_CONFUSIONS = 50, 20
_MOST_ERRORS = 10_000  # whose confusions take about half a second


def word_errors_html(result: WordErrors) -> str:
    report = Report(result, range(len(result.utterances)), _MOST_UTTERANCES)
    rate, *facts = map(markup.text, report.facts)
    marks = ["", *("<b>depends on the tie</b>" * varies for varies in report.varies)]
    header, *rows = ([*row, mark] for row, mark in zip(report.totals, marks, strict=True))
    totals = markup.facts(f"<b>{rate}</b>", *facts) + markup.table(header, rows)
    header, *rows = report.utterances
    if not rows:
        return totals + markup.facts(report.verdict) + _confusions(result)
    content = markup.table(["index", *header[1:]], rows)
    if report.more:
        where = f"those of {markup.code('.utterances')} with {markup.code('.depends_on_tie')}"
        content += markup.note(f"and {report.more:,} more: {where}")
    return totals + markup.details(report.verdict, content) + _confusions(result)


def _confusions(result: WordErrors) -> str:
    call = markup.code(".confusions()")
    if not result.errors.value:
        return ""
    # An utterance's ties can grow with the square of its errors.
    if sum(x.errors.value * (1 + x.errors.value // 40) for x in result.utterances) > _MOST_ERRORS:
        return markup.note(f"{call} lists the commonest errors, and which depend on the tie.")
    found = Confusions(result, _MOST_CONFUSIONS)
    header, *rows = (
        [markup.text(row[0]), markup.text(row[1]), *row[2:], remark]
        for row, remark in zip(found.rows, ["", *found.remarks], strict=True)
    )
    more = markup.note(f"and {found.more:,} more: {call}" * bool(found.more))
    return markup.details(found.verdict, markup.table(header, rows) + more)


def utterance_html(errors: UtteranceErrors) -> str:
    try:
        marked, facts = aligned_words(errors)
    except InputError:  # It was built by hand, and has only its counts.
        return markup.facts(markup.text(repr(errors)))
    alignment, among = marked.alignment, range(len(marked.alignment.steps))
    windows = folding.windows(
        alignment, among, folding.differences(alignment, among), NOTEBOOK.lines
    )
    return (
        markup.facts(f"<b>errors {errors.errors}</b>", *facts)
        + markup.note(KEY)
        + markup.box(folded(marked, among, windows))
        + fold_note(among, windows, ".alignment", "any differences")
    )
