"""A corpus's word errors with their ranges, and the utterances that depend on the tie."""

from collections.abc import Iterable

from coalign._digits import counted
from coalign._words.results import KINDS, WordErrors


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
        self.utterances = [["id", "words", *KINDS[1:]]] + [
            [str(id), f"{each.words:,}", *(str(getattr(each, kind)) for kind in KINDS[1:])]
            for id, each in tied[:most]
        ]
        self.more = len(tied) - len(tied[:most])
        self.verdict = "No utterance's breakdown depends on the tie."
        if tied:
            total = counted(len(result.utterances), "utterance")
            self.verdict = f"The breakdown depends on the tie in {len(tied):,} of {total}."


def _facts(result: WordErrors) -> list[str]:
    return [
        f"WER {result.rate:.2%}" if result.words else "WER undefined",
        counted(result.words, "word"),
        counted(len(result.utterances), "utterance"),
        f"like {result.like}",
        "case ignored" if result.ignore_case else "case matters",
    ]
