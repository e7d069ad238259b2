"""The functions that take two sequences."""

import re
from fractions import Fraction
from typing import Unpack

from coalign._engine.encode.ascii import quick_pair
from coalign._engine.encode.encode import encode, encode_letters
from coalign._engine.encode.strands import Strand, better_strand, candidates, check_strand
from coalign._engine.job import alignments_within, optimal_alignments, optimal_score
from coalign._limits import MAX_CELLS, MAX_MEMORY, Amount, Limits, MarginLimits, Progress
from coalign._queries.gaps import runs_of
from coalign._queries.rows import read_rows
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal, check_margin
from coalign._results.table import Table
from coalign._scoring.numbers import Number, nearest
from coalign._scoring.rules import Rules
from coalign._scoring.scoring import ScoreOptions, Scoring, rules_of

_USUAL_LIMITS = Limits()
_RUNS = re.compile("M+|D+|I+")


class _RescoreLimits(Limits):
    _remedy = "rescore takes no limits, so cut the rows between two pairs, and add up the parts."


def align(
    a: object,
    b: object,
    scoring: Scoring | str | None = None,
    *,
    strand: Strand = "+",
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> Alignments:
    """Find every optimal global alignment of `a` and `b`.

    >>> result = align("COELACANTH", "PELICAN")
    >>> result.score, result.count
    (0, 2)

    Args:
        a, b: Strings, bytes, records, sequences from Biopython, scikit-bio or biotite, or
            sequences of hashable tokens.
        scoring: A `Scoring` or a preset's name. The default is match 1, mismatch -1, gap -1.
        strand: "-" aligns the reverse complement of `b`, and "both" whichever scores the higher.
        max_memory: The most bytes that a stage may take, here or in the result's methods.
        max_cells: The most cells that a pass of the fill may take.
        progress: True for a bar, or a function to call with `(stage, done, total)` in long work.
        **scores: Fields of `Scoring`, which override those of `scoring`.
    """
    # Each call that is skipped here saves a short pair a twentieth of its time.
    usual = max_memory is MAX_MEMORY and max_cells is MAX_CELLS and progress is None
    rules = scoring._rules if type(scoring) is Scoring and not scores else rules_of(scoring, scores)
    if strand != "+" or not usual:
        with Limits(max_memory, max_cells, progress) as limits:
            return solve(a, b, rules, limits, check_strand(strand))
    pair = quick_pair(a, b, rules) or encode(a, b, rules, _USUAL_LIMITS)
    total, dag = optimal_alignments(pair, _USUAL_LIMITS)
    return Alignments(pair, total, dag)


def solve(a: object, b: object, rules: Rules, limits: Limits, strand: Strand) -> Alignments:
    found = candidates(a, b, rules, limits, strand)
    total, dag = optimal_alignments(found.likely, limits)
    if (pair := better_strand(found, rules, limits, total)) is not found.likely:
        total, dag = optimal_alignments(pair, limits)
    return Alignments(pair, total, dag)


def align_within(
    a: object,
    b: object,
    scoring: Scoring | str | None = None,
    *,
    margin: Number,
    strand: Strand = "+",
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> NearOptimal:
    """Find every alignment that scores at least the optimum minus `margin`.

    >>> align_within("GATTACA", "GCATGCT", margin=2).counts
    {0: 3, -1: 12, -2: 27}

    The other arguments are those of `align`. Of "both" strands, it takes the better one alone.
    """
    rules, exact_margin = rules_of(scoring, scores), check_margin(margin)
    with (MarginLimits if margin else Limits)(max_memory, max_cells, progress) as limits:
        return solve_within(a, b, rules, limits, check_strand(strand), exact_margin)


def solve_within(
    a: object, b: object, rules: Rules, limits: Limits, strand: Strand, margin: Fraction
) -> NearOptimal:
    pair = better_strand(candidates(a, b, rules, limits, strand), rules, limits)
    if margin and not isinstance(limits, MarginLimits):
        limits = MarginLimits(limits.max_memory, limits.max_cells, limits.progress)
    return NearOptimal(pair, *alignments_within(pair, margin // pair.scores.unit, limits), margin)


def score(
    a: object,
    b: object,
    scoring: Scoring | str | None = None,
    *,
    strand: Strand = "+",
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> int | float:
    """The optimal score alone, which needs no traceback. The arguments are those of `align`."""
    rules = rules_of(scoring, scores)
    with Limits(max_memory, max_cells, progress) as limits:
        found = candidates(a, b, rules, limits, check_strand(strand))
        total = optimal_score(found.likely, limits)
        if (pair := better_strand(found, rules, limits, total)) is not found.likely:
            total = optimal_score(pair, limits)
    return pair.scores.number(total)


def fill(
    a: object,
    b: object,
    scoring: Scoring | str | None = None,
    *,
    max_memory: Amount = MAX_MEMORY,
    max_cells: Amount = MAX_CELLS,
    progress: Progress | None = None,
    **scores: Unpack[ScoreOptions],
) -> Table:
    """The whole table of a small pair. The arguments are those of `align`, but for `strand`.

    >>> fill("CO", "P").scores
    ((0, -1), (-1, -1), (-2, -2))
    """
    with Limits(max_memory, max_cells, progress) as limits:
        return Table(encode(a, b, rules_of(scoring, scores), limits), limits)


def rescore(
    row_a: object,
    row_b: object,
    scoring: Scoring | str | None = None,
    **scores: Unpack[ScoreOptions],
) -> int | float:
    """The score of any two gapped rows. A gap is `-` in a string, and None among tokens.

    >>> rescore("COELACANTH", "-PELICAN--")
    0
    """
    rules = rules_of(scoring, scores)
    a, b, steps = read_rows(row_a, row_b)
    pair = quick_pair(a, b, rules) or encode_letters(a, b, rules, _RescoreLimits(), ("a", "b"), "+")
    if not rules.gap_functions:
        return pair.scores.number(pair.score_steps(steps))
    paired, gaps = 0, Fraction()  # A table of every gap would be far more than these rows need.
    for step, i, a_stop, j, b_stop in runs_of(_RUNS, steps, 0, 0):
        if step == "M":
            paired += pair.pairs_score(i, j, a_stop - i)
        elif step == "D":
            gaps += rules.gap_score(step, j, len(b), a_stop - i)
        else:
            gaps += rules.gap_score(step, i, len(a), b_stop - j)
    return nearest(paired * pair.scores.unit + gaps)
