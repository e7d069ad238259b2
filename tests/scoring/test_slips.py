"""An option either takes effect or gets a warning."""

import pytest
from Bio.Align import PairwiseAligner

import coalign
from coalign import CoalignWarning, Scoring

pytestmark = pytest.mark.filterwarnings("error")


def converted(**settings):
    return Scoring.from_biopython(PairwiseAligner(mismatch_score=-1, gap_score=-1, **settings))


def test_gap_overrides_a_scoring_from_biopython():
    assert coalign.score("AAAA", "AA", converted(), gap=-5) == -8


@pytest.mark.parametrize(
    "override",
    [{"gap": -5}, {"gap_open": -5}, {"gap_extend": 0}, {"insertion": -5}, {"deletion": (-5, -2)}],
)
@pytest.mark.parametrize("ends", [None, 0])
def test_overrides_act_as_on_the_same_scoring_typed_out(override, ends):
    theirs = converted() if ends is None else converted(end_gap_score=ends)
    typed = Scoring(ignore_case=False, end_gaps=ends)
    assert theirs.replace(**override) == typed.replace(**override)


@pytest.mark.parametrize(
    ("override", "meaning"),
    [
        ({"gap": -5}, {"gap": -5}),
        ({"gap_open": -5, "gap_extend": -4}, {"gap_open": -5, "gap_extend": -4}),
        ({"gap_open": -5}, {"insertion": (-5, -2), "deletion": (-5, -1)}),
        ({"gap": -5, "insertion": -4}, {"insertion": -4, "deletion": -5}),
    ],
)
def test_an_override_reaches_separate_insertion_and_deletion_scores(override, meaning):
    scoring = converted(insertion_score=-2)
    assert scoring.replace(**override) == Scoring(ignore_case=False, **meaning)


def test_gap_leaves_a_lone_insertion_score_alone():
    assert Scoring(insertion=-2).replace(gap=-5) == Scoring(insertion=-2, deletion=-5)


@pytest.mark.parametrize("make", [Scoring, Scoring.preset("blastn").replace])
def test_a_gap_score_that_nothing_uses(make):
    make(insertion=-2, deletion=-3)
    with pytest.warns(CoalignWarning, match="gap has no effect"):
        make(gap=-5, insertion=-2, deletion=-3)


@pytest.mark.parametrize("epsilon", [0.5, 0])
def test_biopythons_tolerance(epsilon):
    with pytest.warns(CoalignWarning, match="epsilon.*ties are exact"):
        converted(epsilon=epsilon)


def test_groups_that_merge():
    with pytest.warns(CoalignWarning, match="'A' now equals 'C'.*wildcard=\"N\".*compatible"):
        assert coalign.align("ACGT", "TGCA", same=["NA", "nC", "NG", "NT"])[0].identity == 1
    with pytest.warns(CoalignWarning, match="merge"):
        assert coalign.score("A", "C", same=["AB", "CD", "BD"]) == 1


@pytest.mark.parametrize("same", [["UT", "tu"], ["AC", "ACG"], ["AB", "BC", "AC"], ["AB", "CD"]])
def test_groups_that_say_what_they_do(same):
    Scoring(same=same)


@pytest.mark.parametrize("group", [("colour", "color"), b"UT"])
def test_a_group_of_tokens_does_nothing_for_strings(group):
    with pytest.warns(CoalignWarning, match="no effect"):
        coalign.score("colour", "color", same=[group])


def test_many_groups_compare_few_tokens():
    class Word(int):
        comparisons = 0
        __hash__ = int.__hash__

        def __eq__(self, other):
            Word.comparisons += 1
            return int(self) == int(other)

    same = [(Word(k), Word(-k)) for k in range(1, 2001)]
    assert hash(Scoring(same=same)) == hash(Scoring(same=same[::-1]))
    assert Word.comparisons < 50 * len(same)


@pytest.mark.parametrize("mark", "_–—−.~")
def test_a_gap_written_with_another_mark(mark):
    with pytest.warns(CoalignWarning, match=f"'{mark}' is scored as a letter.*a gap is '-'"):
        assert coalign.rescore(f"GCATG{mark}CG", f"G{mark}ATTACA", gap=-9) == 0


def test_marks_that_are_letters():
    assert coalign.rescore(list("a_b"), list("a_b")) == coalign.rescore("v.1", "v.1") == 3
    assert coalign.rescore("I am.", "I am!") == 3


def test_a_keyword_of_another_function():
    with pytest.raises(coalign.InputError, match="align_within"):
        coalign.align("A", "C", margin=1)
    with pytest.raises(coalign.InputError, match="no keyword 'strand'"):
        coalign.fill("A", "C", strand="-")
