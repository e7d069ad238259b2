"""Ordinary values are taken, and an error names a remedy that works."""

import gzip
import pickle
from pathlib import Path

import pytest

import coalign


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: coalign.rescore("A", "A", max_memory=10), "takes no limits"),
        (lambda: coalign.rescore("A", "A", progress=print), "reports no progress"),
        (lambda: coalign.Scoring(max_cells=10), "takes no limits"),
        (lambda: coalign.Scoring(scoring="edit"), "Scoring.preset"),
        (lambda: coalign.align("A", "A", workers=2), "align_many"),
        (lambda: coalign.rescore(range(9000), range(9000), matrix=max), "add up the parts"),
    ],
)
def test_no_remedy_names_what_the_function_lacks(call, words):
    with pytest.raises(coalign.CoalignError, match=words) as caught:
        call()
    assert "Did you mean" not in str(caught.value)
    assert "Raise" not in str(caught.value)


def test_a_matrix_file_has_a_limit_of_its_own(cli):
    Path("big.fa.gz").write_bytes(gzip.compress(b">x\n" + b"A" * 40_000_000, 1))
    finished = cli("count", "A", "A", "--matrix=big.fa.gz", "--max-memory=10GB")
    finished.fails("right file")
    assert "max_memory" not in finished.err


@pytest.mark.parametrize("step", [10**15, 10**16, 10**30])
def test_long_gaps_beside_a_function_outgrow_64_bits(step):
    scores = {"insertion": lambda _, length: -length, "deletion": -step}
    assert coalign.score("A" * 1000, "A", **scores) == 1 - 999 * step


def test_a_score_past_any_float_goes_to_biopython():
    assert coalign.align("A", "A", match=10**400)[0].to_biopython().score == float("inf")


def test_a_scoring_pickles_while_it_is_first_used():
    """The matrix function stands in for another thread, which runs halfway through the pickle."""

    class Interrupting:
        def __call__(self, x, y):
            return 1

        def __reduce__(self):
            coalign.score("A", "A", scoring)
            return int, ()

    scoring = coalign.Scoring(matrix=Interrupting())
    assert pickle.loads(pickle.dumps(scoring._rules)).pairs == 0
