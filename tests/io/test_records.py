import copy
import pickle

import pytest

from coalign import CoalignWarning, InputError, Record, read_sequences
from coalign._io.records import BadRecord, other_ids, qualities_of
from coalign._io.sequences import parse
from coalign._limits import Limits
from coalign._text import Lines

GENBANK = "LOCUS       {} 4 bp DNA\nORIGIN\n        1 acgt\n//\n"
EMBL = "ID   {}; linear; 4 BP.\nSQ   Sequence 4 BP;\n     acgt         4\n//\n"
FASTQ = "@{}\nACGT\n+\nIIII\n"
FASTA = ">{}\nACGT\n"
SWISS_PROT = "ID   CAS9_STRP1   Reviewed;   4 AA.\nAC   Q99ZW2; Q1;\nAC   Q2;\nSQ\n     MDKK\n//\n"


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "input").write_text(content)
        return tmp_path / "input"

    return save


@pytest.mark.parametrize(
    ("annotations", "ids"),
    [
        ("ID   TRBG361  standard; RNA; 4 BP.\nAC   X5; S4;\nSV   X5.1\nSQ", "X5.1 X5 TRBG361"),
        ("ID   X5; SV 2; linear; 4 BP.\nAC   X5; S4;\nSQ", "X5.2 X5"),
        ("ID   CAS9_STRP1  Reviewed;  4 AA.\nAC   Q99ZW2; Q1;\nAC   Q2;\nSQ", "Q99ZW2 CAS9_STRP1"),
        ("ID   mine; linear; 4 BP.\nAC   XXX;\nSQ", "mine"),
        ("LOCUS  SCU4  4 bp\nACCESSION  U4\nVERSION  U4.1  GI:12\nORIGIN", "U4.1 U4 SCU4"),
        ("LOCUS  SCU4  4 bp\nACCESSION  U4 U5\nORIGIN", "U4 SCU4"),
        ("LOCUS  pUC19  4 bp\nACCESSION  .\nVERSION  .\nORIGIN", "pUC19"),
    ],
)
def test_a_flat_files_id_is_its_best_accession(saved, annotations, ids):
    (record,) = read_sequences(saved(f"{annotations}\n     acgt\n//\n"))
    assert [record.id, *other_ids(record)] == ids.split()


def test_a_record_with_other_ids_is_still_three_fields(saved):
    (record,) = read_sequences(saved(SWISS_PROT))
    fields = ("Q99ZW2", "", "MDKK")
    assert record == fields == Record(*fields) == Record._make(record)
    assert hash(record) == hash(fields)
    assert repr(record) == "Record(id='Q99ZW2', description='', sequence='MDKK')"
    assert other_ids(Record(*fields)) == ()
    for twin in (pickle.loads(pickle.dumps(record)), copy.copy(record)):
        assert (type(twin), twin, other_ids(twin)) == (Record, fields, ("CAS9_STRP1",))


def test_a_record_with_qualities_is_still_three_fields(saved):
    (record,) = read_sequences(saved("@r\nAC\nGT\n+\n@#\n+I\n"))
    assert record == ("r", "", "ACGT")
    assert [qualities_of(each) for each in (record, pickle.loads(pickle.dumps(record)))] == [
        "@#+I"
    ] * 2
    assert qualities_of(Record(*record)) == ""


@pytest.mark.parametrize(
    ("good", "bad", "words"),
    [
        (GENBANK, "LOCUS       x 4 bp\nCONTIG      join(A:1..4)\n//\n", "no sequence"),
        (GENBANK, "LOCUS       x 4 bp\nORIGIN\n//\n", "a length, 4, and no letters"),
        (GENBANK, "LOCUS       x 4 bp\nDEFINITION  cut short\n", "no sequence"),
        (GENBANK, "LOCUS       x 4 bp\nORIGIN\n        1 ac\n", "before the //"),
        (EMBL, "ID   x; linear;\nSQ   Sequence 4 BP;\n//\n", "a length, 4, and no letters"),
        (EMBL, "ID   x; linear; 4 BP.\nCO   join(A:1..4)\n//\n", "no sequence"),
        (EMBL, "ID   x; linear; 4 BP.\nSQ\n     ac\n", "before the //"),
        (FASTQ, "@x\nACGT\n+y\nIIII\n", "line 7: .*'x' names 'y'.*spliced"),
        (FASTQ, "@x\nACGT\n", r"before its \+ line"),
        (FASTA, ">x\nACGT", "its own line"),
    ],
)
def test_a_bad_record_spoils_only_itself(saved, good, bad, words):
    path = saved(good.format("before") + bad + good.format("after"))
    before, spoilt, after = parse(Lines(path, Limits()))
    assert (before.id, spoilt.id, after.id) == ("before", "x", "after")
    assert before.sequence.upper() == after.sequence.upper() == "ACGT"
    assert isinstance(spoilt, BadRecord)
    with pytest.raises(InputError, match=words):
        read_sequences(path)


def test_a_dot_in_fastq_is_an_uncalled_base(saved):
    with pytest.warns(CoalignWarning, match="read as N") as notes:
        (record,) = read_sequences(saved("@x\nACGT..ACGT\n+\nIIII!!IIII\n"))
    assert (record.sequence, len(notes)) == ("ACGTNNACGT", 1)


@pytest.mark.parametrize("plus", ["+", "+x", "+ x", "+x length=36"])
def test_a_plus_line_may_repeat_the_id(saved, plus):
    assert read_sequences(saved(f"@x length=2\nAC\n{plus}\nII\n")) == [("x", "length=2", "AC")]


@pytest.mark.parametrize("qualities", ["", "II\n", "I" * 29 + "\n", "@II\n", "I" * 31 + "\n"])
def test_wrong_qualities_spoil_only_their_own_read(cli, tmp_path, qualities):
    good = "GATTACAGATTA\n+\nIIIIIIIIIIII\n"
    (tmp_path / "ref.fa").write_text(">ref\nGATTACAGATTACA\n")
    (tmp_path / "r.fq").write_text(f"@r1\n{good}@r2\n{'A' * 30}\n+\n{qualities}@r3\n{good}")
    done = cli("batch", "r.fq", "--reference=ref.fa", "--format=sam")
    records = [line.split("\t") for line in done.out.splitlines() if line[0] != "@"]
    assert [each[:2] for each in records] == [["r1", "0"], ["r2", "4"], ["r3", "0"]]
    assert (done.status, "qualities do not match" in records[1][-1]) == (1, True)


def test_wrapped_qualities_may_start_like_a_header(saved):
    text = "@a\nACGTACGT\n+\n@II\n@II\nII\n@b\nAC\n+\n@\n@\n"
    assert [qualities_of(each) for each in read_sequences(saved(text))] == ["@II@IIII", "@@"]
