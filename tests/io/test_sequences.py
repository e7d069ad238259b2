import bz2
import gzip
import io
import lzma
import warnings

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from coalign import CoalignWarning, InputError, LimitError, read_sequences

ONE, TWO = "ACGTACGTTAGCCGATAGCT", "GGATCC"
CLEAN = f">one first gene\n{ONE[:10]}\n{ONE[10:]}\n>two\n{TWO}\n"
RECORDS = [("one", "first gene", ONE), ("two", "", TWO)]


@pytest.fixture
def read(tmp_path):
    def read_content(content, **options):
        path = tmp_path / "input"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return [(r.id, r.description, r.sequence) for r in read_sequences(path, **options)]

    return read_content


def written_by_biopython(format):
    records = [SeqRecord(Seq(s), id=id, name=id, description=text) for id, text, s in RECORDS]
    for record in records:
        record.annotations["molecule_type"] = "DNA"
        record.letter_annotations["phred_quality"] = [31] * len(record)  # @, like a header
    stream = io.StringIO()
    SeqIO.write(records, stream, format)
    return stream.getvalue()


SAVINGS = {
    "as it is": str.encode,
    "no final newline": lambda text: text.rstrip().encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", " \xa0\n").encode(),
    "comments": lambda text: f"; old\n# new\n{text}# end\n".encode(),
    "coloured by grep": lambda text: text.replace("one", "\x1b[01;31m\x1b[Kone\x1b[m").encode(),
    "Ctrl-Z": lambda text: f"{text}\x1a".encode(),
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "gzip": lambda text: gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode()),
    "bzip2": lambda text: bz2.compress(text.encode("utf-16")),
    "xz": lambda text: lzma.compress(text.encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("format", ["fasta", "fastq", "genbank", "embl"])
def test_each_format_however_it_is_saved(read, format, saving):
    found = read(SAVINGS[saving](written_by_biopython(format)))
    assert [(id, text.strip("."), letters.upper()) for id, text, letters in found] == RECORDS


@pytest.mark.parametrize(
    "content",
    [
        "> one\tfirst gene\n  1 ACGTACGTTA\xa0GCCGATAGCT 20\n >two\n1,001 GGA TCC\n",
        f">one first gene\n;note\n{ONE} # checked\n\ufeff>two\n{TWO}\u200b",
        f"@one first gene\n{ONE[:9]}\n{ONE[9:]}\n+one\n#########\n;;;;;+++++@\n"
        f"@two\n{TWO}\n+\n>>>>>>",
    ],
)
def test_pasted_sequences(read, content):
    assert read(content) == RECORDS


@pytest.mark.parametrize(
    "content", [ONE, f"{ONE[:12]}\n{ONE[12:]}\n", "ORIGIN\n   1 ACGTACGTTA GCCGATAGCT\n//\n"]
)
def test_a_bare_sequence_is_named_for_its_file(read, content):
    assert read(content) == [("input", "", ONE)]


def test_a_legacy_code_page_in_a_header(read):
    with pytest.warns(CoalignWarning, match="line 1 is not UTF-8"):
        assert read(">Müller café\nAC\xa0GT\n".encode("cp1252")) == [("Müller", "café", "ACGT")]


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("My sequences, 2 of them\n" + CLEAN, "line 1: skipped"),
        ("ID  list for my run\n" + CLEAN, "line 1: skipped"),
        (CLEAN.replace("GGA", "--G.GA"), "gap characters were dropped"),
        (CLEAN.replace("TCC", "TCC*"), r"final \*"),
    ],
)
def test_what_is_dropped_gets_a_note(read, content, note):
    with pytest.warns(CoalignWarning, match=note):
        assert read(content) == RECORDS


def test_an_empty_record_gets_a_note(read):
    with pytest.warns(CoalignWarning, match="line 1: record 'x' has no letters"):
        assert read(">x\n" + CLEAN) == [("x", "", ""), *RECORDS]
    with pytest.warns(CoalignWarning, match="line 6"):
        assert read(CLEAN + ">x\n\n") == [*RECORDS, ("x", "", "")]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("\n# nothing\n", "is empty"),
        (bytes(range(256)), "binary"),
        (b"PK\x03\x04", "zip"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "truncated"),
        (bz2.compress(CLEAN.encode())[:-9], "truncated"),
        (lzma.compress(CLEAN.encode())[:40] + bytes(40), "damaged"),
        (CLEAN.encode("utf-16")[:-1], "truncated"),
        (">x\n", "line 1: the file ends before"),
        (CLEAN + ">thr", "line 6: the file ends before"),
        ("@x\nACGT\n", "line 2: the file ends before the \\+"),
        ("@x\nACGT\n+\nII", "line 4: the file ends before"),
        ("@x\nACGT\n+\nIIIII\n", "line 4: .*qualities"),
        ("@x\nAC\n+\nII\nAC\n", "line 5: expected a FASTQ header"),
        ("LOCUS x 4 bp\nORIGIN\n 1 acgt\n", "line 3: the file ends before the //"),
        ("LOCUS x 4 bp\nCONTIG join()\n//\n", "line 3: .*no sequence"),
        (">x\nAC\nGT>y\nAC\n", "line 3: .*its own line"),
        (">x\nAC1GT\n", "line 2: .*found '1'"),
        (">x\nACGТ\n", "line 2: .*found 'Т'"),
        (f"{ONE}\n{CLEAN}", "line 1: this looks like a sequence"),
        (f"My favourite gene\n{ONE}\n", "line 1: .*title"),
        (f"seq1\n{ONE}\n", "line 1: .*title"),
        (CLEAN + ">three\n", "line 6: the file ends before"),
        (" 2 10\nhuman     ACGTACGTAC\n", "line 1: .*PHYLIP"),
        ("# STOCKHOLM 1.0\nseqa ACGU\n", "line 1: .*Stockholm"),
        (">P1;X\nALPHA CRYSTALLIN\nMDIT*\n", "line 1: .*PIR"),
        ("human\tACGTACGTAC\nchimp\tACGTACGTAA", "line 1: .*words"),
        (">x Hemoglobin\nalpha Homo sapiens\nMVLS", "line 2: .*words"),
        ("Query  1   ACGTACGT  8", "line 1: .*words"),
        (">a\nACGTACGT\nseq2\nACGTTTGT", "line 3: .*found '2'"),
        ("my protein\nMALWMRLL", "line 1: .*title"),
        ("INSULIN PRECURSOR\nMALWMRLLPL", "line 1: .*title"),
        ("Hello, world", "line 1: .*--tokens"),
    ],
)
def test_a_bad_file_names_the_cause_and_the_place(read, content, words):
    with pytest.raises(InputError, match=f"input.*{words}"):
        read(content)


def test_paths_that_are_not_files(tmp_path):
    for path, words in [(tmp_path, "directory"), (tmp_path / "x", "not exist"), (5, "a path")]:
        with pytest.raises(InputError, match=words):
            read_sequences(path)


@pytest.mark.parametrize("filler", [b"A", b"\n", b">\n"])
def test_a_file_that_expands_past_the_limit_is_refused_as_it_streams(read, filler):
    # The damaged end is never reached.
    bomb = gzip.compress(b">x\n" + filler * 5_000_000) + b"\x1f\x8b damaged"
    with warnings.catch_warnings(action="ignore"), pytest.raises(LimitError, match="max_memory"):
        read(bomb, max_memory="2MB")
