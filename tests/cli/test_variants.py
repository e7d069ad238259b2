"""The variants command. bcftools judges its VCF."""

import json
import random
from pathlib import Path

import pysam
import pytest
from pysam import bcftools

from samples import mutate, random_sequence

REPEAT = "GCATTTTAGC", "GCATTTAGC", "--scoring=blastn"


def write_fasta(path, **records):
    Path(path).write_text("".join(f">{id}\n{letters}\n" for id, letters in records.items()))


def rows(finished):
    return [json.loads(line) for line in finished.out.splitlines()]


def sites(text):
    fields = (line.split("\t") for line in text.splitlines() if line[0] != "#")
    return [(int(each[1]), each[3], each[4]) for each in fields]


def test_one_deleted_letter_of_a_repeat(cli):
    assert cli("variants", *REPEAT).out.splitlines()[2:] == [
        "1 variant, of which 1 depends on the tie",
        "",
        "in a  kind      ref  alt  support  region",
        "4     deletion  T    -    1/4      4-7",
    ]
    assert rows(cli("variants", *REPEAT, "--format=jsonl")) == [
        {"a_id": "a", "b_id": "b", "strand": "+", "kind": "deletion", "ref": "T", "alt": ""}
        | {"a_start": 3, "a_stop": 4, "b_start": 3, "b_stop": 3}
        | {"support": 0.25, "support_exact": "1/4"}
        | {"region_start": 3, "region_stop": 7, "region_count": "4"}
    ]
    assert cli("variants", *REPEAT, "--format=vcf").out.splitlines()[-1].split("\t") == [
        *("a", "3", ".", "AT", "A", ".", "."),
        "READS=1;SUPPORT=0.25;REGION=4,7;TIES=4",
    ]
    assert rows(cli("variants", *REPEAT, "--rule=right", "--format=jsonl"))[0]["a_start"] == 6


def test_the_filters_come_first(cli):
    def supports(*options):
        found = rows(cli("variants", "CAAAAG", "CAAG", "--format=jsonl", *options))
        return [row["support_exact"] for row in found]

    assert (supports(), supports("--minimize=gap_opens")) == (["1/6"], ["1/3"])


def as_vcf(cli, a, b, *options):
    for old in Path().glob("*.fai"):
        old.unlink()
    write_fasta("a.fa", ref=a)
    assert cli("variants", "a.fa", b, *options, "-o", "b.vcf").status == 0
    return Path("b.vcf").read_text()


def consensus():
    packed = pysam.tabix_index("b.vcf", preset="vcf", force=True)
    bcftools.consensus("-f", "a.fa", "-o", "b.fa", packed, catch_stdout=False)
    return "".join(Path("b.fa").read_text().split()[1:])


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("GGACT", "ACT", [(1, "GGA", "A")]),
        ("ACT", "GGACT", [(1, "A", "GGA")]),
        ("ACTGG", "ACT", [(3, "TGG", "T")]),
        ("ACT", "ACTGG", [(3, "T", "TGG")]),
        ("GAC", "ATC", [(1, "GA", "AT")]),
        ("AACCTT", "AAGGTT", [(3, "C", "G"), (4, "C", "G")]),
        ("AACCCTT", "AAGTT", [(2, "ACC", "A"), (5, "C", "G")]),
        ("ACGT", "ACRT", [(3, "G", "R")]),
        ("ACRT", "ACGT", [(3, "R", "G")]),
    ],
)
def test_gaps_at_the_ends_and_adjacent_variants(cli, a, b, expected):
    options = ["--mismatch=-3"] * (a == "GAC")
    assert sites(as_vcf(cli, a, b, *options)) == expected
    assert consensus() == b


@pytest.mark.parametrize(
    "options", ["--scoring=blastn", "--rule=right", "--scoring=lcs", "--scoring=lcs --rule=DIM"]
)
def test_bcftools_consensus_rebuilds_b(cli, options):
    generator = random.Random(options)
    for _ in range(60):
        a = random_sequence(generator, generator.randint(1, 40))
        b = mutate(generator, a, 0.4) or "A"
        text = as_vcf(cli, a, b, *options.split())
        assert consensus() == b, (a, text)


def test_bcftools_norm_moves_no_lone_indel(cli):
    generator, moved_from_the_right = random.Random(2), 0
    for _ in range(60):
        long = random_sequence(generator, 30, "AAAC")
        start = generator.randrange(28)
        pair = [long, long[:start] + long[start + generator.randint(1, 3) :]]
        generator.shuffle(pair)
        left = sites(as_vcf(cli, *pair, "--scoring=blastn"))
        assert (len(left), sites(bcftools.norm("-f", "a.fa", "b.vcf"))) == (1, left)
        moved_from_the_right += (
            sites(as_vcf(cli, *pair, "--scoring=blastn", "--rule=right")) != left
        )
        assert sites(bcftools.norm("-f", "a.fa", "b.vcf")) == left
    assert moved_from_the_right > 10


