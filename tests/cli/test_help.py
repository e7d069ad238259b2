import inspect
import pydoc
import re
import subprocess
import sys

import pytest

import coalign


def test_commands_are_grouped_by_job_and_described_in_full(cli):
    text = cli("--help").out.partition("Examples:")[0]
    sections = dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", text, re.MULTILINE))
    del sections["Options"]
    assert {job: re.findall(r"^  (\w+)", rows, re.M) for job, rows in sections.items()} == {
        "Count and list ties": ["list", "count", "sample", "pick"],
        "Explain them": ["regions", "stats", "table", "graph", "plot"],
        "Place reads and run batches": ["variants", "batch"],
        "Score transcripts": ["wer"],
        "See which pairs are sure": ["support"],
    }
    assert "..." not in "".join(sections.values())


def test_an_ordinary_run_imports_only_what_it_uses():
    script = (
        "import sys; from coalign._cli.main import run; "
        "run(['count', 'GAAT', 'GAT']); print(*sys.modules)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "coalign._cli.listing" in loaded
    others = {f"coalign._cli.{name}" for name in ("explaining", "batch", "wer", "support")}
    assert not loaded & {*others, "rich", "regex", "wcwidth"}


@pytest.mark.parametrize("command", ["list", "variants", "batch"])
def test_an_example_and_the_usual_options_come_first(cli, command):
    text = cli(command, "--help").out
    landmarks = f"  coalign {command} ", "\n  --scoring", "\n  --mode", "\n  -o,", "\n  --match"
    assert sorted(landmarks, key=text.index) == list(landmarks)
    assert text.count("Examples:") == 1


@pytest.mark.parametrize("name", ["align", "align_within", "align_many", "score", "Scoring"])
def test_python_shows_the_scoring_keywords(name):
    function = getattr(coalign, name)
    assert {"gap_open", "mode", "wildcard"} <= inspect.signature(function).parameters.keys()
    assert "gap_open=None" in pydoc.render_doc(function)
