"""Wavefronts give the plain fill's DAG, and so does giving up on them at any cost."""

import math
import tracemalloc
from itertools import islice, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign._engine.fills import plain
from coalign._engine.fills.wavefront.costs import costs_of
from coalign._engine.runtime.tuning import Tuning

from fills import (
    EACH_FILL,
    EVERY_ADVANCE,
    LIMITS,
    SCALAR,
    VECTOR,
    WAVEFRONTS,
    aligned,
    check_against_plain,
    encoded,
    solved,
)
from samples import related_pair, unrelated_pair
from strategies import ALPHABET, ENDS, SHAPES, scorings, shaped_pair, wavefront_scorings


@given(st.text(ALPHABET, max_size=14), st.text(ALPHABET, max_size=14), wavefront_scorings())
def test_every_scoring_that_they_accept(a, b, options):
    assert not (a and b) or len({*a, *b}) == 1 or costs_of(encoded(a, b, options).scores)
    check_against_plain(a, b, options, EVERY_ADVANCE)


@given(st.text(ALPHABET, max_size=12), st.text(ALPHABET, max_size=12), scorings(functions=True))
def test_each_fill_lists_what_the_plain_fill_does(a, b, options):
    pair = encoded(a, b, options)
    expected = list(islice(plain.align(pair, LIMITS)[1].paths(), 300))
    for tuning in EACH_FILL:
        assert list(islice(aligned(pair, tuning)[1].paths(), 300)) == expected


@pytest.mark.parametrize("shape", SHAPES)
@given(length=st.integers(1, 150), seed=st.integers(0, 10**6), options=wavefront_scorings())
def test_repeats_long_gaps_and_ties_at_both_ends(shape, length, seed, options):
    pair = encoded(*shaped_pair(shape, length, seed), options)
    assert solved(pair, WAVEFRONTS) == solved(pair, SCALAR)


@given(st.sampled_from(SHAPES), st.integers(0, 10**6), wavefront_scorings(), st.integers(0, 60))
def test_giving_up_in_mid_run(shape, seed, options, most_cost):
    check_against_plain(*shaped_pair(shape, 20, seed), options, [Tuning(0, most_cost)])


@pytest.mark.parametrize("options", [{}, {"ignore_case": False}, {"same": ["CG"]}])
@given(st.text("AaCcG@[`{", max_size=40), st.text("AaCcG@[`{", max_size=40))
def test_case(options, a, b):
    check_against_plain(a, b, options, [WAVEFRONTS])


@pytest.mark.parametrize("kinds", [253, 254, 255, 256, 257, 70_000])
def test_no_code_is_taken_for_the_padding(kinds):
    a = list(range(kinds))
    for b in (a[:-1], a[:-2], [*a, kinds - 1], a[1:]):
        for (x, y), mode in product([(a, b), (b, a)], ["global", "overlap"]):
            pair = encoded(x, y, {"mode": mode})
            assert solved(pair, WAVEFRONTS) == solved(pair, VECTOR)


@pytest.mark.parametrize("end", ENDS)
@pytest.mark.parametrize("score", [(-9, 0), (-9, -2), (-3, -3), (0, -1)])
def test_an_end_that_costs_more_than_an_inner_gap(end, score):
    options = {"mismatch": -3, "gap_open": -3, "gap_extend": -2, "end_gaps": {end: score}}
    for a, b in product(["ACCGTA", "CCG", "TACCGTACC", "GTA"], repeat=2):
        check_against_plain(a, b, options, [WAVEFRONTS])


@pytest.mark.parametrize("preset", ["edit", "blastn", "needle-dna"])
@pytest.mark.parametrize("rate", [0.001, 0.01, 0.03, 0.1])
def test_the_usual_choice_of_fill(preset, rate):
    a, b = related_pair(8000, rate)
    pair = encoded(a, b[7:2000] + "N" * 30 + b[2030:-11], {"scoring": preset})
    assert solved(pair, Tuning()) == solved(pair, VECTOR)


@pytest.mark.parametrize(("n", "m"), list(product([1, 2, 17, 40], repeat=2)))
def test_homopolymers(n, m):
    pair = encoded("A" * n, "A" * m, {"scoring": "edit"})
    assert aligned(pair, WAVEFRONTS)[1].count == math.comb(max(n, m), min(n, m))


@pytest.mark.parametrize("gaps", [(-8, -2), (-9, -3), (-5, -1)])
@pytest.mark.parametrize("seed", range(3))
def test_gaps_that_are_worked_out_again_from_those_that_were_kept(gaps, seed):
    a, b = shaped_pair("long indel", 400, seed)
    options = {"match": 0, "mismatch": -4, "insertion": gaps, "deletion": (-7, -2)}
    pair = encoded(a + unrelated_pair(300)[0], b + unrelated_pair(300)[1], options)
    assert solved(pair, WAVEFRONTS) == solved(pair, SCALAR)


def test_a_similar_pair_needs_few_cells_and_leaves_a_small_result():
    a, b = related_pair(1_000_000, 0.0001)
    tracemalloc.start()
    try:
        result = coalign.align(a, b, "edit", max_cells=2e6)
        assert len(result.regions()) > 10
        assert result[0].matches > 999_000
        assert tracemalloc.get_traced_memory()[0] < 200_000
    finally:
        tracemalloc.stop()


def test_a_long_gap_that_slides_far_takes_a_few_nodes_for_each_place():
    unit, flank = unrelated_pair(3000)
    result = coalign.align(flank + unit * 3 + "N", flank + unit + "N", "blastn", max_memory="20MB")
    assert result.count > 3000
    assert result._ties.dag.size < 4 * result.count


@pytest.mark.parametrize("limit", [{"max_memory": "1MB"}, {"max_cells": 300_000}])
def test_they_keep_to_the_limits(limit):
    with pytest.raises(coalign.LimitError):
        coalign.align(*related_pair(100_000, 0.005), "blastn", **limit)


def test_they_report_progress_and_can_be_interrupted():
    def interrupt(stage, done, total):
        raise KeyboardInterrupt((stage, 0 < done < total))

    # So few cells leave no fill but this one.
    with pytest.raises(KeyboardInterrupt, match="'Filling', True"):
        coalign.align(*related_pair(10**6, 0.003), "edit", max_cells=4e7, progress=interrupt)
