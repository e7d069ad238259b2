"""Every writer gives the same bytes wherever it runs."""

import os
import subprocess
import sys

import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

# Writes each format from Python, and each format and view from the command line, into a folder.
SCRIPT = r"""
import pathlib
import coalign
from coalign._cli.main import run
from coalign._io.formats import FORMATS
from coalign._io.graphs import GRAPH_FORMATS

a, b = "GCATTTAGCC" * 10, "GCATTAGCC" + "GCATTTAGCC" * 9
ids = "M\xfcller", "\u65e5\u672c"
letters = coalign.align(coalign.Record(ids[0], "", a), coalign.Record(ids[1], "", b))
words = coalign.align([*ids, ids[1]], ids)
pathlib.Path("pair.fa").write_text(f">{ids[0]}\n{a}\n>{ids[1]}\n{b}\n", "utf-8")
for format in FORMATS:
    coalign.write_alignments(letters, f"letters-{format}", format)
    coalign.write_alignments(letters if format == "fasta" else words, f"words-{format}", format)
    assert run(["list", "pair.fa", "--format", format, "-o", f"list-{format}"]) == 0
for format in GRAPH_FORMATS:
    coalign.write_graph(words, f"graph-{format}", format)
for format in ("tsv", "jsonl"):
    assert run(f"batch pair.fa --workers 1 --format {format} -o batch-{format}".split()) == 0
for command, formats in {
    "variants": "pretty tsv jsonl vcf", "regions": "tsv jsonl bed html", "stats": "tsv jsonl"
}.items():
    for format in formats.split():
        assert run([command, "pair.fa", "--format", format, "-o", f"{command}-{format}"]) == 0
for format in ("pretty", "tsv", "jsonl"):
    for line in ("support", "support --margin=4", "stats --margin=4", "list --margin=4"):
        name = f"{line.replace(' --', '-')}-{format}"
        assert run([*line.split(), "pair.fa", "--format", format, "-o", name]) == 0
reads = "pair.fa --reference pair.fa --reference-record 0 --mode fit --strand both".split()
assert run(["batch", *reads, "-o", "reads.sam"]) == run(["variants", *reads, "-o", "reads"]) == 0
for command in ("regions pair.fa", "stats pair.fa", "pick pair.fa --all-rules", "table GAAT GAT"):
    assert run([*command.split(), "-o", command.split()[0]]) == 0
coalign.write_alignments(letters, "packed.tsv.gz")
pathlib.Path("notebook").write_text(words._repr_html_(), "utf-8")
"""
TO_A_PIPE = r"""
import sys
for format in sorted(set(FORMATS) - {"pretty"}):
    coalign.write_alignments(letters, sys.stdout, format)
coalign.write_graph(words, sys.stdout)
for command in ("batch", "variants", "regions", "stats", "support"):
    run([command, "pair.fa", "--format=tsv"])
"""

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
ENVIRONMENTS = {
    "colour": {"FORCE_COLOR": "1", "TTY_COMPATIBLE": "1", "TERM": "xterm", "COLUMNS": "30"},
    "bare": {"NO_COLOR": "1", "TERM": "dumb", "COLUMNS": "0", "TZ": "Asia/Tokyo", **ASCII_LOCALE},
}
SETTINGS = {"PYTHONIOENCODING", *(name for each in ENVIRONMENTS.values() for name in each)}
USUAL = {name: value for name, value in os.environ.items() if name not in SETTINGS}


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def run_script(folder, variables):
    command = [sys.executable, "-c", SCRIPT + TO_A_PIPE]
    piped = subprocess.check_output(command, cwd=folder, env=USUAL | variables, timeout=120)
    return files(folder), piped


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    written, piped = run_script(tmp_path_factory.mktemp("usual"), {"PYTHONUTF8": "1"})
    assert all(written.values())
    assert "日本".encode() in piped
    return written, piped


@pytest.mark.parametrize("name", ENVIRONMENTS)
def test_under_colour_and_locale_variables(usual, name, tmp_path):
    assert run_script(tmp_path, ENVIRONMENTS[name]) == usual


def test_in_a_jupyter_kernel(usual, tmp_path, tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    # With no folder of kernels to search, the kernel is this Python.
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.start_kernel(cwd=str(tmp_path), env=USUAL | {"IPYTHONDIR": str(home)})
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        reply = client.execute_interactive(SCRIPT, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["status"] == "ok"
    assert files(tmp_path) == usual[0]


@pytest.mark.parametrize(
    ("variables", "options", "width"),
    [({"COLUMNS": "0"}, [], 80), ({"TERM": "dumb", "FORCE_COLOR": "1"}, ["--width=40"], 40)],
)
def test_an_odd_terminal_gets_the_whole_view(cli, monkeypatch, variables, options, width):
    expected = cli("pick", "ACGT" * 30, "ACGT" * 30, f"--width={width}")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert cli("pick", "ACGT" * 30, "ACGT" * 30, *options) == expected
