"""How often a pair is in a structural reference alignment, by its robustness."""

import math
from bisect import bisect_left
from collections import Counter

import coalign

from benchmarks.timing import row, table

MARGIN = 16
GRADES = {0: "0 (a tie lacks it)", 4: "1 to 4", 8: "5 to 8", 16: "9 to 16", math.inf: "over 16"}


def read_rows(path):
    """The gapped rows of an aligned FASTA file. `read_sequences` would drop the gaps."""
    return ["".join(record.splitlines()[1:]) for record in path.read_text().split(">")[1:]]


def judge(row_a, row_b):
    """Yield (loss, whether the reference has it) for each pair that the reference can judge.

    Only columns in upper case are trusted, so it judges the pairs whose letter of a is in one.
    """
    a, b = ("".join(filter(str.isalpha, each)) for each in (row_a, row_b))
    reference, i, j = set(), 0, 0
    for x, y in zip(row_a, row_b, strict=True):
        if x.isupper() and y.isupper():
            reference.add((i, j))
        i, j = i + x.isalpha(), j + y.isalpha()
    for (i, j), loss in coalign.align_within(a, b, "blastp", margin=MARGIN).robustness().items():
        if a[i].isupper():
            yield loss, (i, j) in reference


def structures(_, folder):
    paths = sorted([*folder.glob("*.afa"), *folder.glob("balibase/*.afa")]) if folder else []
    if not paths:
        print("\nThe structures section needs a folder of reference alignments, named *.afa.")
        return
    couples = [(first, other) for first, *others in map(read_rows, paths) for other in others[:2]]
    limits, judged, wrong = list(GRADES), Counter(), Counter()
    for couple in couples:
        for loss, is_right in judge(*couple):
            grade = limits[bisect_left(limits, loss)]
            judged[grade] += 1
            wrong[grade] += not is_right
    title = f"Least loss without the pair ({len(couples)} alignments)"
    table(title, "Pairs", "In the reference", "Share of all wrong pairs, up to this loss")
    for grade in filter(judged.get, limits):
        flagged = sum(count for each, count in wrong.items() if each <= grade)
        right = 1 - wrong[grade] / judged[grade]
        share = f"{flagged / wrong.total():.1%}" if wrong.total() else "-"
        row(GRADES[grade], f"{judged[grade]:,}", f"{right:.1%}", share)
