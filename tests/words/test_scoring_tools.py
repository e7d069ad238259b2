"""Each `value` is what the imitated tool reports."""

import json
import random
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from coalign import word_errors

KINDS = ("substitutions", "deletions", "insertions")
SCLITE = ["sclite"] if shutil.which("sclite") else ["sctk", "sclite"]  # as Debian installs it
needs_sclite = pytest.mark.skipif(not shutil.which(SCLITE[0]), reason="sclite is not installed")


def words(rng, fewest, most):
    return " ".join(rng.choices(["a", "A", "b", "c", "d"], k=rng.randint(fewest, most)))


def random_pairs():
    rng = random.Random(1)
    return [(words(rng, 0, 12), words(rng, 0, 12)) for _ in range(2000)]


def sclite_scores():
    """The matches, substitutions, deletions and insertions of each utterance of ref and hyp."""
    arguments = ["-r", "ref", "trn", "-h", "hyp", "trn", "-i", "rm", "-o", "pralign", "stdout"]
    report = subprocess.check_output([*SCLITE, *arguments], text=True, errors="replace")
    return [list(map(int, line.split())) for line in re.findall(r"#S #D #I\) (.*)", report)]


def beside_sclite(cli, pairs):
    """Each utterance as `wer` reports it, with sclite's words and three counts."""
    for name, texts in zip(("ref", "hyp"), zip(*pairs, strict=True), strict=True):
        Path(name).write_text("".join(f"{text} (s_{k:04})\n" for k, text in enumerate(texts)))
    scores = sclite_scores()
    ours = json.loads(cli("wer", "ref", "hyp", "--like=sclite", "--format=json").out)["utterances"]
    assert len(ours) == len(pairs)
    return [(own, sum(each[:3]), each[1:]) for own, each in zip(ours, scores, strict=True)]


def test_kaldialign():
    kaldialign = pytest.importorskip("kaldialign")
    pairs = [(a, b) for a, b in random_pairs() if a]  # It divides by the reference's length.
    found = word_errors(pairs).utterances
    for (a, b), own in zip(pairs, found, strict=True):
        theirs = kaldialign.edit_distance(a.split(), b.split())
        assert [getattr(own, kind).value for kind in KINDS] == [theirs[kind[:3]] for kind in KINDS]
    assert sum(own.depends_on_tie for own in found) > 200


@needs_sclite
def test_sclite(cli):
    found = beside_sclite(cli, random_pairs())
    for own, length, counts in found:
        assert (own["words"], [own[kind]["value"] for kind in KINDS]) == (length, counts)
    assert sum(own["depends_on_tie"] for own, *_ in found) > 20


@needs_sclite
def test_sclite_with_alternatives(cli):
    """Between readings that score alike, sclite very seldom takes another."""
    rng = random.Random(2)

    def place():
        either = " / ".join(words(rng, 0, 2) or "@" for _ in range(2))
        return rng.choice([words(rng, 1, 2), words(rng, 1, 2), f"{{ {either} }}"])

    pairs = [(" ".join(place() for _ in range(3)), words(rng, 0, 7)) for _ in range(2000)]
    same = 0
    for own, length, counts in beside_sclite(cli, pairs):
        same += (own["words"], [own[kind]["value"] for kind in KINDS]) == (length, counts)
        for kind, count in zip(KINDS, counts, strict=True):
            assert own[kind]["least"] <= count <= own[kind]["greatest"]
    assert same >= 1990


AS_SCLITE_READS = [  # with its words, and its substitutions, deletions and insertions
    ("the cat sat (my file)", "the cat sit (my file)", 3, [1, 0, 0]),
    ("maße ÉTÉ a;tag b (s_1)", "masse été A b (s_1)", 4, [2, 0, 0]),
    ("a\u00a0b c\u3000d (s_1)", "a b c\u3000d (s_1)", 2, [1, 0, 1]),
    ("\u3000a b (s_1)", "a b (s_1)", 2, [1, 0, 0]),
    ("** a note\n** another (s_2)\na b (s_1)", "a c (s_1)", 2, [1, 0, 0]),
    ("a { b / } c { / d } (s_1)", "a c (s_1)", 4, [0, 2, 0]),
    (r"a* b\c d\;e ;f * (s_1)", "a bc d ; (s_1)", 5, [1, 1, 0]),
]


@pytest.mark.parametrize("checked", [False, pytest.param(True, marks=needs_sclite)])
@pytest.mark.parametrize(("reference", "hypothesis", "length", "counts"), AS_SCLITE_READS)
def test_words_are_read_as_sclite_reads_them(cli, reference, hypothesis, length, counts, checked):
    Path("ref").write_text(f"{reference}\n")
    Path("hyp").write_text(f"{hypothesis}\n")
    if checked:
        assert sclite_scores() == [[length - sum(counts[:2]), *counts]]
    own = json.loads(cli("wer", "ref", "hyp", "--like=sclite", "--format=json").out)
    assert (own["words"], [own[kind]["value"] for kind in KINDS]) == (length, counts)


def test_a_given_ignore_case_folds_every_script():
    pairs = [("maße ÉTÉ", "masse été")]
    assert word_errors(pairs, "sclite").errors.value == 2
    assert word_errors(pairs, "sclite", ignore_case=True).errors.value == 0
