import bz2
import csv
import gzip
import json
import unicodedata
from pathlib import Path

import pytest

KINDS = ("errors", "substitutions", "deletions", "insertions")
SAID = ["the café is shut", "d e f", "", "good night"]
HEARD = ["the café is shot", "e f f", "uh", ""]
LINES = {"kaldi": "utt-{id} {text}\n", "trn": "{text} (utt-{id})\n", "lines": "{text}\n"}
TITLES = {"kaldi": "Kaldi text", "trn": "sclite trn", "lines": "plain lines"}
TOTALS = [9, 6, 1, 3, 2]  # the words, then each kind


def transcript(texts, layout):
    return "".join(LINES[layout].format(id=id, text=text) for id, text in enumerate(texts, 1))


def totals(finished):
    assert finished.status == 0, finished.err
    found = json.loads(finished.out)
    return [found["words"], *(found[kind]["value"] for kind in KINDS)]


@pytest.fixture
def wer(cli):
    def run(reference, hypothesis, *options, format="json", command="wer"):
        for name, text in (("ref", reference), ("hyp", hypothesis)):
            Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return cli(command, "ref", "hyp", *options, *(["--format", format] if format else []))

    return run


@pytest.mark.parametrize("layout", LINES)
def test_a_layout_is_recognised_and_reported(wer, layout):
    files = transcript(SAID, layout), transcript(HEARD, layout)
    found, named = wer(*files), wer(*files, "--layout", layout)
    assert totals(found) == totals(named) == TOTALS
    assert f"both files as {TITLES[layout]}" in found.err
    assert (len(found.err.splitlines()), named.err) == (1, "")


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "utf-16": lambda text: text.encode("utf-16"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "colour codes": lambda text: text.replace("café", "\x1b[01;31m\x1b[Kcafé\x1b[m"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "no final newline": str.rstrip,
    "blank lines at the end": lambda text: text + "\n \n",
    "tabs and padding": lambda text: text.replace(" ", " \t").replace("\n", " \n"),
}


@pytest.mark.parametrize("layout", LINES)
@pytest.mark.parametrize("how", SAVED)
def test_however_a_file_was_saved(wer, layout, how):
    assert totals(wer(SAVED[how](transcript(SAID, layout)), transcript(HEARD, layout))) == TOTALS


def test_standard_input(cli):
    Path("ref").write_text(transcript(SAID, "trn"), "utf-8")
    heard = transcript(HEARD, "kaldi").encode()
    finished = cli("wer", "ref", "-", "--format=json", stdin=heard)
    assert totals(finished) == TOTALS
    assert "ref as sclite trn and standard input as Kaldi text" in finished.err
    cli("wer", "-", "-").fails("only one", status=2)


@pytest.mark.parametrize(
    ("reference", "hypothesis", "layout", "words", "errors"),
    [
        ("u1 a b\nu2 c\n", "U2 c\nU1 a b\n", "kaldi", 3, 0),
        ("u1 a\nU1 b\n", "U1 b\nu1 a\n", "kaldi", 2, 0),
        ("anna a b\nben c\n", "ben c\nanna a x\n", "kaldi", 3, 1),
        ("# a comment\nu1 a\n\n;; another\nu2 b\n", "u1 a\nu2 b\n", "kaldi", 2, 0),
        ("#1 a\n#2 b\n", "#2 b\n#1 x\n", "kaldi", 2, 1),
        ("id\ttext\nu1\ta\nu2\tb\n", "ID\tText\nu1\ta\nu2\tb\n", "kaldi", 2, 0),
        ("u1 a (laughs)\nu2 b (coughs)\n", "u1 a\nu2 b\n", "kaldi", 4, 2),
        ("(uh) a (u1)\n#tag b(u2)\n", "a ( u1 )\n#tag b (u2)\n", "trn", 4, 1),
        ("a {b/c} {@/d} (u1)\n", "a c @ (u1)\n", "trn", 2, 0),
        ("# one\n2 cats sat\nwe ran\n", "# one\n2 cats sat\nwe run\n", "lines", 7, 1),
        ("yes\nno\n", "no\nyes\n", "lines", 2, 2),
    ],
)
def test_pairing(wer, reference, hypothesis, layout, words, errors):
    finished = wer(reference, hypothesis)
    assert totals(finished)[:2] == [words, errors]
    assert f"both files as {TITLES[layout]}" in finished.err


def test_the_layout_can_be_overridden(wer):
    files = "1984 was long\n", "1985 was long\n"
    assert "share no id" in wer(*files).err
    assert totals(wer(*files, "--layout=lines"))[:2] == [3, 1]


@pytest.mark.parametrize(
    ("layout", "reference", "hypothesis", "words"),
    [
        ("kaldi", "u1 a\nu2 b\n", "u1 a\n", ["hyp lacks 1 id of ref: u2", "--missing"]),
        ("kaldi", "u1 a\n", "u1 a\nu3 c\n", ["ref lacks 1 id of hyp: u3"]),
        ("kaldi", "u1 a\nab b\nAB c\n", "u1 a\nAb b\n", ["ab, AB", "of hyp: Ab"]),
        ("kaldi", "u1 a\n", "u1 a\n\nu1 b\n", ["hyp repeats 1 id: u1 (again on line 3)"]),
        ("trn", "a (u1)\nb c\n", "a (u1)\n", ["ref, line 2", "'b c'"]),
        ("trn", "a { b (u1)\n", "a (u1)\n", ["Utterance u1", "never closed"]),
        ("lines", "a\nb\n", "a\n", ["ref has 2 lines and hyp has 1"]),
        ("lines", "\n", "\n", ["blank"]),
        (None, "u1 a\n", "", ["hyp is empty"]),
        (None, "u1 a\nu2 b\n", "a\nb\n", ["only one has ids"]),
        (None, "u1 a\n", "u1 A 0.10 0.30 a\nu1 A 0.40 0.30 b\n", ["hyp looks like CTM"]),
        (None, "u1 A ann 0.10 2.30 a b\n", "u1 a\n", ["ref looks like STM"]),
        (None, '{"text": "a"}\n', "a\n", ["JSON"]),
        (None, "id,text\nu1,a b\nu2,c\n", "a\n", ["CSV"]),
        (None, "clip1.wav,the cat sat\n", "a\n", ["CSV"]),
        (None, "anna.wav, the cat\nben.wav, sat\n", "a\n", ["CSV"]),
        (None, '"u1a";"кот сидел"\n', "a\n", ["CSV"]),
        (None, "the cat sat,clip.wav\n", "a\n", ["CSV"]),
        (None, "LJ001-0001|the cat sat\n", "a\n", ["table with |"]),
        (None, "u1,2.5,the cat\nu2,1.5,it's\n", "a\n", ["CSV"]),
        (None, "u1\t2.5\tthe cat\n", "a\n", ["other columns"]),
        (None, "u1\tspk1\tsat\n", "a\n", ["other columns"]),
        (None, "the cat sat\tclip.wav\n", "a\n", ["other columns"]),
        (None, "utt1,3 cats sat\nutt2,\n", "a\n", ["CSV"]),
        (None, "1,the cat\n2,3 dogs\n", "a\n", ["CSV"]),
        (None, "utt1 | the cat\nutt2 | a dog\n", "a\n", ["table with |"]),
        (None, "LJ1|the cat|the cat\nLJ2|A dog|A dog\n", "a\n", ["table with |"]),
        (None, "id,text\nalice,the cat\n", "a\n", ["CSV"]),
        (None, "my clip.wav,the cat\n", "a\n", ["CSV"]),
        (None, "the cat sat,utt1\n", "a\n", ["CSV"]),
        (None, ">x\nACGT\n", ">y\nACT\n", ["FASTA"]),
    ],
)
def test_bad_files(wer, layout, reference, hypothesis, words):
    wer(reference, hypothesis, *(["--layout", layout] if layout else [])).fails(*words)


@pytest.mark.parametrize(
    ("missing", "expected"), [("empty", [3, 3, 0, 2, 1]), ("skip", [1] + [0] * 4)]
)
def test_unpaired_ids_are_named_when_allowed(wer, missing, expected):
    finished = wer("u1 a\nu2 b c\n", "u1 a\nu3 d\n", "--missing", missing)
    assert totals(finished) == expected
    assert "of ref: u2" in finished.err
    assert "of hyp: u3" in finished.err


def test_every_unpaired_id_can_be_named(wer):
    files = transcript(["a"] * 30, "kaldi"), "utt-1 a\n"
    assert "utt-11 and 19 more (--all names them)" in wer(*files).err
    assert ", ".join(f"utt-{k}" for k in range(2, 31)) + "." in wer(*files, "--all").err


def test_case(wer):
    files = "u1 The cat\n", "u1 the cat\n"
    assert "'The' and 'the' differ" in wer(*files).err
    for options, errors in [
        (["--ignore-case"], 0),
        (["--no-ignore-case"], 1),
        (["--like=sclite"], 0),
        (["--like=sclite", "--no-ignore-case"], 1),
    ]:
        finished = wer(*files, "--layout=kaldi", *options)
        assert (totals(finished)[1], finished.err) == (errors, "")


def test_the_view_lists_the_utterances_that_depend_on_the_tie(wer):
    ids = [f"[red]{k}" for k in range(12)]
    files = ["u1 a\n" + "".join(f"{id} {text}\n" for id in ids) for text in ("d e f", "e f f")]
    for options, shown in ([], 10), (["--limit=0"], 0), (["--all"], 12):
        out = wer(*files, *options, format="pretty").out
        assert "substitutions      0      0        24  depends on the tie" in out
        assert "in 12 of 13 utterances" in out
        assert [line.split()[0] for line in out.splitlines() if "(0 to 2)" in line] == ids[:shown]
        assert (f"and {12 - shown} more" in out) == (shown < 12)
    assert "WER undefined" in wer("u1\n", "u1 a\n", format="pretty").out


def test_the_formats_agree(wer):
    files = transcript(SAID, "kaldi"), transcript(HEARD, "kaldi")
    whole = json.loads(wer(*files).out)
    assert (whole["like"], whole["rate"]) == ("kaldi", 6 / 9)
    assert whole["utterances"][1]["substitutions"] == {"value": 0, "least": 0, "greatest": 2}
    rows = [json.loads(line) for line in wer(*files, format="jsonl").out.splitlines()]
    assert [row["rate"] for row in rows] == [1 / 4, 2 / 3, None, 1]
    assert [row["substitutions_greatest"] for row in rows] == [1, 2, 0, 0]
    assert wer(*files, "-o", "out.tsv", format=None).status == 0
    cells = list(csv.DictReader(Path("out.tsv").read_text().splitlines(), delimiter="\t"))
    assert cells == [{k: "" if v is None else str(v) for k, v in row.items()} for row in rows]


def test_options_that_cannot_work(wer):
    files = "a b\n", "a c\n"
    wer(*files, "--all", "--limit=3").fails("contradict", status=2)
    wer(*files, "-o", "ref").fails("also an input")
    assert "--limit has no effect on json" in wer(*files, "--limit=3").err
    assert "--width has no effect on json" in wer(*files, "--width=40").err
    assert "--missing has no effect" in wer(*files, "--missing=skip").err


@pytest.mark.parametrize("layout", ["kaldi", "trn"])
@pytest.mark.parametrize(
    "line",
    ["list --tokens words", "stats --tokens lines --ignore-case", "count", "batch --tokens words"],
)
def test_other_commands_point_to_wer(wer, layout, line):
    command, *options = line.split()
    files = transcript(SAID, layout), transcript(HEARD, layout)
    assert wer(*files, *options, command=command, format=None).err.count("coalign wer") == 1


@pytest.mark.parametrize(
    "text",
    [
        "the cat sat\non the mat\n",
        "1. boil the water\n2. add the tea\n",
        "12:00:01 job has started\n12:00:02 job has ended\n",
        "2024-01-02 job has started\n2024-01-03 job has ended\n",
        "total = sum (x1)\nprint it (x1)\n",
    ],
)
def test_other_text_gets_no_such_note(wer, text):
    finished = wer(text, text, "--tokens=words", command="count", format=None)
    assert (finished.status, finished.err) == (0, "")


def test_a_comment_that_may_be_an_id_gets_a_note(cli, tmp_path):
    (tmp_path / "text").write_text("# words\n#x e f\nu1 a\nu2 b\n")
    notes = cli("wer", "text", "text").err
    assert ("line 2 starts with #" in notes, "line 1 starts" in notes) == (True, False)


@pytest.mark.parametrize(
    "line",
    [
        "spk1|utt1 the cat",
        "utt1|A the cat",
        "a.wav|0001 the cat",
        pytest.param("1a" * 15000 + " x", id="long"),
        "u1 yes, I do",
        "1,000 cats, two dogs",
        "it cost 1,000",
        "1,000 cats sat",
        "Yes,I do",
        "u1\tthe cat",
        "u1\tthe\tcat",
        "In 1999, cats",
    ],
)
def test_a_transcript_with_commas_is_no_table(wer, line):
    assert wer(line, line).status == 0


@pytest.mark.parametrize("like", ["kaldi", "sclite"])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("u1 the cat sat\n# comment (see notes)\nu2 dog sat\n", 5),
        ("u1 the cat sat (laughs)\nu2 a dog sat (door slams)\n", 9),
    ],
)
def test_brackets_in_kaldi_text_are_no_ids(wer, text, words, like):
    assert totals(wer(text, text, "--like", like))[0] == words


def test_only_sclite_takes_stars_for_a_comment_and_spaces_in_an_id(wer):
    starred = "the cat sat (u1)\n**bold** dog sat (u2)\n"
    assert [totals(wer(starred, starred, "--like", x))[0] for x in ("kaldi", "sclite")] == [6, 3]
    spaced = "a (u1)\nb (u2)\nc (very slowly)\n"
    wer(spaced, spaced, "--layout=trn").fails("line 3")
