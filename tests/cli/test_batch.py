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


def test_added_columns_follow_the_filters_and_the_rule(cli):
    write_fasta("pair.fa", {"x": "TTCAAAAGTT", "y": "CTTG"})
    options = "--mode=overlap", "--strand=-", "--gap=-0.25", "--minimize=gap_opens", "--rule=right"
    (row,) = rows(cli("batch", "pair.fa", *options, "--add=cigar, spans", "--add=gap_opens"))
    assert list(row.items())[7:] == [
        *{"cigar": "3=2D1=", "a_start": "2", "a_stop": "8", "b_start": "0", "b_stop": "4"}.items(),
        *{"gap_opens_min": "1", "gap_opens_max": "1", "strand": "-", "error": ""}.items(),
    ]
    assert row["count"] == "3"
    cli("batch", "pair.fa", "--add=cigars").fails("Did you mean 'cigar'")


def test_a_rule_alone_adds_the_cigar(cli):
    write_fasta("pair.fa", {"x": "GAAT", "y": "GAT"})
    assert rows(cli("batch", "pair.fa", "--rule=right"))[0]["cigar"] == "2=1D1="


def test_by_id_names_what_is_missing_or_repeated(cli):
    Path("a.fa").write_text(">x\nAC\n>y\nGG\n>only_a\nT\n>x\nAA\n")
    Path("b.fa").write_text(">only_b\nT\n>y\nGG\n>x\nAC\n")
    finished = cli("batch", "a.fa", "b.fa", "--by-id")
    assert [(x["a_id"], x["b_id"], x["score"], x["error"]) for x in rows(finished)] == [
        ("x", "x", "2", ""),
        ("y", "y", "2", ""),
        ("only_a", "", "", "b.fa has no record 'only_a'."),
        ("x", "x", "0", ""),
        ("", "only_b", "", "a.fa has no record 'only_b'."),
    ]
    assert (finished.status, "a.fa has several records named 'x'" in finished.err) == (1, True)
    cli("batch", "a.fa", "--by-id").fails("two files", status=2)


def test_tokens_make_a_record_of_each_line(cli):
    Path("a.txt").write_text("one the cat sat\n\ntwo > b\n")
    Path("b.txt").write_text("two > b\nthree\none the dog sat\n")
    options = "--tokens=words", "--add=cigar"
    found = rows(cli("batch", "a.txt", "b.txt", *options))
    assert [(row["a_id"], row["cigar"]) for row in found][:2] == [("1", "1D3X"), ("2", "1I")]
    found = rows(cli("batch", "a.txt", "b.txt", *options, "--by-id"))
    assert [(row["b_id"], row["cigar"]) for row in found] == [
        ("one", "1=1X1="),
        ("two", "2="),
        ("three", ""),
    ]
    Path("word").write_text("two b\n")
    found = rows(cli("batch", "b.txt", "--reference=word", "--tokens=characters", "--add=cigar"))
    assert found[0]["cigar"] == "3=2I2="
    cli("batch", "a.txt", "--tokens=lines").fails("each line is a record", status=2)
    Path("empty").write_text("")
    cli("batch", "empty", "b.txt", *options).fails("empty is empty")
