"""The pairs to measure: real ones from a folder, or seeded stand-ins of the same sizes."""

import json
import random
from dataclasses import dataclass, replace

import coalign

from samples import AMINO_ACIDS, GLOBIN_ALPHA, GLOBIN_BETA, mutate, random_sequence, related_pair

LINEAR = {"match": 1, "mismatch": -1, "gap": -1}
EDIT = {"match": 0, "mismatch": -1, "gap": -1}
AFFINE = {"match": 0, "mismatch": -4, "gap_open": -8, "gap_extend": -2}
BLASTN = {"match": 2, "mismatch": -3, "gap_open": -7, "gap_extend": -2}
BLOSUM = {"matrix": "BLOSUM62", "gap_open": -11, "gap_extend": -1}
NEEDLE = {"gap_open": -10, "gap_extend": -0.5, "end_gaps": 0}


@dataclass(frozen=True)
class Case:
    a: str | list
    b: str | list
    scoring: dict
    score: float | None = None
    count_mod: int | None = None  # the count modulo 2**61 - 1


def load_cases(folder):
    given = real_cases(folder / "real_cases.json") if folder else _seeded_cases()
    cases = {"tiny": Case("COELACANTH", "PELICAN", LINEAR, 0, 2), **given}
    for name, base, matrix in [
        ("needle-protein", "cas9", "BLOSUM62"),
        ("needle-dna", "16s-affine", "EDNAFULL"),
    ]:
        if base in cases:
            scoring = {"matrix": matrix, **NEEDLE}
            cases[name] = replace(cases[base], scoring=scoring, score=None, count_mod=None)
    vocabulary = "".join(map(chr, range(0x4E00, 0x4E00 + 3000)))
    words = ([f"w{ord(c)}" for c in text] for text in related_pair(5000, 0.15, 0, vocabulary))
    cases["words"] = Case(*words, EDIT)
    for name, length in [("100kb", 10**5), ("1mb", 10**6)]:
        cases[name] = Case(*related_pair(length, 0.01), BLASTN)
    return cases


def load_family(folder):
    """Sequences for an all-pairs batch."""
    if folder and (path := folder / "orchid_its.fasta").exists():
        return [record.sequence for record in coalign.read_sequences(path)]
    generator = random.Random(0)
    ancestor = random_sequence(generator, 720)
    return [mutate(generator, ancestor, 0.1) for _ in range(94)]


def real_cases(path):
    folder = path.parent

    def letters(source):
        # In one case, since some peers tell a from A.
        return coalign.read_sequences(folder / source["file"])[source["record"]].sequence.upper()

    return {
        case["name"]: Case(
            letters(case["a"]),
            letters(case["b"]),
            case["scoring"],
            case["score"],
            case["count_mod"],
        )
        for case in json.loads(path.read_text())
    }


def _seeded_cases():
    gene, mitochondrion = related_pair(1550, 0.17), related_pair(16_500, 0.14)
    return {
        "globin": Case(GLOBIN_ALPHA, GLOBIN_BETA, BLOSUM),
        "cas9": Case(*related_pair(1380, 0.3, alphabet=AMINO_ACIDS), BLOSUM),
        "16s-linear": Case(*gene, LINEAR),
        "16s-affine": Case(*gene, BLASTN),
        "mito-linear": Case(*mitochondrion, LINEAR),
        "mito-affine": Case(*mitochondrion, BLASTN),
        "mito-edit": Case(*mitochondrion, EDIT),
        "phage-affine": Case(*related_pair(50_000, 0.07), BLASTN),
    }
