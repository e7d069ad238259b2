import pickle
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign import CoalignWarning, InputError, Scoring
from coalign._engine.encode.strands import reverse_complement
from coalign._engine.job import Job

from fills import EACH_FILL, aligned, encoded, outcome, solved
from samples import mutate, random_sequence, related_pair
from strategies import SHAPES, scorings, shaped_pair, wavefront_scorings


def test_a_fitted_read():
    (fitted,) = coalign.align("AGAATA", "GAAT", mode="fit")
    assert (fitted.steps, fitted.rows[1], fitted.cigar) == ("DMMMMD", "-GAAT-", "4=")
    assert (fitted.a_span, fitted.b_span, fitted.identity, fitted.gaps) == ((1, 5), (0, 4), 1, [])
    (counted,) = coalign.align("AGAATA", "GAAT", end_gaps=0)
    assert (counted.cigar, counted.a_span, counted.gap_opens) == ("1D4=1D", (0, 6), 2)


def test_overlaps_clip_b():
    (overlap,) = coalign.align("TTTGATC", "GATCGG", mode="overlap")
    assert (overlap.cigar, overlap.a_span, overlap.b_span) == ("4=2S", (3, 7), (0, 4))
    apart = coalign.align("AA", "CCC", mode="overlap")
    assert [(each.cigar, each.length, each.identity) for each in apart] == [("3S", 0, 0)] * 2


def test_a_region_has_only_the_overhangs_of_the_whole():
    (region,) = coalign.align("CCGCATTTTAGCCC", "GCATTTAGC", "blastn", mode="fit").regions()
    assert [each.cigar for each in region] == ["1D3=", "1=1D2=", "2=1D1=", "3=1D"]


def test_a_mode_and_end_gaps_replace_each_other():
    needle = Scoring.preset("needle-dna")
    assert (needle.mode, needle.replace(mode="fit").end_gaps) == ("global", None)
    assert needle.replace(mode="overlap") != needle
    assert needle.replace(mode="overlap").replace(end_gaps=0) == needle
    with pytest.raises(InputError, match="contradict"):
        Scoring(mode="fit", end_gaps=0)
    with pytest.raises(InputError, match="overlap and local"):
        Scoring(mode="glocal")


def test_a_lone_deletion_in_a_repeat():
    (variant,) = coalign.align("GCATTTTAGC", "GCATTTAGC", "blastn").variants()
    assert variant[:8] == ("deletion", 3, 4, 3, 3, "T", "", Fraction(1, 4))
    assert (variant.region.a_start, variant.region.a_stop) == (3, 7)
    assert pickle.loads(pickle.dumps(variant)) == variant


@pytest.mark.parametrize(
    ("given", "flipped"), [("ACgtNRYkmBDHVSW", "WSBDHVkmRYNacGT"), ("AUGg", "cCAU"), ("", "")]
)
def test_reverse_complements(given, flipped):
    result = coalign.align("ACGT", given, strand="-")
    assert (result.b, result.strand, result[0].strand) == (flipped, "-", "-")


@pytest.mark.parametrize(
    ("b", "strand", "words"),
    [("MKE", "-", "'E'.*no complement"), (["A"], "both", "tokens"), ("A", "reverse", "both")],
)
def test_what_has_no_other_strand(b, strand, words):
    with pytest.raises(InputError, match=words):
        coalign.align("ACGT", b, strand=strand)


@pytest.mark.filterwarnings("ignore:Both strands")
@given(st.text("ACGT", max_size=30), st.text("ACGT", max_size=30), st.sampled_from([1, 0.5]))
def test_both_takes_the_higher_score(a, b, half):
    # Under a function, each strand has a unit of its own.
    scoring = Scoring(matrix=lambda x, y: (x == y) * (half if y == "A" else 1), gap=-1)
    for options in ({"scoring": scoring}, {"scoring": "blastn", "mode": "fit"}):
        best = max((coalign.align(a, b, strand=s, **options) for s in "+-"), key=lambda r: r.score)
        (batched,) = coalign.align_many([(a, b)], strand="both", **options)
        for found in (coalign.align(a, b, strand="both", **options), batched):
            assert (found.strand, found.count, found[0]) == (best.strand, best.count, best[0])
        assert coalign.score(a, b, strand="both", **options) == best.score


@pytest.mark.filterwarnings("ignore:Both strands")
@given(st.integers(0, 10**6), st.sampled_from(["global", "fit", "overlap"]), st.data())
def test_a_strand_that_is_nearly_as_good_is_not_ruled_out(seed, mode, data):
    generator = random.Random(seed)
    read, options = random_sequence(generator, 60), data.draw(wavefront_scorings())
    options |= {"matrix": None}
    a = mutate(generator, read, 0.03) + reverse_complement(mutate(generator, read, 0.03)).lower()
    options |= {"mode": mode, "end_gaps": None}
    scores = {strand: coalign.score(a, read, strand=strand, **options) for strand in "+-"}
    found = coalign.align(a, read, strand="both", **options)
    assert (found.strand, found.score) == max(scores.items(), key=lambda each: each[1])


def test_equal_strands_warn():
    with pytest.warns(CoalignWarning, match="Both strands"):
        assert coalign.align("GAATTC", "GAATTC", strand="both").strand == "+"


def test_the_wrong_strand_of_a_long_pair_is_ruled_out_cheaply():
    a, b = related_pair(300_000, 0.001)
    result = coalign.align(a, reverse_complement(b), "blastn", strand="both", max_cells=1e8)
    assert (result.strand, result.b) == ("-", b)


@pytest.mark.filterwarnings("ignore:Both strands")
@given(st.sampled_from(SHAPES), st.integers(0, 999), scorings() | wavefront_scorings())
def test_each_fill_tells_two_close_rivals_apart(shape, seed, options):
    """In place of its other strand, b gets a twin with two letters swapped."""
    pair = encoded(*shaped_pair(shape, 25, seed), options)
    codes, k = pair.b_codes, seed % max(1, len(pair.b))
    twin = pair._replace(b_codes=codes[:k] + codes[k : k + 2][::-1] + codes[k + 2 :], strand="-")
    best = max((pair, twin), key=lambda each: aligned(each)[0])
    for tuning in EACH_FILL:
        found = Job(None, {}, tuning=tuning).solve_one((pair, twin))
        assert (found.pair, outcome((found.total, found.dag))) == (best, solved(best, tuning))


@pytest.mark.parametrize("match", [1, 2**70])
@pytest.mark.parametrize("margin", [0, 2])
def test_every_way_in_chooses_the_same_strand(match, margin):
    pair, options = ("GGACCATT", "AATGGTC"), {"strand": "both", "match": match}
    near = coalign.align_within(*pair, margin=margin, **options)
    assert (near.strand, near.score) == ("-", coalign.score(*pair, **options))
    assert list(near) == list(coalign.align_within(*pair, margin=margin, match=match, strand="-"))
    with pytest.warns(CoalignWarning, match="Both strands"):
        assert coalign.align("GAATTC", "GAATTC", **options).strand == "+"


def test_a_read_with_neither_t_nor_u_takes_the_alphabet_of_its_reference():
    for reference in ("CCUGUCCUGGGCCUUU", "CCTGTCCTGGGCCTTT"):
        assert coalign.align(reference, "AAAGGCCCAGGACAGG", strand="both")[0].cigar == "16="
