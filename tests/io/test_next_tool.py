"""What coalign writes suits the tools that read it next, and what they write is recognised."""

import gzip
import random
from pathlib import Path

import pysam
import pytest
from pysam import bcftools

from coalign._io.files import whole_file

PAIR = "GCATTTTAGC", "GCATTTAGC", "--scoring=blastn"


@pytest.mark.parametrize("name", ["v.vcf.gz", "v.vcf.bgz"])
def test_bcftools_indexes_compressed_output(cli, name):
    assert cli("variants", *PAIR, "-o", name) == (0, "", "")
    bcftools.index(name)
    assert [each.pos for each in pysam.VariantFile(name).fetch("a", 0, 9)] == [3]


@pytest.mark.parametrize("size", [0, 1, 0xFF00, 3_000_000])
def test_blocks_hold_even_what_does_not_shrink(tmp_path, size):
    data, path = random.Random(0).randbytes(size), tmp_path / "out.gz"
    with whole_file(path) as file:
        file.buffer.write(data)
    assert gzip.decompress(path.read_bytes()) == data
    with pysam.BGZFile(str(path), "rb") as blocks:
        assert blocks.read() == data


@pytest.mark.parametrize(
    "extra", [["-o", "v.bcf"], ["-o", "v.vcf.zst"], ["--format=vcf", "-ov.bcf"]]
)
def test_a_name_that_promises_another_format(cli, extra):
    [note] = cli("variants", *PAIR, *extra).err.splitlines()
    assert "despite its name" in note


@pytest.mark.parametrize("name", ["r.sam", "headless.sam", "r.bam", "r.cram"])
def test_alignments_in_place_of_reads(cli, name):
    Path("ref.fa").write_text(f">a\n{PAIR[0]}\n")
    cli("pick", *PAIR, "-o", "r.sam")
    Path("headless.sam").write_text(pysam.view("r.sam"))
    for binary in ("r.bam", "r.cram"):
        pysam.view("-T", "ref.fa", "-o", binary, "r.sam", catch_stdout=False)
    for command in ("batch", "variants"):
        cli(command, name, "--reference", "ref.fa").fails(
            name.split(".")[1].upper(), "samtools fastq"
        )


@pytest.mark.parametrize(
    "line", ["variants --format=vcf", "regions --format=bed", "list --all --format=sam"]
)
def test_a_renamed_reference(cli, line):
    Path("ref.fa").write_text(">amp(v2)\nGCATTTTAGCCGATCTCTGGACGT\n")
    finished = cli(*line.split(), "ref.fa", "GCATTTAGCCGATCTGGACGT", "--scoring=blastn")
    [note] = finished.err.splitlines()
    assert "'amp(v2)'" in note
    assert "'amp_v2_'" in note
    assert "amp_v2_\t" in finished.out


@pytest.mark.parametrize(
    ("line", "text"), [("pick -ox.sam", "MD:Z:3^T6"), ("variants -ox.vcf", "AT\tA")]
)
def test_rna_is_written_with_t_throughout(cli, line, text):
    [note] = cli(*line.split(), "GCAUUUUAGC", "GCAUUUAGC").err.splitlines()
    assert "reference with T" in note
    assert text in Path(line[-5:]).read_text()


@pytest.mark.parametrize(
    ("a", "b", "flags"), [("AC", "AGG", [260, 0, 256, 260]), ("A", "C", [4, 260])]
)
def test_a_mapped_tie_is_the_primary(cli, a, b, flags):
    lines = cli("list", a, b, "--mode=overlap", "--format=sam").out.splitlines()[3:]
    assert [int(line.split("\t")[1]) for line in lines] == flags
