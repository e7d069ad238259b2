"""From a file of reads to SAM, judged by samtools."""

import gzip
import random
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import pysam
import pytest

import coalign
from coalign._io import names

from samples import random_sequence

REFERENCE = random_sequence(random.Random(4), 300)
FIT = "--reference=ref.fa", "--scoring=blastn", "--mode=fit", "--strand=both"
SUBSTITUTED, DELETED, INSERTED = 130, 150, 170  # places in the reference, from 0


class Read(NamedTuple):
    start: int
    edit: str
    letters: str  # this and the qualities run as the reference does
    qualities: str
    is_reversed: bool


def flipped(letters):
    return letters.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def other_than(*letters):
    return min(set("ACGT") - set(letters))


NEW_BASE = other_than(REFERENCE[SUBSTITUTED])
EXTRA = 2 * other_than(*REFERENCE[INSERTED - 1 : INSERTED + 1])
EDITS = {  # start, stop, and what stands there
    "none": (0, 0, ""),
    "substitution": (SUBSTITUTED, SUBSTITUTED + 1, NEW_BASE),
    "deletion": (DELETED, DELETED + 3, ""),
    "insertion": (INSERTED, INSERTED, EXTRA),
}


@pytest.fixture
def reads(cli):
    generator, made = random.Random(0), {}
    for k in range(600):
        edit, start = generator.choice(list(EDITS)), generator.randrange(50, 110)
        first, last, letters = EDITS[edit]
        letters = (REFERENCE[:first] + letters + REFERENCE[last:])[start : start + 150]
        qualities = random_sequence(generator, 150, "+5?@I")
        made[f"r{k}"] = Read(start, edit, letters, qualities, generator.random() < 0.5)
    Path("ref.fa").write_text(f">ref\n{REFERENCE}\n")
    with gzip.open("reads.fq.gz", "wt") as file:
        for id, (_, _, letters, qualities, is_reversed) in made.items():
            if is_reversed:
                letters, qualities = flipped(letters), qualities[::-1]
            file.write(f"@{id} 1:N\n{letters}\n+\n{qualities}\n")
    return made


def records(path="reads.sam"):
    with pysam.AlignmentFile(path) as file:
        return list(file)


def tags_by_calmd(path):
    """Without our own tags, so that samtools has to work them out."""
    Path("bare.sam").write_text(re.sub(r"\t(NM|MD):\S+", "", Path(path).read_text()))
    Path("calmd.sam").write_text(pysam.calmd("bare.sam", "ref.fa"))
    return edit_tags(records("calmd.sam"))


def edit_tags(found):
    return [(each.get_tag("NM"), each.get_tag("MD")) for each in found if each.is_mapped]


def test_each_record_is_where_its_read_came_from(cli, reads):
    assert cli("batch", "reads.fq.gz", *FIT, "-o", "reads.sam") == (0, "", "")
    found = records()
    assert [each.query_name for each in found] == list(reads)
    for each, read in zip(found, reads.values(), strict=True):
        assert (each.flag, each.reference_start) == (16 * read.is_reversed, read.start)
        assert each.query_sequence == read.letters
        assert pysam.qualities_to_qualitystring(each.query_qualities) == read.qualities
        first, last, letters = EDITS[read.edit]
        assert each.get_tag("NM") == max(last - first, len(letters))
        ties = coalign.align(REFERENCE, read.letters, "blastn", mode="fit").count
        assert each.get_tag("ZC") == str(ties)
    assert edit_tags(found) == tags_by_calmd("reads.sam")


def test_samtools_sorts_indexes_and_piles_them_up(cli, reads):
    cli("batch", "reads.fq.gz", *FIT, "-o", "reads.sam")
    pysam.sort("-o", "reads.bam", "reads.sam")
    pysam.index("reads.bam")
    early = sum(read.start < 80 for read in reads.values())
    assert pysam.view("-c", "reads.bam", "ref:1-80") == f"{early}\n"
    seen = Counter()
    for line in pysam.mpileup("-B", "-Q0", "-f", "ref.fa", "reads.bam").splitlines():
        _, position, _, _, bases, _ = line.split("\t")
        for mark in re.findall(r"[+-]\d[ACGT]+?(?=[.,*^$]|$)|[ACGT]", bases.upper()):
            seen[int(position), mark] += 1
    start = DELETED
    while REFERENCE[start - 1] == REFERENCE[start + 2]:  # to its leftmost place
        start -= 1
    edits = Counter(read.edit for read in reads.values())
    assert seen == {
        (SUBSTITUTED + 1, NEW_BASE): edits["substitution"],
        (start, f"-3{REFERENCE[start : start + 3]}"): edits["deletion"],
        (INSERTED, f"+2{EXTRA}"): edits["insertion"],
    }


def test_variants_counts_the_reads_that_have_each(cli, reads):
    lines = cli("variants", "reads.fq.gz", *FIT, "--format=tsv").out.splitlines()
    rows = [dict(zip(lines[0].split("\t"), x.split("\t"), strict=True)) for x in lines[1:]]
    edits = Counter(read.edit for read in reads.values() if read.edit != "none")
    assert [(row["kind"], int(row["reads"])) for row in rows] == [
        (kind, edits[kind]) for kind in ("substitution", "deletion", "insertion")
    ]


