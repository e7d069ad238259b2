"""Every question of a statistic, beside listing the alignments."""

import math
import pickle
import random
from collections import Counter
from fractions import Fraction

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign import InputError, LimitError, Statistic

import oracle
from samples import related_pair
from strategies import SHAPES, gap_keys, selective_scorings, shaped_pair, small_cases

NAMES = (*oracle.STATS, "transitions", "transversions", "start", "stop")
values = st.sampled_from([0, 0, True, 1, -1, 3, Fraction(1, 2), Fraction(-2, 3), 10**30])
TIE_RICH = [
    {"match": 0, "mismatch": 0, "gap": 0},
    {"match": 0, "mismatch": 0, "gap": 0, "mode": "overlap"},
    {"match": 1, "mismatch": 0, "gap": 0, "mode": "fit"},
    {"match": 1, "mismatch": -1, "gap": -1},
]
cases = small_cases() | st.tuples(
    st.text("AAG", max_size=5), st.text("ACG", max_size=4), st.sampled_from(TIE_RICH)
)


@st.composite
def statistics(draw, length):
    kind = draw(st.sampled_from(["name", "site", "pair", "gap", "both"]))
    if kind == "name":
        return draw(st.sampled_from(NAMES))
    if kind == "site":
        points = draw(st.lists(st.integers(0, length), min_size=1, max_size=2))
        return "gaps_at:" + "-".join(map(str, sorted(points)))
    table, key = draw(st.lists(values, min_size=1, max_size=7)), draw(gap_keys())

    def pair(x, y, i, j):
        return table[(ord(x) + 2 * ord(y) + i + 3 * j) % len(table)]

    def gap(gap, letters):
        return key(gap) * (1 + list(letters).count("A"))

    return Statistic(pair=pair if kind != "gap" else None, gap=gap if kind != "pair" else None)


def check(result, case, data):
    """Compare with the listing, and return what one of the filters leaves."""
    stats = tuple(data.draw(st.lists(statistics(len(case[0])), min_size=1, max_size=3)))
    listed = [(each, oracle.statistic(stats, each.steps, *case)) for each in result]
    assert list(result.distribution(stats).items()) == sorted(Counter(x for _, x in listed).items())
    own = [value for _, (value, *_) in listed]
    assert list(result.distribution(stats[0]).items()) == sorted(Counter(own).items())
    if listed:
        assert result.bounds(stats[0]) == (min(own), max(own))
        for alignment, expected in listed[:: len(listed) // 3 + 1]:
            assert tuple(map(alignment.measure, stats)) == expected
    wanted = data.draw(st.sampled_from([*(x for _, x in listed), (1,) * len(stats)]))
    filtered = [
        (result.where(stats, wanted), lambda x: x == wanted),
        (result.where(stats[0], wanted[0]), lambda x: x[0] == wanted[0]),
        (result.minimize(stats[0]), lambda x: x[0] == min(own)),
        (result.maximize(stats[0]), lambda x: x[0] == max(own)),
    ]
    for kept, keeps in filtered:
        expected = [(each.steps, each.exact_score) for each, x in listed if keeps(x)]
        assert [(each.steps, each.exact_score) for each in kept] == expected
        assert (type(kept), kept.count, bool(kept)) == (type(result), len(expected), bool(expected))
    return data.draw(st.sampled_from(filtered))[0]


@given(cases, st.data())
def test_ties_and_what_a_filter_leaves(case, data):
    a, b, options = case
    kept = check(coalign.align(a, b, **options), case, data)
    if kept:  # The DAG must again be the smallest, or its regions would be too large.
        spans = [((x.a_start, x.b_start), (x.a_stop, x.b_stop)) for x in kept.regions()]
        assert spans == [each[:2] for each in oracle.regions([each.steps for each in kept])]
    check(kept, case, data)


@given(cases, st.integers(0, 3), st.data())
def test_a_margin_and_what_a_filter_leaves(case, margin, data):
    a, b, options = case
    check(check(coalign.align_within(a, b, margin=margin, **options), case, data), case, data)


@pytest.mark.filterwarnings("ignore:Both strands")
@given(st.sampled_from(SHAPES), st.integers(0, 999), selective_scorings, st.data())
def test_longer_pairs_with_several_regions(shape, seed, options, data):
    a, b = shaped_pair(shape, 16, seed)
    strand = "+" if "matrix" in options or "A" in b else "both"
    if (result := coalign.align(a, b, strand=strand, **options)).count < 300:
        check(result, (a, result.b, options), data)


@given(cases, st.integers(0, 3))
def test_functions_see_only_what_some_alignment_has(case, margin):
    a, b, options = case
    result = coalign.align_within(a, b, margin=margin, **options)
    expected = {x for each in result for x in (*each.pairs, *each.gaps)}
    for ask in (result.bounds, result.distribution, result.maximize, lambda x: result.where(x, 0)):
        seen = set()
        ask(Statistic(pair=lambda x, y, *cell, seen=seen: seen.add(cell) or 0))
        ask(Statistic(gap=lambda gap, letters, seen=seen: seen.add(gap) or 0))
        assert seen == expected


def test_floats_and_numpy_values_are_exact():
    result = coalign.align("AAAA", "AA")
    tenths = Statistic(pair=lambda x, y, i, j: [0.1, numpy.float64(0.2), numpy.True_, 0][i])
    assert result.bounds(tenths) == (Fraction(1, 10), Fraction(6, 5))
    assert [each.rows[1] for each in result.where(tenths, 0.3)] == ["AA--"]


def test_a_rounded_identity_finds_its_alignments():
    result = coalign.align(*related_pair(3000, 0.2))
    least = result.summary()["identity_min"]
    assert result.where("identity", least).count == result.minimize("identity").count > 0


def test_bases_in_any_case_and_as_tokens():
    for a, b in [("AcGUAN", "GuaCTA"), (list("AcGUAN"), list("GuaCTA"))]:
        result = coalign.align(a, b, gap=-9)
        assert result.distribution(("transitions", "transversions")) == {(4, 1): 1}


@pytest.mark.parametrize("answer", [math.nan, math.inf, None, "1", [1], 1j])
def test_a_function_that_gives_no_number(answer):
    result = coalign.align("CAT", "CT")
    with pytest.raises(InputError, match=r"'odd', for the pair a\[2\]='T' and b\[1\]='T', gave"):
        result.bounds(Statistic(pair=lambda x, y, i, j: answer if i else 0, name="odd"))
    with pytest.raises(InputError, match=r"'odd', for Gap\(step='D', a_start=1.*gave"):
        result.distribution(Statistic(gap=lambda *_: answer, name="odd"))


@pytest.mark.parametrize("error", [KeyError, StopIteration])
def test_a_function_that_raises(error):
    def fussy(x, y, i, j):
        if i == 1:
            raise error
        return 1

    with pytest.raises(InputError, match=rf"'fussy', for the pair a\[1\]='A'.*{error.__name__}"):
        coalign.align("CAT", "CAT")[0].measure(Statistic(pair=fussy))
    with pytest.raises(ZeroDivisionError):
        coalign.align("AA", "A").prefer_gaps(lambda gap: 1 / 0)


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda r: r.bounds("gaps_at:4"), "only 3 letters"),
        (lambda r: r.where("gaps_at:1-4", 0), "only 3 letters"),
        (lambda r: r.bounds("gaps_at:2-1"), "gaps_at:50-60"),
        (lambda r: r.bounds("gaps_at"), "names no site"),
        (lambda r: r.bounds(len), r"Statistic\(pair="),
        (lambda r: r.minimize(("matches", "length")), "distribution and where"),
        (lambda r: r.distribution(()), "empty"),
        (lambda r: r.where(("matches", "length"), 2), "tuple of 2"),
        (lambda r: r.where("matches", "2"), "a bool or a number"),
        (lambda r: r.where("matches", 9).bounds("length"), "No alignment is left"),
        (
            lambda r: r.summary(Statistic(gap=min, name="x"), Statistic(gap=max, name="x")),
            "its own",
        ),
        (lambda _: Statistic(), "needs pair"),
        (lambda _: Statistic(pair=3), "needs pair"),
        (lambda _: coalign.align(["a", "cat"], ["a"]).bounds("transitions"), "'cat' is no nucleo"),
        (lambda _: coalign.align("MEA", "MEG").bounds("transversions"), "'E' is no nucleotide"),
    ],
)
def test_what_cannot_be_asked(ask, words):
    with pytest.raises(InputError, match=words):
        ask(coalign.align("CAT", "CT"))


