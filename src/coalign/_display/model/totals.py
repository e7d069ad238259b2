"""A batch's totals as sentences, which could go into a paper."""

from coalign._digits import counted
from coalign._queries.statistics import Value, named
from coalign._queries.totals import Total, Totals

# What a pair has if a statistic is above 0. For the others, the mean says more.
_THINGS = {
    "mismatches": ("a mismatch", "mismatches"),
    "insertions": ("an insertion", "inserted letters"),
    "deletions": ("a deletion", "deleted letters"),
    "gap_opens": ("a gap", "gaps"),
    "transitions": ("a transition", "transitions"),
    "transversions": ("a transversion", "transversions"),
}


def sentences(totals: Totals, noun: str, scoring: str, margin: str | None) -> list[str]:
    """`noun` is what to call a pair."""
    aligned = totals.pairs - totals.failed - totals.without_alignments
    kind = "optimal alignment" if margin is None else f"alignment within {margin} of the optimum"
    tied = f"{totals.with_ties:,} ({totals.with_ties / (aligned or 1):.1%})"
    found = [
        f"Of {counted(aligned, noun)}, {tied} {_have(totals.with_ties)} more than one {kind} "
        f"(scoring: {scoring})."
    ]
    if not aligned:
        found = [f"No {noun} has an alignment to count (scoring: {scoring})."]
    for name, total in totals.statistics.items() if aligned else ():
        choice = "the tie" if margin is None else "the alignment"
        doubt = (
            "whichever alignment is taken"
            if total.least == total.greatest
            else f"depending on {choice}"
        )
        found.append(_sentence(name, total, aligned, noun).format(doubt))
    for count, fate in (
        (totals.set_aside, "scored too little"),
        (totals.without_alignments, "had no alignment"),
        (totals.failed, "failed"),
    ):
        if count:
            found.append(f"That leaves out {counted(count, noun)} that {fate}.")
    return found


def _sentence(name: str, total: Total, aligned: int, noun: str) -> str:
    """With a place for what it depends on."""
    if name.startswith("gaps_at"):
        site = named(name).top
        where = f"after letter {site.first:,}"
        if site.last > site.first:
            where = f"anywhere from {where} to after letter {site.last:,}"
        one, many = f"a gap {where} of {'the reference' if noun == 'read' else 'a'}", "such gaps"
    elif name in _THINGS:
        one, many = _THINGS[name]
    else:
        means = _range(
            total.least / aligned, total.greatest / aligned, ".2%" if name == "identity" else ",.2f"
        )
        return f"The mean {'number of ' * (name == 'matches')}{name} is {means}, {{}}."
    fewest, most = total.in_every_tie, total.in_some_tie
    subject = (
        counted(most, noun) if fewest == most else f"Between {fewest:,} and {counted(most, noun)}"
    )
    shares, sums = (
        _range(fewest / aligned, most / aligned, ".1%"),
        _range(total.least, total.greatest, ",.0f"),
    )
    return f"{subject} ({shares}) {_have(most)} {one}, and the number of {many} is {sums}, {{}}."


def _range(least: Value | float, greatest: Value | float, style: str) -> str:
    return " to ".join(dict.fromkeys(format(float(x), style) for x in (least, greatest)))


def _have(count: int) -> str:
    return "has" if count == 1 else "have"
