import io
import random

import pysam
import pytest

import coalign
from coalign import InputError, Record, write_alignments

from samples import random_sequence


@pytest.fixture
def records(tmp_path):
    def write_and_read(alignments):
        write_alignments(alignments, tmp_path / "out.sam")
        with pysam.AlignmentFile(tmp_path / "out.sam") as file:
            return list(file)

    return write_and_read


def read(id, letters="GAT", reference="ref"):
    return coalign.align(Record(reference, "", "GAAT"), Record(id, "", letters))


@pytest.mark.parametrize(
    ("a", "b", "options", "differences"),
    [
        ("ACGTNNNNACGT", "ACGTNNNNACGT", {}, 4),
        ("ACCA", "ATCA", {"same": ["CT"]}, 1),
        ("ACGT", "acgt", {"ignore_case": False}, 0),
        ("ARA", "ARA", {}, 1),
        ("ACGT", "ACGU", {}, 0),
        ("Aß-T", "ACGT", {}, 2),
        ("MKLE", "MKIE", {}, 1),
        ("ACG", "", {}, 3),
    ],
)
def test_nm_follows_sams_rule(records, a, b, options, differences):
    assert records(coalign.align(a, b, **options)[0])[0].get_tag("NM") == differences


@pytest.mark.parametrize("options", [{}, {"same": ["CT"]}, {"ignore_case": False}])
def test_samtools_calmd_changes_no_nm(records, tmp_path, options):
    generator = random.Random(1)
    a, *reads = (random_sequence(generator, 40, "ACGTNacgtn") for _ in range(30))
    (tmp_path / "a.fa").write_text(f">a\n{a}\n")
    ours = records(coalign.align(a, Record(b, "", b), **options)[0] for b in reads)
    lines = pysam.calmd(str(tmp_path / "out.sam"), str(tmp_path / "a.fa")).splitlines()
    theirs = [pysam.AlignedSegment.fromstring(x, ours[0].header) for x in lines if x[0] != "@"]
    assert [each.get_tag("NM") for each in ours] == [each.get_tag("NM") for each in theirs]


def test_each_read_has_one_primary_record_under_its_own_name(records):
    one, two, three = read("one"), read("two"), read("three", "GAAT")
    found = records([one[0], two[0], three[0], one[1]])
    assert [(each.query_name, each.flag, each.query_sequence) for each in found] == [
        ("one", 0, "GAT"),
        ("two", 0, "GAT"),
        ("three", 0, "GAAT"),
        ("one", 256, "GAT"),
    ]


def test_reads_whose_legal_names_clash_stay_apart(records):
    found = records(read(id)[0] for id in ("x y", "x@y"))
    assert [(each.query_name, each.flag, each.get_tag("ZN")) for each in found] == [
        ("x_y", 0, "'x y'"),
        ("x_y_2", 0, "'x@y'"),
    ]


def test_what_one_file_cannot_hold(records):
    with pytest.raises(InputError, match="one reference"):
        records([read("x")[0], read("y", reference="other")[0]])
    with pytest.raises(InputError, match="Two different reads are named 'x'"):
        records([read("x")[0], read("x", "GT")[0]])


def test_no_alignments_still_give_a_header(records, tmp_path):
    assert records(read("x")[:0]) == []
    write_alignments([], tmp_path / "none.sam")
    assert pysam.view("-c", str(tmp_path / "none.sam")) == "0\n"


def test_reads_on_opposite_strands_are_told_apart():
    def pick(read, strand):
        return coalign.align("AAACCCGGTACA", read, "blastn", mode="fit", strand=strand)[0]

    with pytest.raises(coalign.InputError, match="Two different reads"):
        coalign.write_alignments([pick("AAACC", "+"), pick("TGTACC", "-")], io.StringIO(), "sam")
    file = io.StringIO()
    coalign.write_alignments([pick("GGUACA", "+"), pick("GGUACA", "-")], file, "sam")
    assert [line.split("\t")[1] for line in file.getvalue().splitlines()[-2:]] == ["0", "272"]
