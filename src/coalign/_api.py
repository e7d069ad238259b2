"""The functions that take two sequences."""

from contextlib import closing
from typing import Unpack

from coalign._engine.encode.strands import Strand
from coalign._engine.job import Job
from coalign._limits import MAX_CELLS, MAX_MEMORY, Amount, Progress
from coalign._queries.rows import score_rows
from coalign._results.alignments import Alignments
from coalign._results.near import NearOptimal
from coalign._results.table import Table
from coalign._scoring.numbers import Number, check_margin
from coalign._scoring.scoring import ScoreOptions, Scoring
from coalign._scoring.signatures import naming_scores


@naming_scores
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
    """Find every optimal alignment of `a` and `b`: global, unless `mode` says otherwise.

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

    The other keywords override `scoring`. Scores are added, and `help(Scoring)` says more.

        match, mismatch: The score of two equal or different letters.
        matrix: In their place, a substitution matrix, such as "BLOSUM62".
        gap: The score of each gap step, zero or negative.
        gap_open, gap_extend: In its place, those of a gap's first step and of each further one.
        insertion, deletion, long_gap, end_gaps: Scores of their own for some gaps.
        mode: "global", "fit" (b anywhere in a), "overlap" or "local".
        ignore_case, same, wildcard, compatible: Which letters match.
    """
    job = Job(scoring, scores, strand, max_memory, max_cells, progress)
    return Alignments(job.once(a, b))


@naming_scores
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
    job = Job(scoring, scores, strand, max_memory, max_cells, progress, check_margin(margin))
    return NearOptimal(job.once(a, b))


@naming_scores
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
    ties = Job(scoring, scores, strand, max_memory, max_cells, progress).once(a, b, traced=False)
    return ties.pair.scores.number(ties.total)


@naming_scores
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
    job = Job(scoring, scores, "+", max_memory, max_cells, progress)
    with closing(job.limits):
        return Table(job, job.encode(a, b))


@naming_scores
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
    return score_rows(row_a, row_b, Job(scoring, scores).rules)
