"""A wildcard and compatible letters. The comparisons with brute force draw them too."""

import random
from itertools import product

import pytest
from Bio.Align import PairwiseAligner
from Bio.Data.IUPACData import ambiguous_dna_values

import coalign
from coalign import CoalignWarning, InputError, Scoring
from coalign._engine.fills.wavefront.costs import costs_of

from fills import EACH_FILL, check_against_plain, encoded
from samples import mutate, random_sequence, related_pair

CODES = {code: set(bases) for code, bases in ambiguous_dna_values.items() if code != "X"}


@pytest.mark.parametrize("form", [str, list, str.lower, lambda text: text.replace("C", "Ç")])
def test_a_wildcard_is_no_match_and_no_mismatch(form):
    result = coalign.align(form("ACGTACGTAC"), form("ACGNNNGTAC"), wildcard="N")
    [only] = result
    assert (only.score, only.cigar, only.matches, only.mismatches) == (7, "3=3M4=", 7, 0)
    assert (result.variants(), result.bounds("length")) == ([], (10, 10))


def test_a_biopython_wildcard():
    aligner = PairwiseAligner(wildcard="N", mismatch_score=-1, gap_score=-1)
    assert Scoring.from_biopython(aligner) == Scoring(wildcard="N", ignore_case=False)


def test_iupac_codes_match_where_they_share_a_base():
    for x, y in product(CODES, repeat=2):
        expected = "1=" if CODES[x] & CODES[y] else "1X"
        assert coalign.align(x, y.lower(), compatible="iupac")[0].cigar == expected
    assert coalign.align("UYa", "TUr", compatible="IUPAC", ignore_case=False)[0].cigar == "3="
    assert coalign.align("NR", "AA", compatible="iupac", wildcard="N")[0].cigar == "1M1="


def test_distances_equal_edlibs():
    edlib = pytest.importorskip("edlib")
    equal = [(x, y) for x, y in product(CODES, repeat=2) if CODES[x] & CODES[y]]
    generator, alphabet = random.Random(0), "ACGT" * 4 + "".join(CODES)
    for _ in range(100):
        a = random_sequence(generator, generator.randint(20, 400), alphabet)
        b = mutate(generator, a, generator.choice([0.01, 0.1, 0.5]), alphabet)
        theirs = edlib.align(a, b, additionalEqualities=equal)["editDistance"]
        assert coalign.align(a, b, "edit", compatible="iupac").score == -theirs


def test_a_matrix_still_gives_the_score():
    options = {"matrix": "EDNAFULL", "gap": -20}
    result = coalign.align("ANR", "AAG", **options, wildcard="N", compatible="iupac")
    assert (result.score, result[0].cigar) == (coalign.score("ANR", "AAG", **options), "1=1M1=")


@pytest.mark.parametrize("preset", ["edit", "blastn", "needle-dna"])
@pytest.mark.parametrize("option", [{"wildcard": "N"}, {"compatible": "iupac"}])
def test_both_stay_on_the_fast_fills(preset, option):
    a, b = related_pair(90, 0.05)
    b, options = b[:20] + "NNNNNN" + b[26:50] + "RY" + b[52:], {"scoring": preset, **option}
    assert costs_of(encoded(a, b, options).scores)
    check_against_plain(a, b, options, EACH_FILL)
    a, b = related_pair(100_000, 0.0002)
    assert coalign.align(a, b[:500] + "NNNNN" + b[505:], **options, max_cells=1e8)


def test_words():
    options = {"wildcard": "<unk>", "compatible": [("um", "uh")]}
    assert coalign.align(["a", "um", "cat"], ["a", "UH", "<unk>"], **options)[0].cigar == "2=1M"
    with pytest.warns(CoalignWarning, match="'<unk>', but strings are aligned by character"):
        coalign.align("a um cat", "a uh <unk>", **options)


@pytest.mark.parametrize(
    "option",
    [{"wildcard": ""}, {"wildcard": ["N"]}]
    + [{"compatible": value} for value in ("iupak", ["RAG"], 5, [5], {"R": "AG"}, [([], [])])],
)
def test_bad_values(option):
    with pytest.raises(InputError, match=f"{next(iter(option))} must be"):
        Scoring(**option)


def test_the_flags(cli):
    cigar = "--format", "cigar"
    assert "3=3M4=" in cli("list", "ACGTACGTAC", "ACGNNNGTAC", "--wildcard", "N", *cigar).out
    assert "|||???||||" in cli("list", "ACGTACGTAC", "ACGNNNGTAC", "--wildcard", "N").out
    assert "2=" in cli("list", "RX", "AT", "--compatible=iupac", "--compatible=XT", *cigar).out
    words = "--tokens", "words", "--compatible", "um,uh"
    assert "2=" in cli("list", "so um", "so uh", *words, *cigar).out
    assert cli("count", "GATCCCCCCCCTAG", "GATTAG", "--gap=-2", "--long-gap=-6,0").out == "1\n"
