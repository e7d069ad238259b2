"""--tokens lines."""

from pathlib import Path

import pytest

FILES = "old.txt", "new.txt", "--tokens=lines"


@pytest.fixture(autouse=True)
def _files(cli):
    old = [f"line {k}" for k in range(1, 41)]
    old[9:11] = "", ""
    new = [*old[:9], *old[10:29], "changed", *old[30:]]
    for name, lines in ("old.txt", old), ("new.txt", new):
        Path(name).write_text("\n".join(lines))


def test_an_alignment_reads_like_a_diff(cli):
    assert cli("pick", *FILES).out.splitlines()[6:] == [
        "  ⋮ 7 unchanged lines",
        "   8  8   line 8",
        "   9  9   line 9",
        "  10    -",
        "  11 10",
        "  12 11   line 12",
        "  ⋮ 15 unchanged lines",
        "  28 27   line 28",
        "  29 28   line 29",
        "  30 29 - line 30",
        "        + changed",
        "  31 30   line 31",
        "  32 31   line 32",
        "  ⋮ 8 unchanged lines",
    ]


@pytest.mark.parametrize("command", ["list", "sample", "pick --all-rules", "regions", "support"])
def test_every_view_folds_unchanged_lines_and_shows_each_change(cli, command):
    out = cli(*command.split(), *FILES).out
    assert "unchanged lines" in out
    assert "line 20" not in out
    assert "+ changed" in out


def test_a_region_forks_the_diff(cli):
    fork = ["alternative 1", "  10    -", "  11 10", "alternative 2", "^ 10 10", "^ 11    -"]
    assert "\n".join([*fork, "in every tie"]) in cli("regions", *FILES).out
    assert list(filter(None, cli("regions", *FILES, "--region=1").out.splitlines()[2:])) == fork


def test_a_match_of_two_spellings_shows_both(cli):
    out = cli("pick", "One\ntwo", "one\nsix", "--tokens=lines", "--ignore-case").out
    assert out.splitlines()[-4:] == ["  1 1 ~ One", "      ~ one", "  2 2 - two", "      + six"]


def test_a_long_line_breaks_between_graphemes(cli):
    out = cli("pick", "🇮🇳" * 9, "x", "--tokens=lines", "--width=21").out
    assert [line.split()[-1] for line in out.splitlines()[-3:]] == ["🇮🇳" * 6, "🇮🇳" * 3, "x"]
