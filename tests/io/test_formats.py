import csv
import io
import json
import os
import re
from fractions import Fraction

import networkx
import pysam
import pytest
from Bio import AlignIO

import coalign
from coalign import InputError, Record, write_alignments
from coalign._io.formats import FORMATS
from coalign._io.summaries import statistics_among, stats_rows
from coalign._io.tables import table_lines
from coalign._scoring.numbers import show

from samples import TWO_REGIONS, related_pair

ODD_IDS = ["=SUM(A1)", "tab\there", 'say "hi"', "[red]x[/]", "*", "@a,b\n>c", "日本"]


def written(alignments, format):
    stream = io.StringIO()
    write_alignments(alignments, stream, format)
    return stream.getvalue()


def named(name):
    return coalign.align(*(Record(name, "", letters) for letters in TWO_REGIONS), "blastn")


def test_each_format_in_full():
    result = coalign.align("CO", "P", gap=-0.5, mismatch=0)
    assert written(result, "plain") == "CO\n-P\n\nCO\nP-\n\n"
    assert written(result, "cigar") == "1D1X\n1X1D\n"
    assert written(result[1], "fasta") == ">a index=1 score=-0.5\nCO\n>b index=1 score=-0.5\nP-\n"
    assert written(result.pick("right"), "jsonl") == (
        '{"index": "1", "a_id": "a", "b_id": "b", "score": -0.5, "steps": "MD", '
        '"rows": ["CO", "P-"], "cigar": "1X1D"}\n'
    )
    assert written(result[:1], "tsv").replace("\t", " ") == (
        "index a_id b_id score length matches mismatches insertions deletions gap_opens identity "
        "steps cigar a_row b_row\n0 a b -0.5 2 0 1 0 1 1 0.0 DM 1D1X CO -P\n"
    )
    assert written(result, "sam").replace("\t", " ").splitlines() == [
        "@HD VN:1.6 SO:unsorted",
        "@SQ SN:a LN:2",
        "@PG ID:coalign PN:coalign",
        "b 0 a 1 255 1D1X * 0 0 * * NM:i:2 ZS:Z:-0.5 ZI:Z:0 ZC:Z:2",
        "b 256 a 1 255 1X1D * 0 0 * * NM:i:2 ZS:Z:-0.5 ZI:Z:1 ZC:Z:2",
    ]
    assert "b 1 -P 1" in written(result, "pretty")


def test_an_index_is_the_rank_however_the_alignment_was_reached():
    result = coalign.align(*related_pair(600, 0.3))
    chosen = [
        *result.sample(3, seed=1),
        next(reversed(result)),
        result.pick("DIM"),
        *result[9:3:-2],
    ]
    lines = map(json.loads, written(chosen, "jsonl").splitlines())
    assert [line["index"] for line in lines] == [str(result.index(each)) for each in chosen]


def test_biopython_reads_the_fasta_back():
    chosen = coalign.align(*related_pair(200, 0.2))[:5]
    found = AlignIO.parse(io.StringIO(written(chosen, "fasta")), "fasta", seq_count=2)
    assert [tuple(str(record.seq) for record in each) for each in found] == [x.rows for x in chosen]


@pytest.mark.parametrize("name", ["read", *ODD_IDS])
@pytest.mark.filterwarnings("ignore:SAM cannot hold the name")
def test_pysam_reads_the_sam_back(name, tmp_path):
    result = named(name)
    write_alignments(result, tmp_path / "ties.sam", "sam")
    with pysam.AlignmentFile(tmp_path / "ties.sam") as file:
        reads, (reference,) = list(file), file.references
        assert file.lengths == (len(result.a),)
    assert re.fullmatch(r"[0-9A-Za-z!#$%&+./:;?@^_|~-][0-9A-Za-z!#$%&*+./:;=?@^_|~-]*", reference)
    assert [read.is_secondary for read in reads] == [False] + [True] * 11
    for read, alignment in zip(reads, result, strict=True):
        assert re.fullmatch("[!-?A-~]{1,254}", read.query_name)
        assert (read.reference_name, read.query_sequence) == (reference, result.b)
        assert tuple((i, j) for j, i in read.get_aligned_pairs(True)) == alignment.pairs
        assert (read.get_tag("AS"), read.get_tag("NM")) == (24, 3)


