"""How results behave as Python objects."""

import copy
import math
import pickle
from fractions import Fraction
from itertools import islice

import networkx
import numpy
import pytest

import coalign
from coalign import InputError

from samples import TWO_REGIONS, related_pair


@pytest.fixture(scope="module")
def huge():
    result = coalign.align(*related_pair(5300, 0.25), "edit")
    assert result.count > 10**200
    return result


def test_fields_of_an_alignment():
    alignment = coalign.align("COELACANTH", "pelican")[0]
    assert alignment.rows == ("COELACANTH", "-pelican--")
    assert (alignment.steps, alignment.cigar) == ("DMMMMMMMDD", "1D1X2=1X3=2D")
    assert alignment.pairs == tuple((i + 1, i) for i in range(7))
    assert (alignment.score, alignment.identity, alignment.gap_opens) == (0, Fraction(1, 2), 2)
    assert str(alignment) == "COELACANTH\n-pelican--"
    assert repr(alignment) == "<Alignment: score 0, 'COELACANTH' / '-pelican--'>"


def test_alignments_are_values():
    first, second = coalign.align("CO", "P")
    assert first == coalign.align("CO", "P", gap=-5)[0] != second
    assert first != coalign.align("CA", "P")[0]
    assert len({first, second, copy.deepcopy(first), pickle.loads(pickle.dumps(second))}) == 2
    for target, name in [(first, "steps"), (first, "other"), (coalign.align("A", "A"), "count")]:
        with pytest.raises(AttributeError):
            setattr(target, name, 1)


@pytest.mark.parametrize(
    ("a", "b", "rows"),
    [
        (b"ACGT", bytearray(b"agt"), ("ACGT", "a-gt")),
        ("Straße", "STRAẞ", ("Straße", "STRAẞ-")),
        ("日本語🙂", "日語🙂", ("日本語🙂", "日-語🙂")),
        ("é", "abé", ("--é", "abé")),
        ("a\0b", "ab", ("a\0b", "a-b")),
        (["The", "cat"], ("the",), (("The", "cat"), ("the", None))),
        (numpy.array([1, 2, 3]), range(1, 3), ((1, 2, 3), (1, 2, None))),
        ([(1, 2), "x"], iter(["x"]), (((1, 2), "x"), (None, "x"))),
        ("ab", ["b"], (("a", "b"), (None, "b"))),
        ("", [], ((), ())),
        (list(range(300)), [], (tuple(range(300)), (None,) * 300)),
    ],
)
def test_kinds_of_sequence(a, b, rows):
    assert [each.rows for each in coalign.align(a, b)] == [rows]


@pytest.mark.parametrize(
    ("sequence", "words"),
    [
        (5, "not int"),
        (None, "NoneType"),
        ({"A"}, "ordered"),
        ([[1]], "hashable"),
        ([coalign.Record("x", "", "A")], "list of records"),
        ([1, None], "2"),
    ],
)
def test_what_is_not_a_sequence(sequence, words):
    with pytest.raises(InputError, match=words):
        coalign.align("A", sequence)


def test_a_dash_can_be_a_letter():
    result = coalign.align("a--b", "a-b")
    assert [each.steps for each in result] == ["MDMM", "MMDM"]
    assert (result.index(("a--b", "a--b")), result.index(result[1])) == (0, 1)
    assert coalign.rescore(list("a--b"), ["a", None, "-", "b"]) == result.score


def test_looking_up_rows():
    result = coalign.align("CO", "P")
    assert result.index(["co", "p-"]) == result.index((("C", "O"), ("P", None))) == 1
    for absent in [("CO", "Q-"), ("CO", "P"), ("C", "P"), "MM", "DDI", "", "CO", 5, None, (1, 2)]:
        assert absent not in result
        with pytest.raises(InputError):
            result.index(absent)


@pytest.mark.parametrize(("rows", "words"), [(("AC", "A"), "2 and 1"), (("A-", "A-"), "column 2")])
def test_rows_that_are_no_alignment(rows, words):
    with pytest.raises(InputError, match=words):
        coalign.rescore(*rows)