@pytest.mark.parametrize("pair", [related_pair(5000, 0.15), ("A" * 60, "A" * 120)])
def test_too_many_values_are_refused(pair):
    noise = Statistic(pair=lambda x, y, i, j: random.Random(i * 9999 + j).getrandbits(60))
    result = coalign.align(*pair, max_memory="200MB")
    with pytest.raises(LimitError, match=r"too many values.*max_memory.*bounds.*sample"):
        result.distribution(noise)
    least, greatest = result.bounds(noise)
    assert least <= result[0].measure(noise) <= greatest


def test_an_empty_margin_answers_plainly():
    none = pickle.loads(
        pickle.dumps(coalign.align_within("CAT", "CT", margin=2).where("length", 9))
    )
    assert (none.count, none.counts, list(none), none.robustness(), none.support()) == (
        0,
        {},
        [],
        {},
        {},
    )
    assert (none.at(1).count, "MDM" in none, none[:3].count) == (0, False, 0)
    assert none.summary("length")["length_max"] is None
    assert "0 alignments" in repr(none)
    assert "0 alignments" in none._repr_html_()


def test_a_dense_distribution_is_refused_before_it_is_multiplied_out():
    stages = []
    result = coalign.align(
        *related_pair(16_000, 0.15), "blastn", progress=lambda *x: stages.append(x)
    )
    with pytest.raises(LimitError, match="too many values"):
        result.distribution(Statistic(pair=lambda x, y, i, j: i * j % 1_000_003))
    assert sum(stage == "Multiplying" for stage, *_ in stages) < 20


def test_where_takes_an_extreme_as_summary_rounds_it():
    result = coalign.align(*related_pair(300, 0.2))
    stat = Statistic(pair=lambda x, y, i, j: math.sqrt(i * j), name="roots")
    row = result.summary(stat)
    assert result.where(stat, row["roots_min"]).count == result.minimize(stat).count
    assert result.where(stat, row["roots_max"]).count == result.maximize(stat).count


def test_a_hopeless_where_names_its_statistic():
    result = coalign.align("A" * 40, "A" * 80, max_memory="2MB")
    stat = Statistic(pair=lambda x, y, i, j: j**5, name="powers")
    with pytest.raises(LimitError, match=r"powers.*minimize or maximize"):
        result.where(stat, sum(result.bounds(stat)) // 2)
