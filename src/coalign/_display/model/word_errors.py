"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Hashable, Iterable
from itertools import islice

from coalign._digits import counted
from coalign._display.model.columns import Marked
from coalign._display.model.regions import with_regions
from coalign._queries.printing import token_text
from coalign._words.results import KINDS, ErrorCount, UtteranceErrors, WordErrors

KEY = "a is the reference and b the hypothesis. A bracket marks where the ties differ."


class Report:
    def __init__(self, result: WordErrors, ids: Iterable[object], most: int | None) -> None:
        """`totals` and `utterances` start with their headers, and the latter has `most` rows."""
        self.facts = _facts(result)
        counts = [getattr(result, kind) for kind in KINDS]
        self.varies = [each.least != each.greatest for each in counts]
        self.totals = [["", result.like, "least", "greatest"]] + [
            [kind, *(f"{n:,}" for n in (each.value, each.least, each.greatest))]
            for kind, each in zip(KINDS, counts, strict=True)
        ]
        tied = [(id, x) for id, x in zip(ids, result.utterances, strict=True) if x.depends_on_tie]
        self.utterances = [["id", result.tokens, *KINDS[1:]]] + [
            [str(id), f"{each.words:,}", *(str(getattr(each, kind)) for kind in KINDS[1:])]
            for id, each in tied[:most]
        ]
        self.more = len(tied) - len(tied[:most])
        self.verdict = "No utterance's breakdown depends on the tie."
        if tied:
            total = counted(len(result.utterances), "utterance")
            self.verdict = f"The breakdown depends on the tie in {len(tied):,} of {total}."


def _facts(result: WordErrors) -> list[str]:
    name = "WER" if result.tokens == "words" else "CER"
    return [
        f"{name} {result.rate:.2%}" if result.words else f"{name} undefined",
        counted(result.words, result.tokens.removesuffix("s")),
        counted(len(result.utterances), "utterance"),
        f"like {result.like}",
        "case ignored" if result.ignore_case else "case matters",
        *["punctuation ignored"] * result.ignore_punctuation,
    ]


class Confusions:
    """The `most` commonest, under a header."""

    def __init__(self, result: WordErrors, most: int) -> None:
        found = result.confusions()
        shown = list(islice(found.items(), min(most, len(found))))
        self.rows = [["reference", "hypothesis", result.like, "least", "greatest"]] + [
            [*map(_word, pair), *(f"{n:,}" for n in (each.value, each.least, each.greatest))]
            for pair, each in shown
        ]
        self.remarks = [_remark(each) for _, each in shown]
        self.more = len(found) - len(shown)
        reported = [each for each in found.values() if each.value]
        doubted = sum(each.least == 0 for each in reported)
        self.verdict = (
            f"{doubted:,} of the {counted(len(reported), 'confusion')} that {result.like} gives "
            f"{'is' if doubted == 1 else 'are'} missing from some other tie."
        )
        if not doubted:
            self.verdict = f"Every tie has each confusion that {result.like} gives."
        if not found:
            self.verdict = "There are no confusions."


def _word(token: Hashable) -> str:
    """A dash stands for a gap, so a real one is quoted, and so is a space."""
    if token is None:
        return "-"
    text = token_text(token)
    return f"'{text}'" if text == "-" or text.isspace() else text


def _remark(count: ErrorCount) -> str:
    if count.least == count.greatest:
        return ""
    return "depends on the tie" if count.least else "not in every tie"


def aligned_words(errors: UtteranceErrors) -> tuple[Marked, list[str]]:
    """The tool's alignment with the regions where ties differ, and what to say of it."""
    ties = errors.alignments
    facts = [f"{kind} {count}" for kind in KINDS[1:] if (count := getattr(errors, kind)).greatest]
    facts += [counted(ties.count, "tie", 9)] * (ties.count > 1)
    return with_regions(errors.alignment, ties.regions())[0], facts
