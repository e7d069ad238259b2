"""`progress=True` draws a bar in a terminal or a notebook, and nowhere else."""

import io

import nbclient
import nbformat
import pytest

import coalign

from samples import unrelated_pair

CALLS = {
    "align": lambda **how: coalign.align(*unrelated_pair(30_000), **how).count,
    "score": lambda **how: coalign.score(*unrelated_pair(60_000), **how),
    "align_many": lambda **how: len([*coalign.align_many([("AA", "A")] * 3, **how)]),
    "word_errors": lambda **how: coalign.word_errors([("a b", "a")], **how),
}


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("name", CALLS)
def test_a_terminal_gets_a_bar_and_its_cursor_back(name, monkeypatch, capsys):
    expected = CALLS[name](progress=True)
    assert capsys.readouterr() == ("", "")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", screen := Screen())
    assert (CALLS[name](progress=False), screen.getvalue()) == (expected, "")
    assert CALLS[name](progress=True) == expected
    assert "%" in screen.getvalue()
    assert screen.getvalue().count("\x1b[?25l") == screen.getvalue().count("\x1b[?25h") > 0


def test_a_notebook_gets_one_bar():
    code = "import coalign; _ = list(coalign.align_many([('AA', 'A')] * 900, progress=True))"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    [output] = nbclient.execute(notebook).cells[0].outputs
    assert "<progress" in output.data["text/html"]
