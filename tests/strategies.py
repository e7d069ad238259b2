"""Hypothesis strategies over every scoring option. Small scores make many ties."""

import random
from dataclasses import dataclass
from fractions import Fraction
from operator import mul

from hypothesis import strategies as st

from samples import mutate, random_sequence

ENDS = ("a_start", "a_end", "b_start", "b_end")
ALPHABET = "ACG"

pair_scores = st.integers(-3, 3) | st.sampled_from([0, 1, -1, Fraction(1, 2), Fraction(-2, 3)])
gap_scores = st.integers(-4, 0) | st.sampled_from([0, -1, Fraction(-1, 2)])
gaps = gap_scores | st.tuples(gap_scores, gap_scores)
ambiguities = st.sampled_from(
    [
        *[{}] * 5,
        {"wildcard": "C"},
        {"compatible": ["AC", "CG"]},
        {"wildcard": "G", "compatible": ["CA", "GA"]},
    ]
)


@st.composite
def scorings(draw, pair_scores=pair_scores, gap_scores=gap_scores, functions=False):
    gaps = gap_scores | st.tuples(gap_scores, gap_scores)
    options = {}
    kind = draw(st.sampled_from(["match", "match", "mapping", "function"]))
    if kind == "match":
        options.update(match=draw(pair_scores), mismatch=draw(pair_scores))
    else:
        table = {(x, y): draw(pair_scores) for x in ALPHABET for y in ALPHABET}
        options["matrix"] = table if kind == "mapping" else lambda x, y: table[x, y]
    if draw(st.booleans()):
        options["gap"] = draw(gap_scores)
    else:
        options.update(gap_open=draw(gap_scores), gap_extend=draw(gap_scores))
    optional = {
        "insertion": gaps,
        "deletion": gaps,
        "end_gaps": gaps | st.dictionaries(st.sampled_from(ENDS), gaps),
    }
    options |= draw(st.fixed_dictionaries({}, optional=optional))
    if "end_gaps" not in options:
        options["mode"] = draw(st.sampled_from(["global", "global", "fit", "overlap"]))
    if "insertion" in options and "deletion" in options:
        options = {name: value for name, value in options.items() if not name.startswith("gap")}
    options |= draw(ambiguities)
    options |= draw(long_gaps(options, gap_scores))
    if functions and draw(st.integers(0, 3)) == 3:
        for name in ("gap", "insertion", "deletion"):
            if name in options and draw(st.integers(0, 3)):
                options[name] = Cycling(draw(st.lists(gap_scores, min_size=1, max_size=7)))
    return options


@dataclass(eq=False)
class Cycling:
    """A gap function that follows neither the length nor the position in any order."""

    scores: list

    def __call__(self, position, length):
        return self.scores[(3 * position + length) % len(self.scores)]


@st.composite
def long_gaps(draw, options, gap_scores):
    """Nothing, or a second piece that has some effect. Many cross the first at a short length."""
    if draw(st.integers(0, 2)) < 2:
        return {}
    usual = tuple(options.get(name, options.get("gap")) for name in ("gap_open", "gap_extend"))
    kinds = [options.get(kind, usual) for kind in ("insertion", "deletion")]
    kinds = [gap if isinstance(gap, tuple) else (gap, gap) for gap in kinds]
    opening, extending = kinds[0]
    gain, length = -extending / Fraction(draw(st.integers(1, 2))), draw(st.integers(1, 4))
    crossing = opening - gain * length, extending + gain
    piece = draw(st.just(crossing) | st.tuples(gap_scores, gap_scores))
    return {"long_gap": piece} if any(piece[0] > x or piece[1] > y for x, y in kinds) else {}


@st.composite
def gap_keys(draw):
    """A function of every field of a gap, as a tuple or as a `Gap`."""
    values = draw(
        st.lists(st.sampled_from([0, 0, 1, -1, 2, Fraction(1, 2)]), min_size=1, max_size=7)
    )
    factors = draw(st.tuples(*[st.integers(0, 2)] * 5))
    return lambda gap: values[sum(map(mul, factors, (gap[0] == "D", *gap[1:]))) % len(values)]


@st.composite
def small_cases(draw, longest=5):
    """(a, b, options), small enough for brute force."""
    options, alphabet = draw(scorings(functions=True)), ALPHABET[: draw(st.integers(1, 3))]
    if "matrix" not in options and draw(st.booleans()):
        alphabet += "a"
        options.update(ignore_case=draw(st.booleans()), same=draw(st.sampled_from([[], ["CG"]])))
    lengths = st.integers(0, longest) | st.integers(longest - 1, longest)
    a, b = (draw(st.text(alphabet, min_size=n, max_size=n)) for n in (draw(lengths), draw(lengths)))
    return (list(a), list(b), options) if draw(st.integers(0, 5)) == 5 else (a, b, options)