def test_reads_of_either_case_and_a_bad_one(cli):
    write_fasta("ref.fa", ref="CCGCATTTTAGCGG")
    write_fasta("reads.fa", x="GCATTTTTAGC", bad="GC!", y="gcatttttagc", z="GCATTTTAGC")
    finished = cli("variants", "reads.fa", "--reference=ref.fa", "--mode=fit", "--format=jsonl")
    (row,) = rows(finished)
    assert (row["alt"], row["reads"], row["support_exact"]) == ("T", 2, "1/5")
    assert (finished.status, "'bad' is left out" in finished.err) == (1, True)


def test_a_row_has_the_commonest_ties_and_their_range(cli):
    write_fasta("all.fa", ref="CAAAAG", odd="CAAATG", x="CAAAG", y="CAAAG")
    finished = cli("variants", "all.fa", "--mismatch=-9", "--rule=right", "--format=jsonl")
    assert "'ref', is the reference" in finished.err
    (row,) = (row for row in rows(finished) if row["kind"] == "deletion")
    assert (row["reads"], row["support"], row["region_count"]) == (3, 0.25, "4")
    assert (row["support_min"], row["support_max"]) == (0.2, 0.25)


def test_one_file_gives_the_reference_and_the_reads(cli):
    write_fasta("three.fa", x="ACGT", y="AGGT", z="AGGT")
    write_fasta("two.fa", x="ACGT", y="AGGT")
    (row,) = rows(cli("variants", "three.fa", "--a-record=y", "--format=jsonl"))
    assert (row["a_id"], row["alt"], row["reads"]) == ("y", "C", 1)
    (row,) = rows(cli("variants", "-", "--format=jsonl", stdin=Path("two.fa").read_bytes()))
    assert (row["a_id"], row["b_id"]) == ("x", "y")
    cli("variants", "ACGT", "three.fa").fails("--reference")


def test_words_stay_text(cli):
    pair = "the cat sat", "the [red]dog[/] =1+1 sat", "--tokens=words"
    assert "[red]dog[/]" in cli("variants", *pair).out
    assert "\t'=1+1\t" in cli("variants", *pair, "--format=tsv").out
    assert rows(cli("variants", *pair, "--format=jsonl"))[1]["ref"] == ["cat"]


def test_no_variants_still_make_a_file(cli):
    assert sites(as_vcf(cli, "ACGT", "ACGT")) == []
    assert consensus() == "ACGT"
    assert len(cli("variants", "ACGT", "ACGT", "--format=tsv").out.splitlines()) == 1


def test_an_odd_id_is_a_legal_contig(cli):
    Path("pair.fa").write_text(">#a,b<c>\nACGT\n>b\nAGGT\n")
    cli("variants", "pair.fa", "-o", "b.vcf")
    with pysam.VariantFile("b.vcf") as file:
        assert [each.chrom for each in file] == list(file.header.contigs) == ["_a_b_c_"]


@pytest.mark.parametrize(
    ("arguments", "words", "status"),
    [
        (["MKLE", "MKIE", "--format=vcf"], "'L' is none", 1),
        (["ACGT", "ACET", "--format=vcf"], "'E' is none", 1),
        (["a b", "a c", "--tokens=words", "--format=vcf"], "tokens", 1),
        (["", "A", "--format=vcf"], "a is empty", 1),
        (["A", "", "--format=vcf"], "b is empty", 1),
        (["x.fa", "--reference=y.fa", "--a-record=0"], "--a-record is for one pair", 2),
        (["A", "C", "--reference-record=0"], "needs --reference", 2),
    ],
)
def test_refusals(cli, arguments, words, status):
    cli("variants", *arguments).fails(words, status=status)


def test_a_wildcard_is_no_variant(cli):
    write_fasta(
        "genomes.fa",
        ref="ACGTACGGTCAGGCTAACGTTAGC",
        masked="NNGTACGGTCNNNCTAACCTTAGC",
        short="GTACGGTCAGGCTNACGTTAN",
    )
    command = "variants", "genomes.fa", "--scoring=blastn", "--mode=overlap"
    assert "N" in {row["alt"] for row in rows(cli(*command, "--format=jsonl"))}
    found = rows(cli(*command, "--wildcard=N", "--format=jsonl"))
    assert [(row["a_start"], row["ref"], row["alt"]) for row in found] == [(18, "G", "C")]
    assert sites(cli(*command, "--wildcard=N", "--format=vcf").out) == [(19, "G", "C")]
