import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
from Bio.Align import substitution_matrices

import coalign
from coalign import CoalignWarning, InputError, Scoring


@pytest.mark.parametrize(
    ("value", "meaning"),
    [
        (0.1, Fraction(1, 10)),
        (1 / 3, Fraction(1, 3)),
        (998 / 999, Fraction(998, 999)),
        (1 / 1001, Fraction(repr(1 / 1001))),
        (0.3333, Fraction(3333, 10000)),
        (0.1 + 0.2, Fraction("0.30000000000000004")),
        (1e23, 10**23),
        (5e-324, Fraction(5, 10**324)),
        (Decimal("0.333"), Fraction(333, 1000)),
        (numpy.float32(0.1), Fraction(1, 10)),
        (numpy.int8(100), 100),
    ],
)
def test_what_a_number_means(value, meaning):
    assert coalign.align("AAA", "AAA", match=value).exact_score == 3 * meaning


def test_scores_that_differ_by_a_hair_do_not_tie():
    assert coalign.align("A", "C", mismatch=-2, gap=-1).count == 3
    assert coalign.align("A", "C", mismatch=-2.000000000001, gap=-1).count == 2
    assert coalign.align("A", "C", mismatch=-1.999999999999, gap=-1).count == 1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"gap": 2}, "scores are added.*Did you mean -2\\?"),
        ({"gap_open": -1, "gap_extend": 0.5}, "gap_extend is 0.5.*-0.5"),
        ({"insertion": (-1, 1)}, "insertion is 1"),
        ({"end_gaps": {"a_end": 3}}, "a_end.* is 3"),
        ({"match": float("nan")}, "finite"),
        ({"mismatch": -float("inf")}, "finite"),
        ({"gap": Decimal("NaN")}, "finite"),
        ({"matrix": lambda x, y: float("inf")}, "finite"),
        ({"match": "1"}, "must be an int"),
        ({"gap": (-1, -2)}, "must be an int"),
        ({"gap": -1, "gap_open": -2, "gap_extend": -1}, "contradict"),
        ({"matrix": "BLOSUM62", "match": 1}, "contradict"),
        ({"scoring": "blastp", "match": 1}, "contradict"),
        ({"gap_open": -2}, "alone"),
        ({"deletion": (-1, -1, -1)}, "open, extend"),
        ({"end_gaps": {"a_strat": 0}}, "Did you mean 'a_start'"),
        ({"matrix": "blosum63"}, "Did you mean 'BLOSUM6"),
        ({"matrix": 5}, "must be a name"),
        ({"matrix": {"AC": 1}}, "must be pairs"),
        ({"matrix": {}}, "empty"),
        ({"matrix": {("A", "A"): 1, ("C", "C"): 1}}, "no score for 'A' in sequence a against 'C'"),
        ({"matrix": {("A", "A"): 1, ("a", "a"): 2}}, "ignore_case=False"),
        ({"matrix": "BLOSUM62", "same": ["IL"]}, "same makes"),
        ({"scoring": "blast_n"}, "Did you mean 'blastn'"),
        ({"scoring": {"match": 1}}, "keywords"),
        ({"gap_opn": -1}, "Did you mean 'gap_open'"),
        ({"max_memroy": 1}, "Did you mean 'max_memory'"),
        ({"same": ["U", "T"]}, "groups"),
        ({"same": {"colour": "color"}}, "groups"),
        ({"scoring": "blosum62"}, "--matrix"),
        ({"ignore_case": "no"}, "True or False"),
        ({"max_cells": 0}, "positive"),
        ({"max_memory": "lots"}, "500MB"),
        ({"max_memory": "1,5GB"}, "500MB"),
        ({"progress": "yes"}, "function"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(InputError, match=words) as caught:
        coalign.align("A", "C", **options)
    assert isinstance(caught.value, ValueError)
    assert isinstance(caught.value, coalign.CoalignError)


def test_presets_and_overrides():
    assert Scoring.preset("BLASTN") == Scoring(match=2, mismatch=-3, gap_open=-7, gap_extend=-2)
    assert Scoring.preset("blastn").replace(gap=-4) == Scoring(match=2, mismatch=-3, gap=-4)
    assert Scoring.preset("blastn").replace(matrix="PAM30").match is None
    assert Scoring.preset("blastp").replace(match=1, mismatch=-1, gap=-1) == Scoring()
    assert Scoring().replace(gap_open=-3) == Scoring(gap_open=-3, gap_extend=-1)
    assert Scoring.preset("needle-dna").replace(end_gaps=None).end_gaps is None
    scores = {
        "edit": -2,
        "lcs": 3,
        "blastn": -3,
        "blastp": 5,
        "needle-dna": 6,
        "needle-protein": 11,
    }
    assert {name: coalign.score("ACGGT", "ACT", name) for name in scores} == scores


def test_a_scoring_is_a_frozen_value():
    ends = {"a_start": [0, -1]}
    scoring = Scoring(matrix={("A", "A"): 0.5}, end_gaps=ends, same=[["x", "y"]])
    ends["a_start"][0] = -9
    assert scoring.end_gaps == {"a_start": (0, -1)}
    twin = pickle.loads(pickle.dumps(scoring))
    assert (twin, hash(twin)) == (scoring, hash(scoring))
    assert Scoring(gap=-0.5) == Scoring(gap_open=Fraction(-1, 2), gap_extend=Decimal("-0.5"))
    assert len({Scoring(), Scoring(ignore_case=False), Scoring(same=["UT"]), Scoring(gap=-2)}) == 4
    assert Scoring(same=["UT"]) == Scoring(same=["tu"])
    assert repr(Scoring()) == "Scoring(match=1, mismatch=-1, gap=-1)"
    with pytest.raises(AttributeError, match="frozen"):
        scoring.gap = -2
    with pytest.raises(InputError, match="Did you mean 'mismatch'"):
        Scoring(missmatch=-1)


def test_every_form_of_matrix(tmp_path):
    blosum = substitution_matrices.load("BLOSUM62")
    path = tmp_path / "matrix.txt"
    path.write_text(str(blosum))
    triangle = {(x, y): score for (x, y), score in blosum.items() if x <= y}
    forms = ["blosum62", "EBLOSUM62", path, str(path), blosum, triangle, lambda x, y: blosum[x, y]]
    results = [coalign.align("HEAGAWGHEE", "PAWHEAE", matrix=form, gap=-8) for form in forms]
    assert {(result.score, *result) for result in results} == {(-8, *results[0])}


def test_named_matrices_keep_their_printed_decimals():
    assert coalign.align("A", "C", matrix="BENNER22", gap=-9).exact_score == Fraction("-1.2")
    assert coalign.align("A", "A", matrix="PFASUM60").exact_score == Fraction("4.5976")


def test_a_missing_letter_is_named_with_its_place():
    with pytest.raises(InputError, match=r"'1' \(sequence b, position 3\) in BLOSUM62"):
        coalign.align("MKV", "MK1V1", "blastp")
    with pytest.raises(InputError, match="'m'"):
        coalign.align("mkv", "MKV", "blastp", ignore_case=False)


def test_rare_amino_acids_score_as_x():
    selenoprotein = "HWLEKNFSKRUKKTRLAG"
    with pytest.warns(CoalignWarning, match="'U'.*position 11.*scores as X"):
        assert coalign.score(selenoprotein, selenoprotein, "needle-protein") == 92
    with pytest.warns(CoalignWarning):
        assert coalign.align("UOJ", "UJX", "blastp")[0].cigar == "1=2X"


@pytest.mark.parametrize("matrix", ["NUC.4.4", "EDNAFULL"])
def test_u_is_t_in_a_nucleotide_matrix(matrix):
    result = coalign.align("ACGUu", "ACGTT", matrix=matrix)
    assert (result.score, result[0].cigar) == (25, "5=")


def test_one_notion_of_equal():
    assert coalign.align("acgU", "ACGT", same=["UT"])[0].matches == 4
    assert coalign.align("acgU", "ACGT", ignore_case=False)[0].matches == 0
    assert coalign.score(["colour"], ["Color"], same=[("colour", "color")]) == 1
    assert coalign.score("ac", "AC", matrix=lambda x, y: 5 if x == y else -5) == 10
    assert coalign.score("aA", "a", matrix=lambda x, y: {"AA": 5}[x + y]) == 4


def test_scores_too_fine_for_64_bits_warn_before_a_slow_fill():
    with warnings.catch_warnings(action="error"), pytest.raises(CoalignWarning, match="Round"):
        coalign.align("A" * 400, "A" * 400, match=0.1 + 0.2)


def test_synonyms_need_a_group():
    assert coalign.score(["colour"], ["color"], "edit", same=[("colour", "color")]) == 0
    assert coalign.score(["U"], ["T"], "edit", same=["UT"]) == 0
    with pytest.warns(CoalignWarning, match="group them"):
        assert coalign.score(["Colour"], ["color"], "edit", same=["colour", "color"]) == -1


def test_a_forgotten_split_gets_a_warning():
    for pair, name in [(("a cat", ["a", "cat"]), "a"), ((["a", "cat"], "a cat"), "b")]:
        with pytest.warns(CoalignWarning, match=f"Sequence {name} is a string"):
            assert coalign.score(*pair, "edit") == -4
    with warnings.catch_warnings(action="error"):
        assert coalign.score("a cat", list("a cat"), "edit") == 0


@pytest.mark.parametrize("order", [1, -1])
def test_a_profile_needs_only_a_table_of_its_positions_by_the_letters(order):
    asked = []

    def matrix(*pair):
        asked.append(pair)
        position, letter = pair[::order]
        return 2 if "ACGT"[position % 4] == letter else -2

    pair = (range(4000), "ACGTACGTAC")[::order]
    assert coalign.score(*pair, matrix=matrix, gap=-3, max_memory="5MB") == 20 - 3 * 3990
    assert len(asked) == 4000 * 4