def test_a_count_too_large_for_len(huge):
    assert huge
    for sized in (huge, huge[1:]):
        with pytest.raises(OverflowError, match=r"\.count"):
            len(sized)
    assert len(repr(huge)) < 100


def test_indexes_and_slices_of_any_size(huge):
    k = huge.count // 7
    assert huge.index(huge[k]) == k
    assert list(huge[k : k + 3]) == [huge[k], huge[k + 1], huge[k + 2]]
    assert list(islice(huge[k::-1], 2)) == [huge[k], huge[k - 1]]
    assert list(huge[:: k + 1]) == [huge[n * (k + 1)] for n in range(7)]
    assert (huge[k:].count, huge[k:][-1]) == (huge.count - k, next(reversed(huge)))
    assert huge[numpy.int64(3)] == huge[3]
    for outside in (huge.count, -huge.count - 1, 10**5000):
        with pytest.raises(IndexError, match="out of range"):
            huge[outside]


def test_every_method_works_without_enumerating(huge):
    assert math.prod(region.count for region in huge.regions()) == huge.count
    assert sum(huge.distribution("gap_opens").values()) == huge.count
    least, _ = huge.bounds("gap_opens")
    assert huge.minimize("gap_opens").count == huge.distribution("gap_opens")[least]
    assert 0 < min(huge.support().values()) < 1
    assert huge.restrict(huge.graph()).count == huge.distinct().count == huge.count
    assert len(set(huge.sample(20, seed=1, replace=False))) == 20
    assert all(each in huge for each in [huge.pick("right"), *huge.tie_breaks().values()])


def test_iterators_are_independent():
    result = coalign.align(*TWO_REGIONS, "blastn")
    one, other = iter(result), iter(result)
    assert [next(one), next(one), next(other)] == [result[0], result[1], result[0]]


def test_pickles_leave_functions_behind():
    result = coalign.align("AAB", "AB", matrix=lambda x, y: x == y, progress=lambda *_: None)
    for each in (result, result[1:], *result.regions()):
        assert list(pickle.loads(pickle.dumps(each))) == list(each)


def test_a_large_result_survives_a_pickle(huge):
    for result in (huge, coalign.align("A" * 70_000 + "C", "AAC", "blastn")):
        twin = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
        assert (twin.count, twin._ties.dag.data) == (result.count, result._ties.dag.data)


def test_node_names():
    assert set(coalign.align("CO", "P").graph()) == {(0, 0), (1, 0), (1, 1), (2, 1)}
    affine = coalign.align("CO", "P", "blastn").graph()
    assert set(affine) == {(0, 0, "start"), (1, 0, "D"), (1, 1, "M"), (2, 1, "end")}


def test_alternatives_score_what_the_region_adds():
    regions = coalign.align(*TWO_REGIONS, "blastn").regions()
    assert [{each.score for each in region} for region in regions] == [{4 - 7}, {6 - 9}]
    assert repr(regions[1]) == "<Region: a[12:17], b[11:14], 4 alternatives>"


def test_a_result_with_nothing_left():
    none = coalign.align("CO", "P").restrict(networkx.DiGraph())
    assert (none.count, bool(none), list(none), list(reversed(none))) == (0, False, [], [])
    assert (none.support(), none.distribution("length"), none.sample(0)) == ({}, {}, [])
    assert [(region.count, list(region)) for region in none.regions()] == [(0, [])]
    for question in (
        none.pick,
        none.tie_breaks,
        lambda: none.bounds("length"),
        lambda: none.sample(1),
    ):
        with pytest.raises(InputError, match="left"):
            question()


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda r: r.pick("rihgt"), "Did you mean 'right'"),
        (lambda r: r.bounds("gaps_open"), "Did you mean 'gap_opens'"),
        (lambda r: r.sample(-1), "from 0 up"),
        (lambda r: r.sample(3, replace=False), "Cannot draw 3 from 2"),
        (lambda r: r.sample(1, seed=[]), "seed"),
        (lambda r: r.restrict([(0, 0)]), "subgraph"),
        (lambda r: r.restrict(networkx.DiGraph([((0, 0), (0, 1))])), "not in this result"),
    ],
)
def test_bad_arguments(ask, words):
    with pytest.raises(InputError, match=words):
        ask(coalign.align("CO", "P"))
