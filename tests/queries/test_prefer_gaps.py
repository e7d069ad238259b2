"""Choosing by where the gaps lie. The chains of filters compare it with brute force."""

import pytest

import coalign

CODONS = "ATGAAGCTGCAGCGA", "ATGAAGCAGCGA"


def rows(result):
    return [each.rows[1] for each in result]


def test_a_cut_site():
    result = coalign.align("GCATTTTTTAGC", "GCATTTTAGC", "blastn")
    kept = result.prefer_gaps(lambda gap: gap.a_start <= 5 <= gap.a_stop)
    assert rows(kept) == ["GCA--TTTTAGC", "GCAT--TTTAGC", "GCATT--TTAGC"]


def test_the_key_sees_only_whole_gaps_of_the_ties():
    result, seen = coalign.align("TTACCCCGTAA", "ACCGT", "blastn", mode="fit", gap=-1), set()
    assert list(result.prefer_gaps(lambda gap: seen.add(gap) or 0)) == list(result)
    assert seen == {gap for each in result for gap in each.gaps} != set()


def test_sums_are_exact():
    result = coalign.align("AAAA", "AA")
    worth = {(0, 1): 0.1, (2, 3): 0.2, (1, 3): 0.3}
    kept = result.prefer_gaps(lambda gap: worth.get((gap.a_start, gap.a_stop), 0))
    assert rows(kept) == ["-A-A", "A--A"]


def test_numpy_values():
    numpy = pytest.importorskip("numpy")
    result = coalign.align("AAA", "AA")
    assert rows(result.prefer_gaps(lambda gap: gap.a_start == numpy.int64(1))) == ["A-A"]


def test_a_margin_admits_a_gap_that_no_tie_has():
    near = coalign.align_within("GATTACAGGT", "GATACAGGT", "blastn", margin=5)
    kept = near.prefer_gaps(lambda gap: gap.a_start == 4)
    assert (kept.counts, rows(kept)) == ({6: 1}, ["GATA-CAGGT"])
    assert (near.score, kept.score, kept.margin) == (11, 6, 0)


@pytest.mark.parametrize(
    ("key", "words"), [(5, "needs a function"), (str, r"'key', for Gap\(step='D'")]
)
def test_a_bad_key(key, words):
    with pytest.raises(coalign.InputError, match=words):
        coalign.align("AA", "A").prefer_gaps(key)


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], ["ATGAA---GCAGCGA", "ATGAAG---CAGCGA", "ATGAAGC---AGCGA"]),
        (["--gaps-in-frame", 1], ["ATGAAG---CAGCGA"]),
        (["--gaps-in-frame", 5], ["ATGAAGC---AGCGA"]),
        (["--gaps-at", 9], ["ATGAAG---CAGCGA", "ATGAAGC---AGCGA"]),
        (["--gaps-at", 9, "--gaps-at", 6], ["ATGAAG---CAGCGA"]),
    ],
)
def test_the_flags(cli, flags, expected):
    lines = cli("list", *CODONS, "--scoring", "blastn", "--format", "plain", *flags).out.split()
    assert [line for line in lines if "---" in line] == expected


def test_a_place_beyond_the_sequence(cli):
    cli("count", *CODONS, "--gaps-at", 16).fails("--gaps-at is 16", "15 letters")


def test_the_flags_in_a_batch(cli, tmp_path):
    (tmp_path / "pair.fa").write_text(">a\n{}\n>b\n{}\n".format(*CODONS))
    done = cli("batch", "pair.fa", "--scoring=blastn", "--gaps-in-frame=1", "--add=cigar")
    assert "\t6=3D6=" in done.out
