"""Runs each row of the table in docs/other-tools.md against the tool that it names."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from Bio import Align

import coalign

from samples import AMINO_ACIDS, GLOBIN_ALPHA, GLOBIN_BETA, related_pair

PAGE = (Path(__file__).parents[1] / "docs" / "other-tools.md").read_text()
ROWS = re.findall(r"^\| ([\w-]+) \| `(.*)` \| `(.*)` \|$", PAGE, re.MULTILINE)


def run(command, a, b, flags):
    """Run a program that takes the two sequences as files, after these two flags."""
    words = command.split()
    if not shutil.which(words[0]):
        pytest.skip(f"needs {words[0]}")
    for flag, name, letters in zip(flags, "ab", (a, b), strict=True):
        Path(name).write_text(f">{name}\n{letters}\n")
        words += [*flag.split(), name]
    return subprocess.check_output(words, text=True, stderr=subprocess.DEVNULL)


def needle(command, a, b):
    report = run(f"{command} -auto -stdout", a, b, ("-asequence", "-bsequence"))
    return float(re.search(r"# Score: (\S+)", report)[1])


def their_score(tool, settings, a, b):
    if tool == "EMBOSS":
        return needle(settings, a, b)
    if tool == "Biopython":
        return eval(settings, vars(Align)).score(a, b)
    if tool == "WFA2":
        aligner = eval(settings, vars(pytest.importorskip("pywfa")), {"a": a})
        aligner.wavefront_align(b)
        return aligner.score
    module = pytest.importorskip("parasail" if tool == "parasail" else "skbio.alignment")
    return eval(settings, vars(module), {"a": a, "b": b}).score


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_every_row_is_found():
    assert len(ROWS) == PAGE.partition("## Biopython")[0].count("\n| ") - 1


@pytest.mark.parametrize(("tool", "settings", "ours"), ROWS)
def test_a_row(tool, settings, ours):
    options = eval(f"dict({ours})")
    alphabet = AMINO_ACIDS if re.search("blastp|prot|blosum", settings.lower()) else "ACGT"
    for seed in range(5):
        a, b = related_pair(200, 0.1, seed, alphabet)
        b = b[6:-4]
        if tool == "BLAST":  # local, so compare the scores of its first hit
            hit = run(f"{settings} -outfmt 15", a, b, ("-query", "-subject"))
            score, *rows = (
                re.search(rf'"{k}": "?([\w-]+)', hit)[1] for k in ("score", "qseq", "hseq")
            )
            assert "-" in "".join(rows)
            assert coalign.rescore(*rows, **options) == int(score)
        elif tool in ("minimap2", "WFA2"):  # with a gap that is long enough for the second piece
            a, b = related_pair(2000, 0.03, seed)
            b = b[:900] + b[960:]
            if tool == "WFA2":
                assert coalign.score(a, b, **options) == their_score(tool, settings, a, b)
                continue
            hit = run(f"{settings} -c", a, b, ("", "")).split()
            parts = a[int(hit[7]) : int(hit[8])], b[int(hit[2]) : int(hit[3])]
            assert f"AS:i:{coalign.score(*parts, **options)}" in hit
        else:
            assert coalign.score(a, b, **options) == their_score(tool, settings, a, b)


def test_where_needle_agrees_and_differs():
    command, selenoprotein = "needle -sprotein1 -sprotein2", "HWLEKNFSKRUKKTRLAG"
    assert needle(command, GLOBIN_ALPHA, GLOBIN_BETA) == 292.5
    assert needle(command, "A" * 16 + "IL" + "E" * 10, "A" * 16 + "FF" + "C" * 10) == 48.5
    assert needle(command, selenoprotein, selenoprotein) == 93


def test_biopython_agrees_with_us_where_needle_does_not():
    aligner = Align.PairwiseAligner(scoring="blastp")
    aligner.open_gap_score, aligner.extend_gap_score, aligner.end_gap_score = -10, -0.5, 0
    pair = "A" * 16 + "IL" + "E" * 10, "A" * 16 + "FF" + "C" * 10
    assert aligner.score(*pair) == coalign.score(*pair, "needle-protein") == 49.5


@pytest.mark.filterwarnings("ignore:Bio.pairwise2")
@pytest.mark.parametrize(
    ("theirs", "ours"), re.findall(r"^\| `((?:global|local).*)` \| `(.*)` \|$", PAGE, re.MULTILINE)
)
def test_the_rows_of_pairwise2(theirs, ours):
    functions = pytest.importorskip("Bio.pairwise2").align
    a, b = GLOBIN_ALPHA[:60], GLOBIN_BETA[9:90]
    names = {"a": a, "b": b, "blosum62": Align.substitution_matrices.load("BLOSUM62")}
    expected = eval(f"functions.{theirs}", names | {"functions": functions})[0].score
    assert eval(f"coalign.score(a, b, {ours})", names | {"coalign": coalign}) == expected
