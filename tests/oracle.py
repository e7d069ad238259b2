"""Brute force from the definitions. It shares no code with coalign."""

from fractions import Fraction
from functools import cache
from itertools import groupby, pairwise

STATS = ("length", "matches", "mismatches", "insertions", "deletions", "gap_opens", "identity")


@cache
def every_alignment(n, m):
    """All step strings for lengths n and m, in the documented order."""
    if n == m == 0:
        return [""]
    moves = [("M", n - 1, m - 1), ("D", n - 1, m), ("I", n, m - 1)]
    found = [s + step for step, i, j in moves if min(i, j) >= 0 for s in every_alignment(i, j)]
    return sorted(found, key=lambda steps: ["MDI".index(step) for step in reversed(steps)])


def cells(steps):
    """The cells that an alignment visits, from (0, 0) on."""
    visited = [(0, 0)]
    for step in steps:
        i, j = visited[-1]
        visited.append((i + (step != "I"), j + (step != "D")))
    return visited


def pairs(steps):
    return tuple(cell for cell, step in zip(cells(steps), steps, strict=False) if step == "M")


def equal(x, y, options):
    def fold(letter):
        blind = options.get("ignore_case", True) and isinstance(letter, str)
        return letter.upper() if blind else letter

    groups = [{fold(letter) for letter in group} for group in options.get("same", ())]
    return fold(x) == fold(y) or any({fold(x), fold(y)} <= group for group in groups)


def pair_score(x, y, options):
    matrix = options.get("matrix")
    if matrix is not None:
        return matrix(x, y) if callable(matrix) else matrix[x, y]
    return options.get("match", 1) if equal(x, y, options) else options.get("mismatch", -1)


def gap_scores(step, i, j, a, b, options):
    """(open, extend) for a run of gap steps that starts in cell (i, j)."""
    gap = options.get("gap", -1)
    scores = options.get("gap_open", gap), options.get("gap_extend", gap)
    scores = options.get("insertion" if step == "I" else "deletion", scores)
    row, position, length = ("a", i, len(a)) if step == "I" else ("b", j, len(b))
    if position in (0, length):
        ends = options.get("end_gaps", {})
        end = f"{row}_{'end' if position else 'start'}"
        scores = ends.get(end, scores) if isinstance(ends, dict) else ends
    return scores if isinstance(scores, tuple) else (scores, scores)


def score(steps, a, b, options):
    total, i, j = 0, 0, 0
    for step, run in groupby(steps):
        length = len(list(run))
        if step == "M":
            total += sum(pair_score(a[i + k], b[j + k], options) for k in range(length))
        else:
            opening, extending = gap_scores(step, i, j, a, b, options)
            total += opening + (length - 1) * extending
        i, j = i + length * (step != "I"), j + length * (step != "D")
    return total


def optimal(a, b, options):
    """The best score, and the steps of every alignment that has it."""
    scores = {steps: score(steps, a, b, options) for steps in every_alignment(len(a), len(b))}
    best = max(scores.values())
    return best, [steps for steps, total in scores.items() if total == best]


def statistic(name, steps, a, b, options):
    matches = sum(equal(a[i], b[j], options) for i, j in pairs(steps))
    return {
        "length": len(steps),
        "matches": matches,
        "mismatches": steps.count("M") - matches,
        "insertions": steps.count("I"),
        "deletions": steps.count("D"),
        "gap_opens": sum(step != "M" for step, _ in groupby(steps)),
        "identity": Fraction(matches, len(steps)) if steps else 1,
    }[name]


def distinct(alignments):
    first = {}
    for steps in alignments:
        first.setdefault(pairs(steps), steps)
    return list(first.values())


def regions(alignments):
    """(first cell, last cell, alternatives) between the cells where the set is a product."""
    visits = [cells(steps) for steps in alignments]
    cuts = []
    for cell in sorted(set.intersection(*map(set, visits))):
        places = [visited.index(cell) for visited in visits]
        left = {steps[:place] for steps, place in zip(alignments, places, strict=True)}
        right = {steps[place:] for steps, place in zip(alignments, places, strict=True)}
        if len(left) * len(right) == len(alignments):
            cuts.append((cell, places))
    found = []
    for (first, starts), (last, stops) in pairwise(cuts):
        parts = (steps[x:y] for steps, x, y in zip(alignments, starts, stops, strict=True))
        if len(alternatives := list(dict.fromkeys(parts))) > 1:
            found.append((first, last, alternatives))
    return found
