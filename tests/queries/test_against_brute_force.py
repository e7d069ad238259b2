"""Every answer, over every scoring option, against enumeration."""

import math
import pickle
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign

import oracle
from strategies import gap_keys, local_cases, small_cases


def steps_of(alignments):
    return [alignment.steps for alignment in alignments]


def graph_paths(graph):
    source, sink = graph.graph["source"], graph.graph["sink"]
    return [list(pairwise(path)) for path in networkx.all_simple_paths(graph, source, sink)]


def spell(graph, path):
    return "".join(graph.edges[edge]["step"] for edge in path)


def check_order_and_ranks(result, expected):
    assert steps_of(result) == expected
    assert steps_of(reversed(result)) == expected[::-1]
    assert (result.count, len(result), bool(result)) == (len(expected),) * 2 + (bool(expected),)
    for k in range(0, len(expected), len(expected) // 25 + 1):
        alignment = result[k]
        assert alignment.steps == result[k - len(expected)].steps == expected[k]
        assert result.index(alignment) == result.index(expected[k]) == k
        assert result.index(alignment.rows) == k


def check_graph(result, expected):
    graph = result.graph()
    paths = graph_paths(graph)
    assert sorted(spell(graph, path) for path in paths) == sorted(expected)
    assert {edge: graph.edges[edge]["count"] for edge in graph.edges} == Counter(
        edge for path in paths for edge in path
    )
    assert set(graph) == {graph.graph["source"], graph.graph["sink"]}.union(*graph.edges)
    for path in paths[:: len(paths) // 10 + 1]:
        assert sum(graph.edges[edge]["score"] for edge in path) == pytest.approx(result.score)
        assert [head[:2] for _, head in path] == oracle.cells(spell(graph, path))[1:]


def check_regions(result, expected):
    found = [((r.a_start, r.b_start), (r.a_stop, r.b_stop), steps_of(r)) for r in result.regions()]
    assert found == oracle.regions(expected)
    assert [region.count for region in result.regions()] == [len(each[2]) for each in found]
    assert math.prod(region.count for region in result.regions()) == len(expected)


def check_region_scores(result, case):
    """A region scores what it adds to the first alignment."""
    steps = result[0].steps
    for region in result.regions():
        ends = (region.a_start, region.b_start), (region.a_stop, region.b_stop)
        start, stop = (oracle.score(steps[: oracle.cells(steps).index(end)], *case) for end in ends)
        assert region[0].exact_score == stop - start


def check_picks(result, expected):
    assert result.pick("left").steps == expected[0]
    assert result.pick("right").steps == min(expected, key=lambda s: list(map("MDI".index, s)))
    for priority, alignment in result.tie_breaks().items():
        assert alignment.steps == min(expected, key=lambda s: list(map(priority.index, s[::-1])))


def check_statistics(result, expected, case):
    shares = Counter(pair for steps in expected for pair in oracle.pairs(steps))
    assert result.support() == {pair: Fraction(n, len(expected)) for pair, n in shares.items()}
    for stat in oracle.STATS:
        values = [oracle.statistic(stat, steps, *case) for steps in expected]
        assert list(result.distribution(stat).items()) == sorted(Counter(values).items())
        assert result.bounds(stat) == (min(values), max(values))
        assert getattr(result[-1], stat) == values[-1]
    check_variants(result, expected, case)


def check_variants(result, expected, case):
    holders = Counter(each for steps in expected for each in oracle.variants(steps, *case))
    for rule in ("left", "right", "IDM"):
        steps, variants = result.pick(rule).steps, result.variants(rule)
        assert result.pick(rule).gaps == oracle.gaps(steps, *case)
        found = [({"s": "M"}.get(v.kind[0], v.kind[0].upper()), *v[1:5]) for v in variants]
        assert found == oracle.variants(steps, *case)
        assert [v.support * len(expected) for v in variants] == [holders[each] for each in found]
        for v in variants:
            assert (v.ref, v.alt) == (
                result.a[v.a_start : v.a_stop],
                result.b[v.b_start : v.b_stop],
            )
            start, stop = v.a_start + v.b_start, v.a_stop + v.b_stop
            around = (r for r in result.regions() if r.a_start + r.b_start < stop)
            assert v.region == next((r for r in around if r.a_stop + r.b_stop > start), None)


@given(small_cases())
def test_the_list_its_order_and_its_scores(case):
    a, b, options = case
    best, expected = oracle.optimal(*case)
    result = coalign.align(a, b, **options)
    assert result.exact_score == best
    check_order_and_ranks(result, expected)
    assert [
        steps for steps in oracle.every_alignment(len(a), len(b)) if steps in result
    ] == expected
    scoring = coalign.Scoring(**options)
    assert (
        coalign.score(a, b, scoring) == coalign.fill(a, b, scoring).scores[-1][-1] == result.score
    )
    assert {coalign.rescore(*alignment.rows, scoring) for alignment in result} == {result.score}
    assert list(pickle.loads(pickle.dumps(result))) == list(result)


@given(small_cases(), st.integers(0))
def test_rescoring_any_alignment(case, choice):
    a, b, options = case
    everything = coalign.align(a, b, match=0, mismatch=0, gap=0)
    alignment = everything[choice % everything.count]
    expected = oracle.score(alignment.steps, *case)
    assert coalign.rescore(*alignment.rows, **options) == float(expected)


@given(small_cases(), st.slices(40))
def test_slices(case, part):
    a, b, options = case
    result = coalign.align(a, b, **options)
    expected = list(result)[part]
    assert list(result[part]) == expected
    assert list(reversed(result[part])) == expected[::-1]
    assert list(result[part][1::2]) == expected[1::2]
    assert len(result[part]) == len(expected)


@given(small_cases())
def test_scaling_every_score_by_a_tenth_changes_no_tie(case):
    def tenth(value):
        if isinstance(value, dict):
            return {key: tenth(item) for key, item in value.items()}
        if isinstance(value, tuple):
            return tuple(map(tenth, value))
        if callable(value):
            return lambda x, y: tenth(value(x, y))
        return value if isinstance(value, bool | list | str) else float(Fraction(value) / 10)

    a, b, options = case
    whole, scaled = coalign.align(a, b, **options), coalign.align(a, b, **tenth(options))
    assert steps_of(scaled) == steps_of(whole)
    assert scaled.exact_score * 10 == whole.exact_score


@given(small_cases())
def test_graph_regions_picks_and_statistics(case):
    a, b, options = case
    result, (_, expected) = coalign.align(a, b, **options), oracle.optimal(*case)
    check_graph(result, expected)
    check_regions(result, expected)
    check_region_scores(result, case)
    check_picks(result, expected)
    check_statistics(result, expected, case)
    assert steps_of(result.distinct()) == oracle.distinct(expected)


@given(local_cases())
def test_local_alignments_answer_every_question(case):
    a, b, options = case
    result, (best, expected) = coalign.align(a, b, **options), oracle.optimal(*case)
    assert result.exact_score == best
    assert coalign.score(a, b, **options) == max(map(max, coalign.fill(a, b, **options).scores))
    check_order_and_ranks(result, expected)
    assert steps_of(result.distinct()) == oracle.distinct(expected)
    if not expected:
        assert not result.graph().edges
        return
    check_graph(result, expected)
    assert {coalign.rescore(*alignment.rows, **options) for alignment in result} == {result.score}
    check_regions(result, expected)
    check_picks(result, expected)
    check_statistics(result, expected, case)
    for stat in ("start", "stop", "gaps_at:1", coalign.Statistic(gap=lambda gap, _: gap[4])):
        values = [oracle.statistic(stat, steps, *case) for steps in expected]
        assert result.distribution(stat) == Counter(values)
        assert [each.measure(stat) for each in result] == values
        kept = result.maximize(stat)
        assert steps_of(kept) == oracle.keep("maximize", stat, expected, *case)
        check_statistics(kept, steps_of(kept), case)
    for region in result.regions():
        for whole, part in zip(result, region, strict=False) if len(result.regions()) == 1 else ():
            assert part.mismatches + len(part.gaps) <= whole.mismatches + len(whole.gaps)
            assert part.deletions - region[0].deletions == whole.deletions - result[0].deletions
            assert part.insertions - region[0].insertions == whole.insertions - result[0].insertions


filters = st.one_of(
    st.tuples(st.sampled_from(["minimize", "maximize"]), st.sampled_from(oracle.STATS)),
    st.tuples(st.just("prefer_gaps"), gap_keys()),
    st.tuples(st.just("distinct"), st.none()),
    st.tuples(st.just("restrict"), st.lists(st.integers(0, 999), max_size=6)),
)
tie_rich_cases = st.tuples(
    st.text("AC", min_size=2, max_size=4),
    st.text("AC", min_size=2, max_size=5),
    st.sampled_from(
        [
            {"match": 0, "mismatch": 0, "gap": 0},
            {"match": 1, "mismatch": 0, "gap": 0},
            {"match": -2, "mismatch": -2, "gap": -1, "long_gap": (-2, 0)},
            {"match": 0, "mismatch": 0, "gap": 0, "mode": "overlap"},
            {"match": 0, "mismatch": -1, "gap": 0, "end_gaps": {"a_end": (-1, 0)}},
            {"match": 0, "mismatch": 0, "gap": 0, "end_gaps": {"b_start": (0, -1)}},
        ]
    ),
)


@pytest.mark.parametrize("cases", [small_cases(), tie_rich_cases], ids=["any", "tie-rich"])
@given(data=st.data(), chain=st.lists(filters, min_size=1, max_size=4))
def test_chains_of_filters(cases, data, chain):
    a, b, options = case = data.draw(cases)
    result, (_, expected) = coalign.align(a, b, **options), oracle.optimal(*case)
    for name, argument in chain:
        if name == "distinct":
            result, expected = result.distinct(), oracle.distinct(expected)
        elif name == "restrict":
            graph = result.graph()
            edges = list(graph.edges)
            graph.remove_edges_from(edges[k % len(edges)] for k in argument if edges)
            left = {spell(graph, path) for path in graph_paths(graph)}
            result, expected = result.restrict(graph), [s for s in expected if s in left]
        else:
            result = getattr(result, name)(argument)
            expected = oracle.keep(name, argument, expected, *case)
        check_order_and_ranks(result, expected)
    assert steps_of(result.distinct()) == oracle.distinct(expected)
    check_graph(result, expected)
    if expected:
        check_regions(result, expected)
        check_region_scores(result, case)
        check_picks(result, expected)
        check_statistics(result, expected, case)
        assert set(steps_of(result.sample(len(expected), seed=1, replace=False))) == set(expected)
