"""Brute force from the definitions. It shares no code with coalign."""

from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, groupby, pairwise

STATS = ("length", "matches", "mismatches", "insertions", "deletions", "gap_opens", "identity")
OVERHANGS = {
    "global": (),
    "fit": ("b_start", "b_end"),
    "overlap": ("a_start", "a_end", "b_start", "b_end"),
    "local": (),  # Its overhangs are found otherwise.
}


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


def kind(x, y, options):
    def fold(letter):
        blind = options.get("ignore_case", True) and isinstance(letter, str)
        return letter.upper() if blind else letter

    def equal(x, y):
        groups = [{fold(letter) for letter in group} for group in options.get("same", ())]
        return fold(x) == fold(y) or any({fold(x), fold(y)} <= group for group in groups)

    if "wildcard" in options and any(equal(each, options["wildcard"]) for each in (x, y)):
        return "M"
    partners = [(p, q) for pair in options.get("compatible", ()) for p, q in (pair, pair[::-1])]
    return "=" if equal(x, y) or any(equal(x, p) and equal(y, q) for p, q in partners) else "X"


def pair_score(x, y, options):
    matrix = options.get("matrix")
    if matrix is not None:
        return matrix(x, y) if callable(matrix) else matrix[x, y]
    scores = {"=": options.get("match", 1), "X": options.get("mismatch", -1), "M": 0}
    return scores[kind(x, y, options)]


def gap_score(step, i, j, length, a, b, options):
    """The score of a whole run of gap steps that starts in cell (i, j)."""
    gap = options.get("gap", -1)
    usual = (options["gap_open"], options["gap_extend"]) if "gap_open" in options else gap
    choices = [options.get("insertion" if step == "I" else "deletion", usual)]
    choices += [options["long_gap"]] if "long_gap" in options else []
    row, position, last = ("a", i, len(a)) if step == "I" else ("b", j, len(b))
    if position in (0, last):
        ends = options.get("end_gaps", dict.fromkeys(OVERHANGS[options.get("mode", "global")], 0))
        end = f"{row}_{'end' if position else 'start'}"
        if not isinstance(ends, dict):
            choices = [ends]
        elif end in ends:
            choices = [ends[end]]

    def by(choice):
        if callable(choice):
            return choice(position, length)
        opening, extending = choice if isinstance(choice, tuple) else (choice, choice)
        return opening + (length - 1) * extending

    return max(map(by, choices))


def score(steps, a, b, options):
    total, i, j = 0, 0, 0
    for step, run in groupby(steps):
        length = len(list(run))
        if step == "M":
            total += sum(pair_score(a[i + k], b[j + k], options) for k in range(length))
        else:
            total += gap_score(step, i, j, length, a, b, options)
        i, j = i + length * (step != "I"), j + length * (step != "D")
    return total


def optimal_local(a, b, options):
    """Each running score but the last must lie above 0, and below the optimum."""
    found = []
    for i, a_stop in combinations_with_replacement(range(len(a) + 1), 2):
        for j, b_stop in combinations_with_replacement(range(len(b) + 1), 2):
            for inner in every_alignment(a_stop - i, b_stop - j):
                running = [
                    score(inner[:k], a[i:], b[j:], options) for k in range(1, len(inner) + 1)
                ]
                if running and min(running) > 0 and running[-1] > max(running[:-1], default=0):
                    after = "D" * (len(a) - a_stop) + "I" * (len(b) - b_stop)
                    found.append((running[-1], "D" * i + "I" * j + inner + after))
    best = max((total for total, _ in found), default=0)
    tied = [steps for total, steps in found if total == best]
    return best, sorted(tied, key=lambda steps: ["MDI".index(step) for step in reversed(steps)])


def optimal(a, b, options):
    """The best score, and the steps of every alignment that has it."""
    if options.get("mode") == "local":
        return optimal_local(a, b, options)
    scores = {steps: score(steps, a, b, options) for steps in every_alignment(len(a), len(b))}
    best = max(scores.values())
    return best, [steps for steps, total in scores.items() if total == best]


