"""Gap functions. The comparisons with brute force draw them too."""

import math
import random
from concurrent.futures import ProcessPoolExecutor

import pytest
from Bio.Align import PairwiseAligner

import coalign
from coalign import InputError, LimitError, Scoring

from fills import SCALAR, check_against_plain
from samples import mutate, random_sequence, related_pair
from strategies import Cycling


def cheap_after_three(position, length):
    return -length - 9 * (position != 3)


def test_a_gap_that_is_cheap_in_one_place():
    aligner = PairwiseAligner(match_score=1, mismatch_score=-1, gap_score=cheap_after_three)
    scoring = Scoring.from_biopython(aligner)
    assert scoring == Scoring(gap=cheap_after_three, ignore_case=False) != Scoring(gap=max)
    result = coalign.align("ACGTCAGGTC", "ACGCGGTC", scoring)
    assert (result.score, [each.rows[1] for each in result]) == (4, ["ACG--CGGTC"])


@pytest.mark.parametrize("seed", range(90))
def test_the_same_sets_as_biopython(seed):
    generator = random.Random(seed)
    aligner = PairwiseAligner(match_score=2, mismatch_score=-1, open_gap_score=-3)
    aligner.extend_gap_score, aligner.end_gap_score = -1, -0.5
    for name in [["gap"], ["insertion"], ["deletion"], ["insertion", "deletion"]][seed % 4]:
        function = Cycling([-generator.randint(1, 12) / 2 for _ in range(7)])
        setattr(aligner, f"{name}_score", function)
    a = random_sequence(generator, generator.randint(5, 20))
    b = mutate(generator, a, 0.3)
    theirs, ours = aligner.align(a, b), coalign.align(a, b, Scoring.from_biopython(aligner))
    assert ours.score == theirs.score
    assert sorted(each.rows for each in ours) == sorted((each[0], each[1]) for each in theirs)


def test_two_short_gaps_never_stand_for_a_long_one():
    result = coalign.align("AAC", "C", mismatch=-50, gap=lambda _, k: -1 if k == 1 else -20)
    assert (result.score, [each.steps for each in result]) == (-19, ["DDM"])


@pytest.mark.parametrize("options", [{}, {"mode": "fit"}, {"long_gap": (-9, -1)}])
def test_a_function_that_is_affine_changes_nothing(options):
    a, b = related_pair(150, 0.2)
    b = b[:50] + b[70:]
    affine = coalign.align(a, b, "blastn", **options)
    function = coalign.align(a, b, "blastn", gap=lambda _, length: -5 - 2 * length, **options)
    assert (function.score, function.count) == (affine.score, affine.count)
    assert function.sample(20, seed=0) == affine.sample(20, seed=0)


@pytest.mark.parametrize("extending", [-0.1, -1 / 3, -0.0007])
def test_the_noise_of_floats_loses_no_tie(extending):
    for seed in range(30):
        a, b = related_pair(12, 0.5, seed)
        affine = coalign.align(a, b[:5], gap_open=-1, gap_extend=extending)
        function = coalign.align(a, b[:5], gap=lambda _, length: -1 + extending * (length - 1))
        assert (function.exact_score, list(function)) == (affine.exact_score, list(affine))
    assert coalign.align("AAAA", "A", gap=lambda _, length: extending * length).count == 4


def test_one_that_has_no_hash_still_compares():
    class Unhashable(Cycling):
        __hash__ = None

    function = Unhashable([-1])
    assert Scoring(gap=function) == Scoring(gap=function) != Scoring()


def test_logarithms_stay_exact():
    options = {"gap": lambda _, length: -2 - math.log(length)}
    result = coalign.align("GATTTTTACA", "GATACA", **options)
    assert (result.count, result.score) == (2, pytest.approx(4 - math.log(4)))
    assert coalign.rescore(*result[0].rows, **options) == result.score
    check_against_plain("GATTTTTACA", "GATACA", options, [SCALAR])


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda: 1 / 0, "raised ZeroDivisionError"),
        (lambda: 2, "is 2, .* zero or less"),
        (lambda: None, "must be an int"),
        (lambda: [-1], "must be an int"),
        (lambda: "-1", "must be an int"),
        (lambda: math.nan, "must be finite"),
    ],
)
def test_a_bad_answer_names_the_arguments(answer, words):
    def function(position, length):
        return answer() if (position, length) == (1, 2) else -1

    with pytest.raises(InputError, match=rf"deletion\(position=1, length=2\) .*{words}"):
        coalign.align("ACGT", "AT", deletion=function)
    with pytest.raises(InputError, match=rf"gap\(position=1, length=2\) .*{words}"):
        coalign.rescore("ACGT", "A--T", gap=function)


@pytest.mark.parametrize("name", ["gap_open", "end_gaps", "long_gap"])
def test_only_three_fields_take_one(name):
    with pytest.raises(InputError, match=name):
        Scoring.preset("blastn").replace(**{name: max})


def test_overriding_one():
    scoring = Scoring(insertion=max, deletion=min)
    assert scoring.replace(gap=-2) == Scoring(gap=max).replace(gap_open=-2, gap_extend=-2)
    with pytest.raises(InputError, match="given alone"):
        Scoring(gap=max).replace(gap_open=-2)


def test_the_cubic_work_counts_before_any_call():
    with pytest.raises(LimitError, match="1,000,000 cells"):
        coalign.align("A" * 100, "C" * 100, gap=lambda *_: 1 / 0, max_cells=999_999)


def test_rescore_asks_only_for_its_own_gaps():
    row = "A" * 100_000
    assert coalign.rescore(row + "CC", row + "--", gap=lambda at, k: -at - k) == -2


def test_one_that_cannot_be_sent_to_a_process():
    with ProcessPoolExecutor(1) as executor, pytest.raises(InputError, match="top level"):
        list(coalign.align_many([("A", "C")], gap=lambda *_: -1, executor=executor))


def test_a_batch_on_processes():
    pairs = [("ACGTCAGGTC", "ACGCGGTC"), ("", "AC"), ("A", "")]
    with ProcessPoolExecutor(1) as executor:
        results = coalign.align_many(pairs, gap=cheap_after_three, executor=executor)
        assert [result.score for result in results] == [4, -11, -10]
