"""Sequences and matrices that other libraries made."""

import io

import pytest
from Bio.Align import substitution_matrices

import coalign
from coalign import InputError


def test_a_matrix_with_infinities_is_refused_by_name():
    with pytest.raises(InputError, match=r"'A' against 'W' scores -inf in PAM1.*finite"):
        coalign.score("A", "A", matrix="PAM1")
    matrix = substitution_matrices.load("BLOSUM62")
    matrix["C", "D"] = float("nan")
    with pytest.raises(InputError, match="'C' against 'D' scores nan"):
        coalign.score("A", "A", matrix=matrix)


def test_scikit_bio():
    skbio = pytest.importorskip("skbio")
    result = coalign.align(skbio.DNA("GAAT", metadata={"id": "x"}), skbio.Sequence("GAT"))
    assert list(result) == list(coalign.align("GAAT", "GAT"))
    coalign.write_alignments(result[0], file := io.StringIO(), "fasta")
    assert file.getvalue().startswith(">x ")
    matrix = skbio.SubstitutionMatrix.by_name("BLOSUM62")
    assert coalign.score(skbio.Protein("MKV"), "MRV", matrix=matrix) == 11
    assert coalign.rescore(skbio.DNA("GAAT"), skbio.DNA("G-AT")) == 2
    with pytest.raises(InputError, match="list of records"):
        coalign.align([skbio.DNA("GAT")], "GAT")


def test_biotite():
    sequence = pytest.importorskip("biotite.sequence")
    matrices = pytest.importorskip("biotite.sequence.align").SubstitutionMatrix
    dna = sequence.NucleotideSequence("GAAT")
    for each in (dna, sequence.AnnotatedSequence(sequence.Annotation(), dna)):
        assert list(coalign.align(each, "GAT")) == list(coalign.align("GAAT", "GAT"))
    protein = sequence.ProteinSequence("MKV")
    assert coalign.score(protein, "MRV", matrix=matrices.std_protein_matrix()) == 11

    words, numbers = sequence.Alphabet(["one", "two"]), sequence.Alphabet([1])
    matrix = matrices(words, numbers, {("one", 1): 7, ("two", 1): -7})
    result = coalign.align(sequence.GeneralSequence(words, ["one", "two"]), [1], matrix=matrix)
    assert (result.score, result.a) == (6, ("one", "two"))
