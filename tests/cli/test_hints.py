import shlex
from pathlib import Path

import pytest

from coalign._cli import hints
from coalign._engine.job import Job

DNA, PROTEIN = "GATTACAGT GATACAGT", "MKVLAAGE MKVAGE"
GENE, FLIPPED = "GATTACAGTCCGATAGGCTTAACGTGCAAT", "ATTGCACGTTAAGCCTATCGGACTGTAATC"


@pytest.fixture(autouse=True)
def files(cli):
    Path("dna.fa").write_text(">x\nGATTACAGT\n>y\nGATACAGT\n>z\nGATTAGT\n")
    Path("gene.fa").write_text(f">gene\n{GENE}\n")
    Path("reads.fa").write_text(f">x\n{GENE}\n>y\n{FLIPPED}\n>z\n{FLIPPED[3:]}\n")
    Path("short.fa").write_text(f">x\n{GENE[5:23]}\n>y\n{GENE[8:26]}\n")
    Path("long.fa").write_text("".join(f">r{k}\nCCCCC{GENE}GGGGGG\n" for k in range(600)))
    Path("upper").write_text("One\ntwo\nThree\n")
    Path("lower").write_text("one\ntwo\nthree\n")
    Path("unit").write_text("A T\nA 1 0\nT 0 1\n")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"count {DNA} --scoring blastp", "--scoring blastn"),
        (f"count {DNA} --matrix PAM250 --gap -8", "matrix is for proteins"),
        ("batch dna.fa --scoring needle-protein", "matrix is for proteins"),
        (f"count {PROTEIN} --scoring BLASTN", "--scoring blastp"),
        (f"count {PROTEIN} --matrix BLOSUM62", "--gap-open"),
        (f"count {DNA} --matrix EDNAFULL --insertion -9", "default of -1"),
        (f"count {DNA} --gap -2 --insertion -1 --deletion -3", "no effect"),
        ("count 'going to' gonna --tokens words --same 'going to,gonna'", "no token holds a space"),
        ("count colour color --same colour,color", "--tokens words"),
        (f"count {DNA} --same UT,AG", "repeat --same"),
        ("count upper lower --tokens lines", "--no-ignore-case"),
        (f"list {DNA} --width 40 --format fasta", "--width has no effect on fasta"),
        (f"sample {DNA} --width 40 -o out.sam", "--width has no effect on sam"),
        (f"pick {DNA} --width 40 --all-rules --format tsv", "--width has no effect on tsv"),
        (f"count {GENE} {FLIPPED.lower()}", "--strand both"),
        ("batch reads.fa --reference gene.fa", "--strand both"),
        ("variants reads.fa --reference gene.fa", "--strand both"),
        (f"list {DNA} --end-gaps b_end=0 --format sam", "--mode fit"),
        ("batch dna.fa --reference gene.fa --scoring needle-dna -o out.sam", "--mode fit"),
        (f"variants {DNA} --end-gaps 0", "--mode fit"),
        ("variants short.fa --reference gene.fa", "To place reads"),
        (f"variants {GENE} {GENE[5:20]} --scoring edit --mode overlap", "--mode fit"),
        (f"count {GENE} {GENE[5:20]} --scoring edit --end-gaps 0", "positive score"),
        (f"pick {GENE} CCCC{GENE} --mode fit", "--mode overlap"),
        (f"count {GENE} {GENE}CCCC --mode fit --margin 1", "--mode overlap"),
        ("batch long.fa --reference gene.fa --mode fit -o out.sam", "--mode overlap"),
        ("variants long.fa --reference gene.fa --mode fit --scoring blastn", "--mode overlap"),
        ("variants TTGACTCAGGA TTGACGGA --format vcf", "--minimize gap_opens"),
        ("batch short.fa --reference gene.fa -o out.sam", "To place reads"),
    ],
)
def test_one_note(cli, line, words):
    finished = cli(*shlex.split(line))
    assert (finished.status, len(finished.err.splitlines())) == (0, 1)
    assert words in finished.err


@pytest.mark.parametrize(
    "line",
    [
        f"count {DNA} --scoring blastn",
        f"count {DNA} --scoring needle-dna",
        f"count {PROTEIN}",
        f"count {PROTEIN} --scoring blastp",
        f"count {PROTEIN} --scoring blastn --tokens characters",
        f"count {PROTEIN} --matrix BLOSUM62 --gap -1",
        f"count {PROTEIN} --matrix BLOSUM62 --insertion -9 --deletion -8",
        "count CAT GAT --scoring blastp",
        "count AT TA --matrix unit",
        "count 'a b' c --tokens lines --same 'a b,c'",
        "count upper upper --tokens lines",
        "count upper lower --tokens lines --ignore-case",
        "count upper lower --tokens lines --no-ignore-case",
        f"list {DNA} --width 40",
        f"count {GENE} {FLIPPED} --strand +",
        f"count {GENE} {GENE[::-1]}",
        f"count {GENE}{FLIPPED} {GENE}{FLIPPED}",
        f"list {DNA} --end-gaps 0",
        f"list {DNA} --mode fit --format sam",
        f"list {DNA} --scoring lcs --format sam",
        "variants short.fa --reference gene.fa --mode fit",
        "variants short.fa --reference gene.fa --mode global",
        "batch short.fa --reference gene.fa --end-gaps 0",
        f"variants {GENE} {GENE[5:20]} --scoring edit --mode fit",
        f"pick {GENE} C{GENE}G --mode fit",
        "batch long.fa --reference gene.fa --mode overlap",
        "variants TTGACTCAGGA TTGACGGA --format vcf --minimize gap_opens",
        "variants TTGACTCAGGA TTGACGGA --format vcf --scoring blastn",
    ],
)
def test_no_note(cli, line):
    finished = cli(*shlex.split(line))
    assert (finished.status, finished.err) == (0, "")


def test_workers_with_a_scheduler():
    options = dict.fromkeys(("scoring", "gap", "gap_open", "gap_extend", "insertion"))
    options |= {"same": (), "workers": 2, "scheduler": "tcp://127.0.0.1:8786"}
    (note,) = hints.about_options(options, Job(None, {}).rules)
    assert note.startswith("--workers does not choose")
