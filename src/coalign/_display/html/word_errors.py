"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from coalign._digits import counted
from coalign._display.html import markup
from coalign._display.model.wording import word_error_facts
from coalign._words.results import KINDS, WordErrors

_MOST_UTTERANCES = 50


def word_errors_html(result: WordErrors) -> str:
    rate, *facts = map(markup.text, word_error_facts(result))
    headline = markup.facts(f"<b>{rate}</b>", *facts)
    rows = []
    for kind in KINDS:
        count = getattr(result, kind)
        varies = "<b>depends on the tie</b>" * (count.least != count.greatest)
        rows.append([kind, *(f"{n:,}" for n in (count.value, count.least, count.greatest)), varies])
    totals = markup.table(["", markup.text(result.like), "least", "greatest", ""], rows)
    return headline + totals + _tied(result)


def _tied(result: WordErrors) -> str:
    tied = [(k, each) for k, each in enumerate(result.utterances) if each.depends_on_tie]
    if not tied:
        return markup.facts("No utterance's breakdown depends on the tie.")
    rows = [
        [str(k), f"{each.words:,}", *(str(getattr(each, kind)) for kind in KINDS[1:])]
        for k, each in tied[:_MOST_UTTERANCES]
    ]
    content = markup.table(["index", "words", *KINDS[1:]], rows)
    if more := len(tied) - len(rows):
        where = f"those of {markup.code('.utterances')} with {markup.code('.depends_on_tie')}"
        content += markup.note(f"and {more:,} more: {where}")
    total = counted(len(result.utterances), "utterance")
    return markup.details(f"The breakdown depends on the tie in {len(tied):,} of {total}", content)
