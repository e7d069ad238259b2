import random
from itertools import product

import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import coalign
from coalign import InputError, Scoring

from samples import mutate, random_sequence

GAP_SCORES = [
    f"{part}_{place}_{kind}_score"
    for part, place, kind in product(
        ("open", "extend"), ("internal", "left", "right"), ("insertion", "deletion")
    )
]


@pytest.mark.parametrize("seed", range(150))
def test_the_same_sets_as_biopython(seed):
    generator = random.Random(seed)
    aligner = PairwiseAligner(mode="global")
    if seed % 3 == 0:
        aligner.substitution_matrix = substitution_matrices.load("BLOSUM62")
    else:
        aligner.match_score, aligner.mismatch_score = (
            generator.randint(1, 3),
            -generator.randint(1, 3),
        )
        aligner.wildcard = "N" if seed % 3 == 1 else None
    aligner.gap_score = -2
    for name in GAP_SCORES if seed % 5 else ():
        setattr(aligner, name, -generator.randint(1, 10) / 2)
    a = random_sequence(generator, generator.randint(5, 30), "ACGN")
    b = mutate(generator, a, 0.3, "ACGN")
    theirs, ours = aligner.align(a, b), coalign.align(a, b, Scoring.from_biopython(aligner))
    assert (ours.score, ours.count) == (theirs.score, len(theirs))
    assert sorted(each.rows for each in ours) == sorted((each[0], each[1]) for each in theirs)


def test_sequences_and_records_as_input():
    expected = list(coalign.align("COELACANTH", "PELICAN"))
    assert list(coalign.align(Seq("COELACANTH"), MutableSeq("PELICAN"))) == expected
    assert list(coalign.align(SeqRecord(Seq("COELACANTH"), id="x"), "PELICAN")) == expected
    with pytest.raises(InputError, match="no letters"):
        coalign.align(Seq(None, length=5), "A")


def test_to_biopython():
    for alignment in coalign.align("GAAT", "GGAT", "lcs"):
        converted = alignment.to_biopython()
        assert ((converted[0], converted[1]), converted.score) == (alignment.rows, 3)
    named = coalign.align(SeqRecord(Seq("CO"), id="x"), "P")[0].to_biopython()
    assert named.format("fasta") == ">x\nCO\n>b\n-P\n"
    words = coalign.align(["the", "cat"], ["cat"])[0].to_biopython()
    assert words.coordinates.tolist() == [[0, 1, 2], [0, 0, 1]]


def test_aligners_that_have_no_counterpart():
    with pytest.raises(InputError, match="PairwiseAligner"):
        Scoring.from_biopython("blastn")


def test_lopsided_ends_warn_on_the_minus_strand_alone():
    aligner = PairwiseAligner(gap_score=-1, mismatch_score=-1)
    coalign.score("CA", "T", coalign.Scoring.from_biopython(aligner), strand="-")
    aligner.left_deletion_score = 0
    scoring = coalign.Scoring.from_biopython(aligner)
    assert coalign.score("CA", "A", scoring) == aligner.score("CA", "A")
    with pytest.warns(coalign.CoalignWarning, match="swap the left and right"):
        assert coalign.score("CA", "T", scoring, strand="-", match=1) == 1
    aligner.left_deletion_score, aligner.right_deletion_score = -1, 0
    assert aligner.score("CA", "T", "-") == 1