@pytest.mark.parametrize("name", ODD_IDS)
def test_an_odd_id_stays_text(name):
    alignment = named(name)[0]
    assert json.loads(written(alignment, "jsonl"))["a_id"] == name
    (row,) = csv.DictReader(io.StringIO(written(alignment, "tsv")), delimiter="\t")
    assert row["a_id"] == row["b_id"] == ("'" + name if name[0] in "=@" else name)
    assert len(AlignIO.read(io.StringIO(written(alignment, "fasta")), "fasta")) == 2


def test_tokens():
    alignment = coalign.align(["=1+1", "two", 3], ["=1+1", 3])[0]
    assert json.loads(written(alignment, "jsonl"))["rows"] == [
        ["=1+1", "two", 3],
        ["=1+1", None, 3],
    ]
    assert written(alignment, "plain") == "=1+1 two 3\n=1+1 --- 3\n\n"
    assert written(alignment, "tsv").endswith("\t'=1+1 two 3\t'=1+1 --- 3\n")


def test_json_spells_the_numbers_that_it_lacks():
    alignment = coalign.align([float("nan"), (float("inf"), 1.5)], [])[0]
    assert json.loads(written(alignment, "jsonl"))["rows"] == [["nan", ["inf", 1.5]], [None, None]]


@pytest.mark.parametrize("gap", [Fraction(-(10**400), 3), Fraction(-(10**4400))], ids=["1/3", "1"])
def test_a_score_that_no_number_holds_is_exact_text(gap):
    result = coalign.align("A", "", gap=gap)
    alignment, summary = (
        result[0],
        next(table_lines(["score"], stats_rows(result, statistics_among(["length"])), "jsonl")),
    )
    (row,) = csv.DictReader(io.StringIO(written(alignment, "tsv")), delimiter="\t")
    for fields in (json.loads(written(alignment, "jsonl")), json.loads(summary), row):
        assert fields["score"] == show(gap)


@pytest.mark.parametrize("format", FORMATS)
def test_an_empty_selection_is_a_header_at_most(format):
    result = coalign.align("CO", "P")
    header = written(result, format).splitlines(keepends=True)[
        : {"tsv": 1, "sam": 3}.get(format, 0)
    ]
    for empty in (result[:0], result.restrict(networkx.DiGraph())):
        assert written(empty, format) == "".join(header)


def test_a_list_of_results_is_not_alignments():
    with pytest.raises(InputError, match=r"found Alignments.*result\[0\]"):
        written([coalign.align("CO", "P")], "sam")


def test_a_paths_extension_chooses_the_format(tmp_path):
    result = coalign.align("CO", "P")
    for name, format in [("x.sam", "sam"), ("x.FA", "fasta"), ("x.txt", "plain"), ("sam", "plain")]:
        write_alignments(result, tmp_path / name)
        assert (tmp_path / name).read_text() == written(result, format)
    with pytest.warns(coalign.CoalignWarning, match="written as plain"):
        write_alignments(result, tmp_path / "x.bam")


@pytest.mark.parametrize(
    ("pair", "format", "words"),
    [
        ((["a"], ["a"]), "fasta", "tokens"),
        (("a b", "a"), "fasta", "' '"),
        (("", "A"), "sam", "empty"),
        (("A", "A"), "fastq", "Did you mean 'fasta'"),
    ],
)
def test_what_a_format_cannot_hold(pair, format, words):
    with pytest.raises(InputError, match=words):
        written(coalign.align(*pair), format)


def test_a_file_is_written_whole_or_not_at_all(tmp_path):
    path, link, result = tmp_path / "out", tmp_path / "link", coalign.align("CO", "P")
    path.write_text("old")
    path.chmod(0o640)
    link.symlink_to(path)

    def interrupted():
        yield from result
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_alignments(interrupted(), path)
    assert (path.read_text(), sorted(os.listdir(tmp_path))) == ("old", ["link", "out"])
    write_alignments(result, link, "cigar")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("1D1X\n1X1D\n", 0o640)