def as_local(options):
    """The same scores under the local mode, or None where that would refuse them."""
    if any(callable(options.get(name)) for name in ("gap", "insertion", "deletion")):
        return None
    matrix = options.get("matrix", {0: options.get("match"), 1: options.get("mismatch")})
    if not callable(matrix) and max(matrix.values()) <= 0:
        return None
    return {name: x for name, x in options.items() if name != "end_gaps"} | {"mode": "local"}


def local_cases(longest=5):
    cases = small_cases(longest).map(lambda case: (*case[:2], as_local(case[2])))
    return cases.filter(lambda case: case[2])


# Scorings under which the best path keeps near the diagonal, so that a band leaves cells out.
selective_scorings = st.builds(
    lambda base, extra: base | extra,
    st.sampled_from(
        [
            {"match": 0, "mismatch": -1, "gap": -1},
            {"match": 1, "mismatch": 0, "gap": 0},
            {"match": 1, "mismatch": -1, "gap": -1},
            {"match": 2, "mismatch": -3, "gap_open": -7, "gap_extend": -2},
            {"match": 2, "mismatch": -4, "gap_open": -6, "gap_extend": -2, "long_gap": (-9, -1)},
            {"match": 1, "mismatch": -1, "gap": -1, "long_gap": (-4, 0)},
            {"match": 2, "mismatch": -1, "gap_open": -2, "gap_extend": 0},
            {"match": 2, "mismatch": -2, "gap_open": -1, "gap_extend": -3},
            {
                "matrix": {
                    (x, y): 4 if x == y else 2 if x + y in "ACA" else -3
                    for x in ALPHABET
                    for y in ALPHABET
                },
                "gap": -2,
            },
        ]
    ),
    st.fixed_dictionaries(
        {}, optional={"end_gaps": st.just(0) | st.dictionaries(st.sampled_from(ENDS), gaps)}
    ),
)

SHAPES = ("similar", "tandem repeat", "long indel", "shifted", "uneven", "unrelated")


def shaped_pair(shape, length, seed):
    generator = random.Random(seed)

    def letters(n):
        return random_sequence(generator, n, ALPHABET)

    a = letters(length)
    cut, extra = generator.randint(0, length), generator.randint(1, length)
    if shape == "similar":
        b = mutate(generator, a, 0.08, ALPHABET)
    elif shape == "tandem repeat":
        unit = letters(generator.randint(1, 5))
        a, b = (a[:cut] + unit * generator.randint(0, 20) + a[cut:] for _ in "ab")
    elif shape == "long indel":
        b = a[:cut] + letters(extra) + a[cut:]
    elif shape == "shifted":
        b = a[extra // 3 :] + letters(extra // 3)
    elif shape == "uneven":
        b = a[cut : cut + 1 + length // 8]
    else:
        b = letters(length)
    return (a, b) if generator.random() < 0.5 else (b, a)


@st.composite
def wavefront_scorings(draw):
    """Every kind of scoring under which costs never fall along a diagonal."""
    best = draw(st.integers(0, 4))

    def inner():
        extending = draw(st.integers(-3, 0 if best else -1))
        return extending - draw(st.sampled_from([0, 0, 1, 2, 5])), extending

    def end(gap):
        gap = tuple(map(max, gap, options.get("long_gap", gap)))
        extending = draw(st.integers(gap[1], 0))
        return draw(st.sampled_from([gap, 0, (draw(st.integers(gap[0], extending)), extending)]))

    if draw(st.booleans()):
        options = {"match": best, "mismatch": best - draw(st.integers(1, 7))}
    else:
        table = {
            (x, y): best - draw(st.integers(0, 2 if x == y else 6)) for x in "ACG" for y in "ACG"
        }
        options = {"matrix": table | {("A", "A"): best}}
    insertion = inner()
    deletion = inner() if draw(st.booleans()) else insertion
    if draw(st.booleans()) and insertion[1] < (0 if best else -1):
        options["long_gap"] = insertion[0] - draw(st.integers(1, 9)), insertion[1] + 1
    ends = draw(st.sets(st.sampled_from(ENDS)))
    end_gaps = {name: end(insertion if name[0] == "a" else deletion) for name in sorted(ends)}
    return options | {"insertion": insertion, "deletion": deletion, "end_gaps": end_gaps}