@pytest.mark.parametrize("mode", ["global", "fit", "overlap"])
def test_calmd_agrees_on_any_pair(cli, mode):
    generator = random.Random(mode)
    a, *others = (random_sequence(generator, 30 - k % 20, "ACGTNacgt") for k in range(200))
    Path("ref.fa").write_text(f">ref\n{a}\n")
    Path("reads.fa").write_text("".join(f">{k}\n{b}\n" for k, b in enumerate(others)))
    options = f"--mode={mode}", "--strand=both", "--mismatch=-2", "--rule=DIM"
    assert cli("batch", "reads.fa", "--reference=ref.fa", *options, "-o", "reads.sam").status == 0
    assert edit_tags(records()) == tags_by_calmd("reads.sam") != []


def sam_fields(finished):
    return [line.split("\t") for line in finished.out.splitlines() if line[0] != "@"]


@pytest.mark.parametrize(
    ("line", "fields"),
    [
        ("AGAATA GAAT --mode fit", "0 a 2 255 4= GAAT NM:i:0"),
        ("AGAATA ATTC --mode fit --strand both", "16 a 2 255 4= GAAT NM:i:0"),
        ("CCCGAATA GAATATT --mode overlap", "0 a 4 255 5=2S GAATATT NM:i:0"),
        ("GAATACCC TTGAATA --mode overlap", "0 a 1 255 2S5= TTGAATA NM:i:0"),
        ("AAAA CC --mode overlap --strand -", "4 * 0 0 * CC AS:i:0"),
        ("AAAA CC --mode fit --mismatch -9", "4 * 0 0 * CC AS:i:-2"),
        ("AGAATA GAAT --end-gaps 0", "0 a 1 255 1D4=1D GAAT NM:i:2"),
    ],
)
def test_one_pair(cli, line, fields):
    (found,) = sam_fields(cli("pick", *line.split(), "--format=sam"))
    assert [*found[1:6], found[9], found[11]] == fields.split()


def test_every_tie_of_a_reversed_read_has_its_qualities(cli):
    Path("read.fq").write_text("@r\nCGT\n+\n123\n")
    found = sam_fields(
        cli("list", "ACGAACG", "read.fq", "--mode=fit", "--strand=-", "--format=sam")
    )
    assert [(x[1], x[3], x[10], x[-1]) for x in found] == [
        ("16", "5", "321", "ZC:Z:2"),
        ("272", "1", "321", "ZC:Z:2"),
    ]


def test_a_bad_read_is_unmapped_and_the_rest_finish(cli):
    Path("ref.fa").write_text(">ref\nAGAATA\n")
    letters = {"odd": "GA!T", "protein": "MKLE", "good": "GAAT", "é": "GAAT"}
    Path("reads.fq").write_text(
        "".join(f"@{id}\n{each}\n+\nIIII\n" for id, each in letters.items()), "utf-8"
    )
    finished = cli("batch", "reads.fq", *FIT, "-o", "reads.sam")
    assert (finished.status, "2 pairs failed. The ZE tag" in finished.err) == (1, True)
    odd, protein, good, renamed = records()
    assert [each.flag for each in (odd, protein, good, renamed)] == [4, 4, 0, 0]
    assert ("line 2" in odd.get_tag("ZE"), "complement" in protein.get_tag("ZE")) == (True, True)
    assert (renamed.query_name, renamed.get_tag("ZN")) == ("_", r"'\xe9'")


@pytest.mark.parametrize(("letters", "qualities"), [("GA-AT", "IIIII"), ("GAAT", "IIIé")])
def test_qualities_that_sam_cannot_hold_get_a_note(cli, letters, qualities):
    Path("ref.fa").write_text(">ref\nAGAATA\n")
    Path("reads.fq").write_text(f"@r\n{letters}\n+\n{qualities}\n", "utf-8")
    finished = cli("batch", "reads.fq", *FIT, "--format=sam")
    assert (sam_fields(finished)[0][9:11], "one quality" in finished.err) == (["GAAT", "*"], True)


def test_reads_that_share_an_id_stay_apart_among_the_recent_ones(cli, monkeypatch):
    monkeypatch.setattr(names, "_REMEMBERED_READS", 3)
    Path("ref.fa").write_text(">ref\nAGAATA\n")
    Path("reads.fa").write_text("".join(f">{id}\nGAAT\n" for id in "xxyzwx"))
    finished = cli("batch", "reads.fa", *FIT, "--format=sam")
    assert [fields[0] for fields in sam_fields(finished)] == ["x", "x_2", "y", "z", "w", "x"]
    assert finished.err.count("share an id") == 1


def test_a_huge_count_is_exact(cli):
    Path("ref.fa").write_text(f">ref\n{'A' * 200}\n")
    Path("reads.fa").write_text(f">r\n{'A' * 100}\n")
    cli("batch", "reads.fa", "--reference=ref.fa", "-o", "reads.sam")
    assert int(records()[0].get_tag("ZC")) == coalign.align("A" * 200, "A" * 100).count > 2**64


def test_write_alignments_takes_many_reads(cli, reads):
    cli("batch", "reads.fq.gz", *FIT, "-o", "reads.sam")
    (reference,) = coalign.read_sequences("ref.fa")
    pairs = ((reference, read) for read in coalign.read_sequences("reads.fq.gz"))
    results = coalign.align_many(pairs, "blastn", mode="fit", strand="both")
    coalign.write_alignments((result.pick() for result in results), "python.sam")
    ours, theirs = (
        [
            (x.query_name, x.flag, x.pos, x.cigarstring, x.seq, x.get_tag("MD"))
            for x in records(path)
        ]
        for path in ("python.sam", "reads.sam")
    )
    assert ours == theirs


def test_what_sam_cannot_hold(cli, reads):
    cli("batch", "reads.fq.gz", "-o", "x.sam").fails("--reference", status=2)
    cli("batch", "reads.fq.gz", *FIT, "--add=cigar", "-o", "x.sam").fails("--add", status=2)
