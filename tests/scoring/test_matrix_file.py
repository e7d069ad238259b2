import gzip
from fractions import Fraction

import pytest

import coalign
from coalign import CoalignWarning, InputError
from coalign._scoring.matrix_file import read_matrix

CLEAN = "   A     C\nA  2    -1.5\nC -0.25  3\n"
SCORES = {("A", "A"): 2, ("A", "C"): Fraction(-3, 2), ("C", "A"): Fraction(-1, 4), ("C", "C"): 3}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "# a comment\n; another one\n\n" + CLEAN.replace("\n", "\n\n") + "# the end",
        "My matrix, version 2\n" + CLEAN,
        "A matrix for C and A\n" + CLEAN,
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\nC", "\nc"),
        CLEAN.replace(" ", "\xa0").replace("-", "−"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-8-sig"),
        ("# Müller\n" + CLEAN).encode("cp1252"),
        gzip.compress(CLEAN.encode(), mtime=0),
        "\tA\tC\nA\t2\t-1.5\nC\t-0.25\t3",
        "\tA\tC\nA\t2\t-1,5\nC\t-0,25\t3",
        ",A,C\r\nA,2,-1.5\r\nC,-0.25,3\r\n,,\r\n",
        ", A, C\nA, 2, -1.5\nC, -0.25, 3",
        '"","A","C"\n"A",2,"-1,5"\n"C",-.25,+3',
        ";A;C\nA;2;-1,5\nC;-0,25;3",
        "sep=;\nletter;A;C\nC;-0,25;3\nA;2;-1,5",
        "C,A,\n-1.5,2,A\n3,-0.25,C",
        "A,,C\n2,A,-1.5\n-0.25,C,3",
        "A C\n2 -1.5\n-1/4 3e0  # no labels",
    ],
)
def test_a_matrix_as_people_save_it(content, tmp_path):
    path = tmp_path / "matrix"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    assert read_matrix(path) == SCORES


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "holds no matrix"),
        (">x\nACGT\n", "holds no matrix"),
        ("A C\n1 2\n", "no row for 'C'"),
        ("A C\nA 1 2\nC 1\n", "line 3: expected 2 scores"),
        ("A C\nA 1 2\nC 1 x\n", "line 3: expected a score"),
        ("A C\nA 1 2\nC 1 nan\n", "line 3: expected a score"),
        ("A C\nA 1 2\nA 1 2\n", "line 3: 'A' has a second row"),
        ("A C\nA 1 2\nC 1 2\nSum 2 4\n", "line 4: 'Sum' is not a letter"),
        ("A C\n1 2 3\n4 5 6\n", "line 2: '1' is not a letter"),
        ("A A\nA 1 2\n", "line 1: 'A' heads two"),
        ("A C\n1 2\n1 2\n1 2\n", "line 4: there are more rows"),
        ("A C\nA 1 -Inf\nC 1 2\n", "line 2: -Inf is infinite"),
        ("A\tC\nA\t1\t#DIV/0!\nC\t1\t2\n", "line 2: expected a score"),
        ("\0\1\2\3", "binary"),
    ],
)
def test_a_bad_matrix_names_its_line(content, words, tmp_path):
    path = tmp_path / "bad.mat"
    path.write_text(content)
    with pytest.raises(InputError, match=rf"bad\.mat.*{words}"):
        coalign.Scoring(matrix=path)


def test_a_file_is_read_again_when_it_is_named_again(tmp_path):
    path = tmp_path / "matrix"
    for score in (2, 7):
        path.write_text(CLEAN.replace("2 ", f"{score} "))
        assert coalign.score("A", "A", matrix=str(path)) == score
    scoring = coalign.Scoring(matrix=path)
    path.unlink()
    assert coalign.score("AC", "CA", scoring, gap=-9) == -1.75


@pytest.mark.parametrize(
    "content", ["A G\nA 5 -4\nG -4 5\nR 1 1\n", "G A\nR 1 1\nA -4 5\nG 5 -4\n"]
)
def test_a_row_needs_no_column(content, tmp_path):
    path = tmp_path / "matrix"
    path.write_text(content)
    assert coalign.score("ARG", "AAG", matrix=path) == 11
    assert coalign.score("AAG", "ARG", matrix=path) == 11
    with pytest.raises(InputError, match="no score for 'R' in sequence a against 'R'"):
        coalign.score("R", "R", matrix=path)


def test_a_column_without_a_row_may_be_a_truncated_file(tmp_path):
    path = tmp_path / "matrix"
    path.write_text("A G R\nA 5 -4 1\nG -4 5 1\n")
    for pair in [("AAG", "ARG"), ("ARG", "AAG")]:
        with pytest.warns(CoalignWarning, match="no row for 'R'.*truncated"):
            assert coalign.score(*pair, matrix=path) == 11


def test_a_row_for_the_other_case(tmp_path):
    path = tmp_path / "matrix"
    path.write_text("A G\na 2 -1\nA 5 -4\nG -4 5\n")
    assert coalign.score("aA", "AA", matrix=path, ignore_case=False) == 7