def within(a, b, options, margin):
    """(score, steps) for every alignment within the margin, best first."""
    scored = [(score(steps, a, b, options), steps) for steps in every_alignment(len(a), len(b))]
    scored.sort(key=lambda each: -each[0])
    return [each for each in scored if scored[0][0] - each[0] <= margin]


def runs(steps):
    """(step, a_start, a_stop, b_start, b_stop) for each run of equal steps."""
    visited, column = cells(steps), 0
    for step, run in groupby(steps):
        (i, j), column = visited[column], column + len(list(run))
        yield step, i, visited[column][0], j, visited[column][1]


def gaps(steps, a, b, options):
    """The runs of gap steps that are no overhangs."""
    if options.get("mode") == "local":
        every = list(runs(steps))
        paired = [k for k, run in enumerate(every) if run[0] == "M"]
        return [run for run in every[paired[0] : paired[-1]] if run[0] != "M"]
    found = []
    for run in runs(steps):
        row, position, length = ("a", run[1], len(a)) if run[0] == "I" else ("b", run[3], len(b))
        end = f"{row}_{'start' if position == 0 else 'end' if position == length else 'inside'}"
        if run[0] != "M" and end not in OVERHANGS[options.get("mode", "global")]:
            found.append(run)
    return found


def variants(steps, a, b, options):
    """The gaps, and in the same form the mismatches."""
    unequal = [
        ("M", i, i + 1, j, j + 1) for i, j in pairs(steps) if kind(a[i], b[j], options) == "X"
    ]
    return sorted(unequal + gaps(steps, a, b, options), key=lambda each: each[1] + each[3])


def statistic(stat, steps, a, b, options):
    """`stat` is a name, a tuple of statistics, or anything with the functions `pair` and `gap`."""
    if isinstance(stat, tuple):
        return tuple(statistic(each, steps, a, b, options) for each in stat)
    paired, inner = pairs(steps), gaps(steps, a, b, options)
    if not isinstance(stat, str):
        total = sum(stat.pair(a[i], b[j], i, j) for i, j in paired) if stat.pair else 0
        for gap in inner if stat.gap else ():
            total += stat.gap(gap, tuple(a[gap[1] : gap[2]]) + tuple(b[gap[3] : gap[4]]))
        return total
    if stat.startswith("gaps_at:"):
        points = list(map(int, stat.removeprefix("gaps_at:").split("-")))
        return sum(start <= points[-1] and points[0] <= stop for _, start, stop, _, _ in inner)
    kinds = [kind(a[i], b[j], options) for i, j in paired]
    deletions = sum(a_stop - a_start for _, a_start, a_stop, _, _ in inner)
    insertions = sum(b_stop - b_start for *_, b_start, b_stop in inner)
    length = len(kinds) + deletions + insertions
    lead = next(runs(steps), "M")
    start = lead[2] if lead[0] == "D" and lead not in inner else 0
    unequal = [
        (str(a[i]).upper(), str(b[j]).upper())
        for (i, j), k in zip(paired, kinds, strict=True)
        if k == "X"
    ]
    return {
        "length": length,
        "matches": kinds.count("="),
        "mismatches": kinds.count("X"),
        "insertions": insertions,
        "deletions": deletions,
        "gap_opens": len(inner),
        "identity": Fraction(kinds.count("="), length or 1) if steps else 1,
        "transitions": sum(x + y in ("AG", "GA", "CT", "TC") for x, y in unequal),
        "transversions": sum((x in "AG") != (y in "AG") for x, y in unequal),
        "start": start,
        "stop": start + len(kinds) + deletions,
    }[stat]


def keep(name, argument, alignments, a, b, options):
    """What the filter minimize, maximize or prefer_gaps leaves."""
    if name == "prefer_gaps":
        values = [sum(map(argument, gaps(steps, a, b, options))) for steps in alignments]
    else:
        values = [statistic(argument, steps, a, b, options) for steps in alignments]
    best = (min if name == "minimize" else max)(values, default=None)
    return [steps for steps, value in zip(alignments, values, strict=True) if value == best]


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
