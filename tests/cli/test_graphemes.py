import json
from pathlib import Path

import pytest

FAMILY = "👨\u200d👩\u200d👧\u200d👦"
WALES = "🏴\U000e0067\U000e0062\U000e0077\U000e006c\U000e0073\U000e007f"
A, B = f"किताब🇮🇳{FAMILY}{FAMILY}", f"कताब{FAMILY}"
UNIT = "--tokens", "graphemes"


def test_clusters_are_the_tokens(cli):
    text = f"किताब🇮🇳🇮🇳{FAMILY}{WALES}e\u0301"
    assert cli("list", text, text, *UNIT, "--format", "plain").out.splitlines()[0].split() == [
        *("कि", "ता", "ब", "🇮🇳", "🇮🇳", FAMILY, WALES, "é")
    ]


def test_columns_line_up(cli):
    """A spacing vowel sign takes a cell, and a flag or a family takes two."""
    assert cli("pick", A, B, *UNIT).out.splitlines()[-3:] == [
        f"a 1 कि ता ब 🇮🇳 {FAMILY} {FAMILY} 6",
        "    .. || |       ||",
        f"b 1 क  ता ब -- -- {FAMILY} 4",
    ]


@pytest.mark.parametrize(
    "command", ["list", "sample", "pick", "regions", "support", "variants", "table"]
)
def test_every_view_keeps_them_whole(cli, command):
    out = cli(command, A, B, *UNIT).out
    assert all(cluster in out for cluster in ("कि", "🇮🇳", FAMILY))
    assert "\\u" not in out


def test_the_table_lines_up(cli):
    lines = cli("table", "किताब", "कताब", *UNIT).out.splitlines()
    assert [lines[3], *lines[6:11:2]] == [
        "          क   ता    ब",
        "कि  -1  [-1]← -2 ← -3",
        "ता  -2   -2   [0]← -1",
        "ब   -3   -3   -1   [1]",
    ]


def test_a_joiner_that_joins_nothing_is_shown(cli):
    assert "a\\u200d" in cli("list", "a\u200db", "ab", *UNIT).out


def test_files_and_batches_are_split_alike(cli):
    for name, text in ("a.txt", A), ("b.txt", B):
        Path(name).write_text(f"{text}\n", encoding="utf-8")
    assert cli("count", "a.txt", "b.txt", *UNIT).out == "2\n"
    row = json.loads(cli("batch", "a.txt", "b.txt", *UNIT, "--format", "jsonl").out)
    assert row["score"] == 0


def test_same_takes_clusters(cli):
    assert "identity 2/2" in cli("pick", "किता", "कीता", *UNIT, "--same", "किकी").out


def test_they_have_no_strand(cli):
    cli("count", "AC", "GT", *UNIT, "--strand", "both").fails("graphemes", status=2)
