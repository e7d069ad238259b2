"""Slices, regions and picks answer as a whole result does, without listing or carrying it."""

import io
import pickle

import pytest
from hypothesis import given, settings

import coalign
from coalign import InputError, LimitError

from samples import TWO_REGIONS
from strategies import small_cases


@pytest.fixture(scope="module")
def dense():
    return coalign.align("GT" + "A" * 70 + "C", "GT" + "A" * 140 + "C")


def test_membership_of_a_vast_slice(dense):
    assert dense.count > 10**39
    middle = dense[10**30]
    assert dense[-1] in dense[1:]
    assert dense[0] not in dense[1:]
    assert middle not in dense[1::2]
    for form in (middle, middle.steps, middle.rows):
        assert form in dense[::2]
        assert dense[::2].index(form) == 10**30 // 2
        assert dense[::-1].index(form) == dense.count - 1 - 10**30
        assert dense[10**30 - 2 : 10**30 + 2].index(form) == 2
    assert not any(other in dense[1:] for other in (None, 5, "GT", "M"))
    with pytest.raises(InputError, match="not one of these"):
        dense[:5].index(middle)


def test_a_vast_region(dense):
    (region,) = dense.regions()
    for k in (0, 10**30, region.count - 1):
        assert region[k] in region
        assert region.index(region[k].rows) == k
        assert region[k].steps == dense[k].steps[2:-1]
    assert next(reversed(region)) == region[-1]


@pytest.mark.filterwarnings("ignore:gap.* has no effect")
@settings(max_examples=60)
@given(small_cases())
def test_a_region_is_indexed_as_it_is_listed(case):
    a, b, options = case
    for region in coalign.align(a, b, **options).regions():
        listed = list(region)
        assert list(region[:]) == listed == list(reversed(region))[::-1]
        for k, each in enumerate(listed[:20]):
            assert (region[k], region[k].score, region.index(each)) == (each, each.score, k)
        with pytest.raises(IndexError):
            region[region.count]


def test_regions_are_values():
    result = coalign.align(*TWO_REGIONS, "blastn")
    first, second = result.regions()
    assert first in result.regions()
    assert first != second
    twins = [*coalign.align(*TWO_REGIONS, "blastn").regions(), pickle.loads(pickle.dumps(first))]
    assert {first, second, *twins} == {first, second}
    assert first != coalign.align(*(each + "A" for each in TWO_REGIONS), "blastn").regions()[0]


def test_regions_with_one_span_and_count_can_differ():
    result = coalign.align("A", "C", mismatch=-2)
    regions = []
    for corner in [(0, 1), (1, 0)]:
        graph = result.graph()
        graph.remove_node(corner)
        regions += result.restrict(graph).regions()
    assert repr(regions[0]) == repr(regions[1])
    assert regions[0] != regions[1]


def test_the_region_of_an_empty_result():
    result = coalign.align("A", "C")
    (region,) = result.restrict(result.graph().subgraph([])).regions()
    assert "M" not in region
    assert region in {region}
    with pytest.raises(IndexError):
        region[0]


def written(alignment):
    coalign.write_alignments(alignment, file := io.StringIO(), "jsonl")
    return file.getvalue()


def test_a_pick_is_pickled_without_the_other_ties(dense):
    for pick in (dense.pick("right"), *dense.tie_breaks().values()):
        pickled = pickle.dumps(pick)
        assert len(pickled) < len(pickle.dumps(dense[0])) + 50
        assert written(pickle.loads(pickled)) == written(pick)


def test_ties_too_dense_to_index():
    result = coalign.align("A" * 300, "A" * 600, "lcs", match=0, max_memory="12MB")
    pick = result.pick("DMI")
    twin = pickle.loads(pickle.dumps(pick))
    assert twin == pick
    for each in (pick, twin):
        with pytest.raises(LimitError, match="Indexing"):
            written(each)
    assert list(result[:5])[3] in result[:5]
    assert pick in result[:]
