"""What the views and the plots call a set of alignments."""

from itertools import groupby, islice

from coalign._digits import abbreviate, counted
from coalign._engine.dag.overhangs import count_places
from coalign._engine.encode.pair import Tokens
from coalign._errors import LimitError
from coalign._results.alignment import Alignment
from coalign._results.inside import pair_of, ties_of
from coalign._results.near import NearOptimal
from coalign._results.regions import Region
from coalign._results.result import Result
from coalign._scoring.numbers import show

REVERSED = "b was reversed: its letters and positions are those of its reverse complement"
MOST_DIGITS = 40  # of a count that is shown in full


def span(start: int, stop: int) -> str:
    """The letters of a slice, numbered from 1."""
    return f"after {start}" if start == stop else f"{start + 1}{f'-{stop}' * (start + 1 < stop)}"


def positions(region: Region) -> list[str]:
    return [f"a {span(region.a_start, region.a_stop)}", f"b {span(region.b_start, region.b_stop)}"]


def size_of(sequence: Tokens) -> str:
    return counted(len(sequence), "letter" if isinstance(sequence, str) else "token")


def overhangs(alignment: Alignment, shown: range) -> str:
    """Name the letters outside the columns that are shown, or where a local alignment lies."""
    if pair_of(alignment).scores.local:
        return f"aligns a {span(*alignment.a_span)} with b {span(*alignment.b_span)}"
    steps, done, names = alignment.steps, {"D": 0, "I": 0}, []
    for outside in steps[: shown.start], steps[shown.stop :]:
        for step, run in groupby(outside):
            start, done[step] = done[step], done[step] + sum(1 for _ in run)
            names.append(f"{'a' if step == 'D' else 'b'} {span(start, done[step])}")
        for step in done:
            done[step] += len(shown) - steps.count(
                "I" if step == "D" else "D", shown.start, shown.stop
            )
    return f"overhangs, not shown: {', '.join(names)}" if names else ""


def count_if_possible(result: Result) -> int | None:
    """At a wide margin the count can pass the limits, while the best alignments can be shown."""
    try:
        return result.count
    except LimitError:
        return None


def score_name(result: Result) -> str:
    """What to call the score in a header."""
    if isinstance(result, NearOptimal):
        return "best score" if ties_of(result).shortfall else "optimum"
    return "score"


def places_of(result: Result) -> int:
    """How many groups of local alignments lie apart. Under the other modes, 1."""
    ties = ties_of(result)
    return count_places(ties.dag.data, ties.pair) if ties.pair.scores.local else 1


def how_many(result: Result, most_digits: int = 15) -> str:
    if not result:
        return (
            "0 alignments"
            + ": no pair of letters scores above 0" * ties_of(result).has_nothing_in_common
        )
    if isinstance(result, NearOptimal):
        within = f"within {show(ties_of(result).margin)}"
        if (count := count_if_possible(result)) is None:
            return f"the alignments {within} are too many to count in max_memory"
        return f"{counted(count, 'alignment', most_digits)} {within}"
    if not ties_of(result).shortfall:
        places = places_of(result)
        return counted(result.count, "optimal alignment", most_digits) + (
            f" in {places:,} places" * (places > 1)
        )
    below = f", {show(ties_of(result).shortfall * pair_of(result).scores.unit)} below the optimum"
    return counted(result.count, "alignment", most_digits) + below


def best_counts(result: Result, most: int | None) -> tuple[list[tuple[str, str]], str]:
    """The first few scores with their counts, and what to say of the others."""
    counts = ties_of(result).counts
    rows = [(show(x), abbreviate(n)) for x, n in islice(counts.items(), most)]
    more = len(counts) - len(rows)
    return rows, f"and {counted(more, 'lower score')}" * bool(more)


def statistics(alignment: Alignment) -> list[str]:
    mismatches = f"{alignment.mismatches:,} mismatch{'es' * (alignment.mismatches != 1)}"
    identity = f"{alignment.matches:,}/{alignment.length:,} ({float(alignment.identity):.1%})"
    return [f"identity {identity}", mismatches, counted(alignment.gap_opens, "gap")]
