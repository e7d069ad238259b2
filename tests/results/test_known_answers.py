import math
from collections import Counter
from fractions import Fraction

import pytest

import coalign
from coalign import Direction

from known import KNOWN
from samples import GLOBIN_ALPHA, GLOBIN_BETA, TWO_REGIONS


@pytest.mark.parametrize("name", KNOWN)
def test_known_pairs(name):
    a, b, options, score, count, distinct, steps = KNOWN[name]
    result = coalign.align(a, b, **options)
    assert (result.score, result.count, result.distinct().count) == (score, count, distinct)
    assert type(result.score) is type(score)
    if steps is not None:
        assert [alignment.steps for alignment in result] == steps


def test_the_textbook_table_cell_by_cell():
    table = coalign.fill("ATTAC", "AATTC")
    assert table.scores == (
        (0, -1, -2, -3, -4, -5),
        (-1, 1, 0, -1, -2, -3),
        (-2, 0, 0, 1, 0, -1),
        (-3, -1, -1, 1, 2, 1),
        (-4, -2, 0, 0, 1, 1),
        (-5, -3, -1, -1, 0, 2),
    )
    d, u, left, none = Direction.DIAGONAL, Direction.UP, Direction.LEFT, Direction(0)
    assert table.masks == (
        (none, left, left, left, left, left),
        (u, d, d | left, left, left, left),
        (u, u, d, d, d | left, left),
        (u, u, d | u, d, d, left),
        (u, d | u, d, u, u, d),
        (u, u, u, d | u, u, d),
    )


@pytest.mark.parametrize(("n", "m"), [(0, 3), (1, 1), (3, 3), (7, 2), (70, 90), (300, 260)])
def test_all_scores_zero_gives_the_delannoy_numbers(n, m):
    result = coalign.align("A" * n, "C" * m, match=0, mismatch=0, gap=0)
    assert result.count == sum(math.comb(n, k) * math.comb(m, k) * 2**k for k in range(n + 1))


def test_a_block_of_free_gaps_has_a_binomial_number_of_pairings():
    assert coalign.align("A" * 60, "C" * 50, "lcs").distinct().count == math.comb(110, 50)


@pytest.mark.parametrize("n", [1, 2, 33, 34, 35, 600])
def test_a_run_against_its_double_gives_a_binomial(n):
    result = coalign.align("A" * n, "A" * 2 * n)
    assert result.count == math.comb(2 * n, n)
    assert (result[0].steps, result[-1].steps) == ("I" * n + "M" * n, "M" * n + "I" * n)
    middle = result.count // 3
    assert result.index(result[middle]) == middle


@pytest.mark.parametrize(
    ("case", "critical"), [((*TWO_REGIONS, "blastn"), 31.3), (("GAAT", "GGAT", "lcs"), 20.5)]
)
def test_sampling_is_uniform(case, critical):
    """A chi-squared test at p = 0.001. A fair coin at each branch would fail it."""
    result = coalign.align(*case)
    tally, expected = Counter(result.sample(12_000, seed=7)), 12_000 / result.count
    assert set(tally) == set(result)
    assert sum((seen - expected) ** 2 / expected for seen in tally.values()) < critical


def test_sampling_without_replacement_is_uniform_over_orders():
    result = coalign.align("GCATGCG", "GATTACA")
    tally = Counter(tuple(result.sample(3, seed=k, replace=False)) for k in range(3000))
    assert len(tally) == 6
    assert sum((seen - 500) ** 2 / 500 for seen in tally.values()) < 20.5


def test_a_seed_keeps_its_draws():
    result = coalign.align(*TWO_REGIONS, "blastn")
    assert [result.index(each) for each in result.sample(6, seed=1)] == [2, 9, 1, 4, 1, 7]


def test_globins_score_as_in_needle():
    assert coalign.score(GLOBIN_ALPHA, GLOBIN_BETA, "needle-protein") == 292.5


def test_left_and_right_alignment_of_a_gap():
    scoring = coalign.Scoring(match=0, mismatch=-4, gap_open=-8, gap_extend=-2)
    result = coalign.align("GAGAGGTGTAGAAT", "GAGAGGTAGAAT", scoring)
    assert result.pick("left").rows[1] == "GAGAG--GTAGAAT"
    assert result.pick("right").rows[1] == "GAGAGGT--AGAAT"


def test_the_gapless_tie():
    result = coalign.align("EPQYEEIPIYL", "EPQ?EEIPIYL", "lcs")
    assert result.count == 3
    assert [each.steps for each in result.minimize("gap_opens")] == ["M" * 11]


def test_a_word_error_rate_breaks_down_in_two_ways():
    result = coalign.align(["d", "e", "f"], ["e", "f", "f"], "edit")
    assert result.distribution("mismatches") == {0: 2, 2: 1}
    assert result.bounds("identity") == (Fraction(1, 3), Fraction(1, 2))


def test_only_the_ties_whose_gap_touches_a_cut_site():
    result, cut = coalign.align("GCATTTTAGC", "GCATTTAGC", "blastn"), 5
    graph = result.graph()
    graph.remove_edges_from(
        [
            (u, v)
            for u, v, step in graph.edges(data="step")
            if step == "D" and cut not in (u[0], v[0])
        ]
    )
    assert [each.rows[1] for each in result.restrict(graph)] == ["GCAT-TTAGC", "GCATT-TAGC"]


def test_another_tools_alignment():
    result = coalign.align("COELACANTH", "PELICAN")
    optimal, worse = ("COELACANTH", "P-ELICAN--"), ("COELACANTH", "PELICAN---")
    assert (optimal in result, result.index(optimal), coalign.rescore(*optimal)) == (True, 1, 0)
    assert (worse in result, coalign.rescore(*worse)) == (False, -10)
