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
