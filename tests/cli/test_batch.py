import csv
import io
import json
from itertools import combinations
from pathlib import Path

import pytest

import coalign

FAMILY = {"=x": "MKVLAAG", "y": "MKVAG", "z": "MKLAG"}


def write_fasta(path, records):
    Path(path).write_text("".join(f">{name}\n{letters}\n" for name, letters in records.items()))


def rows(finished):
    return list(csv.DictReader(io.StringIO(finished.out), delimiter="\t"))


def test_all_pairs_of_a_file(cli):
    write_fasta("family.fa", FAMILY)
    lines = map(json.loads, cli("batch", "family.fa", "--format=jsonl").out.splitlines())
    for line, (x, y) in zip(lines, combinations(FAMILY, 2), strict=True):
        result = coalign.align(FAMILY[x], FAMILY[y])
        least, greatest = map(float, result.bounds("identity"))
        assert line == {
            "a_id": x,
            "b_id": y,
            "score": result.score,
            "count": str(result.count),
            "regions": len(result.regions()),
            "identity_min": least,
            "identity_max": greatest,
            "error": None,
        }


def test_against_a_reference_and_side_by_side(cli):
    write_fasta("family.fa", FAMILY)
    write_fasta("two.fa", {"p": "MKV", "q": "MKA"})
    cli("batch", "family.fa", "--reference=two.fa").fails("--reference-record")
    against = rows(cli("batch", "family.fa", "--reference=two.fa", "--reference-record=q"))
    assert [(row["a_id"], row["b_id"]) for row in against] == [("q", "'=x"), ("q", "y"), ("q", "z")]
    uneven = cli("batch", "two.fa", "family.fa")
    assert [(row["a_id"], row["b_id"]) for row in rows(uneven)] == [
        ("p", "'=x"),
        ("q", "y"),
        ("", "z"),
    ]
    assert (uneven.status, rows(uneven)[2]["error"].split()[:3]) == (1, ["two.fa", "has", "fewer"])


@pytest.mark.parametrize(("bad", "words"), [("MK?", "no score for '?'"), ("MK!", "line 2")])
def test_one_bad_record_spoils_only_its_own_rows(cli, bad, words):
    write_fasta("family.fa", {"bad": bad, **FAMILY})
    finished = cli("batch", "family.fa", "--scoring=blastp")
    assert (finished.status, "3 pairs failed" in finished.err) == (1, True)
    assert [words in row["error"] for row in rows(finished)] == [True] * 3 + [False] * 3
    assert [bool(row["count"]) for row in rows(finished)] == [False] * 3 + [True] * 3


def test_a_file_that_breaks_off_keeps_the_rows_before_it(cli):
    Path("reads.fq").write_text("@r\nACGT\n+\nIIII\n" * 600 + "@cut\nAC")
    Path("reference").write_text("ACGGT")
    finished = cli("batch", "reads.fq", "--reference=reference", "--workers=2")
    assert (finished.status, len(rows(finished))) == (1, 600)
    assert "truncated" in finished.err


def test_the_memory_limit_applies_to_each_streamed_record(cli):
    write_fasta("reads.fa", {f"r{k}": "ACGT" * 250 for k in range(3000)})
    Path("reference").write_text("ACGGT")
    finished = cli("batch", "reads.fa", "--reference=reference", "--max-memory=3MB")
    assert (finished.status, len(rows(finished))) == (0, 3000)


@pytest.mark.parametrize("files", [("ref.fa", "reads.fq"), ("reads.fq", "ref.fa")])
def test_one_record_beside_many_suggests_a_reference(cli, files):
    write_fasta("ref.fa", {"ref": "ACGGT"})
    Path("reads.fq").write_text("@r\nACGT\n+\nIIII\n" * 3)
    cli("batch", *files).fails("coalign batch reads.fq --reference ref.fa")
    assert len(rows(cli("batch", "ref.fa", "ref.fa"))) == 1


def test_side_by_side_keeps_the_one_row_before_a_break(cli):
    Path("reads.fq").write_text("@r\nACGT\n+\nIIII\n@cut\nAC")
    finished = cli("batch", "reads.fq", "reads.fq")
    assert (finished.status, len(rows(finished)), "truncated" in finished.err) == (1, 1, True)
