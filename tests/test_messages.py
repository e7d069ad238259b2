"""No message quotes a long value whole, wherever that value is given."""

import re
from pathlib import Path

import pytest

import coalign
from coalign import CoalignError

LONG = ["ACGT" * 5000, ["the cat sat"] * 3000, [["a"] * 50] * 50, -(10**5000)]
RESULT = coalign.align("GAAT", "GAT")
KEYWORDS = "scoring strand max_memory max_cells progress mode ignore_case long_gap end_gaps gap"
CALLS = {
    **{name: lambda x, k=name: coalign.align("A", "A", **{k: x}) for name in KEYWORDS.split()},
    **{
        name: getattr(RESULT, name)
        for name in ("pick", "bounds", "sample", "prefer_gaps", "index", "variants")
    },
    "matrix": lambda x: coalign.align("A", "A", matrix=x),
    "gap function": lambda x: coalign.align("A", "", gap=lambda *_: {}[str(x)]),
    "name": lambda x: coalign.align(coalign.Record(f"{x}", "", "1"), "A", "blastp"),
    "margin": lambda x: coalign.align_within("A", "A", margin=x),
    "workers": lambda x: coalign.align_many([], workers=x),
    "pairs": lambda x: list(coalign.align_many([x])),
    "utterance": lambda x: coalign.word_errors([x]),
    "like": lambda x: coalign.word_errors([], x),
    "path": coalign.read_sequences,
    "format": lambda x: coalign.write_alignments(RESULT, "never", x),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_long_value_in_python(name):
    for value in LONG[: 3 if name in ("gap", "end_gaps", "name") else 4]:  # A number is a score.
        with pytest.raises(CoalignError) as caught:
            CALLS[name](value)
        assert len(str(caught.value)) < 400


@pytest.mark.parametrize(
    "arguments",
    ["", "--format", "--gap", "--scoring", "--a-record", "--limit", "--width", "--matrix", "-o"],
)
def test_a_long_value_on_the_command_line(cli, arguments):
    finished = cli("list", "A", "A", *arguments.split(), LONG[0])
    assert finished.status in (1, 2)
    assert len(finished.err) < 600


def test_two_lists_of_utterances_point_to_zip():
    with pytest.raises(coalign.InputError, match=r"zip\(references, hypotheses"):
        coalign.word_errors(["the cat sat"] * 1000, ["the cat sit"] * 1000)


def test_only_one_function_quotes_values():
    package = Path(coalign.__file__).parent
    quoting = {p.name for p in package.rglob("*.py") if re.search(r"!r[:}]", p.read_text())}
    assert quoting == {"alignment.py", "scoring.py", "table.py"}  # each for a repr
