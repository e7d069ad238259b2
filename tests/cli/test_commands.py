import bz2
import gzip
import json
import lzma
import math
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import networkx
import pytest

import coalign

from samples import TWO_REGIONS, related_pair

COMMANDS = "list count sample pick regions stats table graph plot batch variants".split()  # noqa: SIM905
THREE = ">x\nAAT\n>y\nAT\n>z\nAAAAT\n"


def indexes(finished):
    return [json.loads(line)["index"] for line in finished.out.splitlines()]


def test_count(cli):
    assert cli("count", "COELACANTH", "PELICAN") == (0, "2\n", "")
    assert cli("count", "", "") == (0, "1\n", "")


def test_a_list_is_never_cut_silently(cli):
    pretty = cli("list", *TWO_REGIONS, "--scoring", "blastn")
    assert pretty.out.count("index ") == 10
    assert "10 shown, and 2 more" in pretty.out
    lines = cli(
        "list", *TWO_REGIONS, "--scoring=blastn", "--format=jsonl", "--start=3", "--limit=2"
    )
    assert (indexes(lines), "2 shown, and 7 more" in lines.err) == (["3", "4"], True)
    everything = cli("list", *TWO_REGIONS, "--scoring=blastn", "--format=jsonl", "--all")
    assert (indexes(everything), everything.err) == ([str(k) for k in range(12)], "")
    assert indexes(cli("list", "CO", "P", "--format=jsonl", "--start=-1")) == ["1"]


def test_counts_of_over_4300_digits_print_and_parse(cli):
    a, b = ("".join(f"{k} {run}" for k in range(4400)) for run in ("x " * 10, "x "))
    pair = a, b, "--tokens=words", "--text"
    count = cli("count", *pair).out.strip()
    assert count == "1" + "0" * 4400
    last = cli("list", *pair, "--format=jsonl", "--start", "9" * 4400)
    assert indexes(last) == ["9" * 4400]
    assert "about 1.00e4400" in cli("list", *pair, "--start", "1" * 4400, "--limit=0").out
    cli("list", *pair, "--start", count).fails("out of range")


def test_sample_draws_what_the_library_draws(cli):
    result = coalign.align(*TWO_REGIONS, "blastn")
    drawn = cli("sample", *TWO_REGIONS, "--scoring=blastn", "-n5", "--seed=3", "--format=cigar")
    assert drawn.out.split() == [each.cigar for each in result.sample(5, seed=3)]
    cli("sample", "CO", "P", "-n3", "--no-replace").fails("Cannot draw 3")


def test_pick(cli):
    assert cli("pick", "CO", "P", "--rule=right", "--format=plain").out == "CO\nP-\n\n"
    assert "left, MDI, MID, IMD ·" in cli("pick", "CO", "P", "--all-rules").out
    lines = cli("pick", "CO", "P", "--all-rules", "--format=jsonl").out.splitlines()
    rules = {line["rule"]: line["steps"] for line in map(json.loads, lines)}
    assert (len(rules), rules["left"], rules["DIM"]) == (8, "DM", "MD")


def test_filters_apply_in_the_order_given(cli):
    pair = "GAAT", "GGAT", "--scoring=lcs"
    assert cli("count", *pair, "--distinct").out == "5\n"
    assert cli("count", *pair, "--minimize", "length", "--maximize=length").out == "1\n"
    assert cli("count", *pair, "--maximize=length", "--minimize", "length").out == "5\n"


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("--match 1/3 --mismatch −0.5 --gap –2", {"match": 1 / 3, "mismatch": -0.5, "gap": -2}),
        ("--insertion -3,-1 --deletion -2", {"insertion": (-3, -1), "deletion": -2}),
        ("--end-gaps 0", {"end_gaps": 0}),
        (
            "--end-gaps b_start=0 --end-gaps a-end=-4,0",
            {"end_gaps": {"b_start": 0, "a_end": (-4, 0)}},
        ),
        ("--scoring blastp --gap-open -3", {"scoring": "blastp", "gap_open": -3}),
        ("--no-ignore-case --same GT", {"ignore_case": False, "same": ["GT"]}),
    ],
)
def test_options_mirror_the_fields(cli, flags, options):
    line = json.loads(cli("pick", "TTGaCA", "GACGCAA", "--format=jsonl", *flags.split()).out)
    expected = coalign.align("TTGaCA", "GACGCAA", **options)[0]
    assert (line["score"], line["steps"]) == (expected.score, expected.steps)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("count A C --gap 2", 1, "Did you mean -2?"),
        ("count A C --match nan", 1, "finite"),
        ("count A C --match one", 2, "not a score"),
        ("count A C --insertion -0,5", 2, "point for decimals"),
        ("count A C --gap -1 --gap-open -2", 1, "contradict"),
        ("count A C --matrix blosum6", 1, "Did you mean"),
        ("count A C --minimize gap_open", 1, "Did you mean 'gap_opens'"),
        ("count A C --gap-opne -1", 2, "--gap-open"),
        ("count A 1 --scoring blastp", 1, "'1' (sequence b, position 1)"),
        ("count ACGT ACGT --max-cells 3", 1, "--max-cells"),
        ("count ACGT ACGT --max-memory 100", 1, "--max-memory"),
        ("count ACGT", 2, "Give two"),
        ("count sample.fa ACGT", 1, "sample.fa does not exist"),
        ("count ACGT data/sample", 1, "--text"),
        ("count sample_1 sample_2", 1, "does not exist"),
        ("count . ACGT", 1, "directory"),
        ("count A C --a-record 0", 2, "needs a sequence file"),
        ("count A C -o missing/out", 1, "Cannot write missing/out"),
        ("count A C -o .", 1, "Cannot write ."),
        ("list A C --all --limit 3", 2, "contradict"),
        ("list A C --start 1", 1, "out of range"),
        ("pick A C --rule up", 1, "Unknown rule"),
        ("regions A C --region 1", 1, "no region 1"),
        ("plot A C -o picture.bmp", 2, ".png"),
        (f"table {'A' * 61} C", 1, "plot"),
        (f"table C {'A' * 30}", 1, "-o table.png"),
    ],
)
def test_mistakes(cli, arguments, status, words):
    cli(*arguments.split()).fails(words, status=status)


def test_records_are_never_chosen_silently(cli):
    Path("three.fa").write_text(THREE)
    cli("count", "three.fa").fails("0 x, 1 y, 2 z", "--a-record and --b-record")
    cli("count", "AT", "three.fa").fails("--b-record")
    cli("count", "three.fa", "--a-record=x").fails("--b-record")
    cli("count", "three.fa", "--a-record=w", "--b-record=0").fails("no record 'w'")
    assert cli("count", "three.fa", "--a-record=z", "--b-record=0").out == "6\n"
    assert cli("count", "three.fa", "AT", "--a-record=2").out == "4\n"
    Path("twins.fa").write_text(THREE.replace("z", "x"))
    cli("count", "twins.fa", "AT", "--a-record=x").fails("2 records named 'x'", "0, 2")


def test_a_record_is_found_by_part_of_its_id(cli):
    ids = "sp|Q99ZW2.1|CAS9_STRP1", "sp|P1.1|ONE", "sp|P1.2|TWO", "ONE", "gi|0|"
    Path("db.fa").write_text("".join(f">{id}\nMK\n" for id in ids))

    def pick(key):
        return cli("pick", "db.fa", "MK", "--a-record", key, "--format=jsonl")

    found = {"Q99ZW2": 0, "Q99ZW2.1": 0, "CAS9_STRP1": 0, "P1.2": 2, "ONE": 3, "0": 0}
    for key, index in found.items():
        assert json.loads(pick(key).out)["a_id"] == ids[index]
    pick("P1").fails("2 records named 'P1'", "1, 2")
    for key in ("Q99", "Q99ZW2.2", ""):
        pick(key).fails("no record")


def test_a_record_is_found_by_its_entry_name(cli):
    Path("p.dat").write_text(
        "ID   CAS9_STRP1   Reviewed;   2 AA.\nAC   Q99ZW2;\nSQ   SEQUENCE   2 AA;\n     MK\n//\n"
    )
    assert cli("count", "p.dat", "MK", "--a-record=CAS9_STRP1") == (0, "1\n", "")


def test_one_file_or_standard_input_stands_for_both(cli):
    two = b">x\nAAT\n>y\nAT\n"
    assert cli("count", "-", stdin=two).out == cli("count", "-", "-", stdin=two).out == "2\n"
    assert cli("pick", "-", "--a-record=y", "--format=cigar", stdin=two).out == "1I2=\n"
    cli("count", "-", stdin=b">x\nAAT\n").fails("standard input has one record")


def test_text_forces_typed_sequences(cli):
    Path("AAT").write_text("GGGG")
    assert cli("pick", "AAT", "a.t", "--text", "--format=plain").out == "AAT\na.t\n\n"


def test_nothing_is_stripped_from_a_token(cli):
    Path("a.txt").write_text("# 1 well-known *\n\n  >x;\n")
    for unit, tokens in [
        ("words", ["#", "1", "well-known", "*", ">x;"]),
        ("lines", ["# 1 well-known *", "", "  >x;"]),
        ("characters", "# 1 well-known *\n\n  >x;"),
    ]:
        line = json.loads(cli("pick", "a.txt", "a.txt", "--tokens", unit, "--format=jsonl").out)
        assert line["rows"] == [tokens, tokens]


def test_notes_go_to_standard_error_once(cli):
    Path("aligned.fa").write_text(">x\nAC-GU\n>y\nA-CGT\n")
    finished = cli("count", "aligned.fa")
    assert (finished.out, finished.err.count("dropped")) == ("1\n", 1)
    assert "--same UT" in finished.err
    assert cli("count", "ACGU", "ACGT", "--same=UT").err == cli("count", "CUTE", "CAT").err == ""


def test_output_never_lands_on_an_input(cli):
    Path("three.fa").write_text(THREE)
    Path("matrix").write_text("A T\nA 1 0\nT 0 1\n")
    Path("alias").symlink_to("three.fa")
    cli("count", "three.fa", "AT", "--a-record=0", "-o", "alias").fails("also an input")
    cli("batch", "three.fa", "-o", "./three.fa").fails("also an input")
    cli("count", "A", "T", "--matrix=matrix", "-o", "matrix").fails("also an input")
    assert Path("three.fa").read_text() == THREE


def test_the_outputs_name_chooses_its_format(cli):
    assert cli("list", "CO", "P", "-o", "ties.sam") == (0, "", "")
    assert Path("ties.sam").read_text().startswith("@HD")
    for suffix, module in [("gz", gzip), ("bz2", bz2), ("xz", lzma)]:
        cli("pick", "CO", "P", "-o", f"one.json.{suffix}")
        assert (
            json.loads(module.decompress(Path(f"one.json.{suffix}").read_bytes()))["steps"] == "DM"
        )
    cli("count", "CO", "P", "-o", "").fails("empty")
    assert cli("count", "CO", "P", "-o", "--maximize").status == 0


@pytest.mark.parametrize(
    ("command", "name", "format"),
    [("pick", "x.bam", "pretty"), ("graph", "x.png", "dot"), ("count", "x.tsv.gz", "text")],
)
def test_a_misleading_output_name_gets_a_note(cli, command, name, format):
    assert f"{name} is written as {format}" in cli(command, "CO", "P", "-o", name).err
    assert cli(command, "CO", "P", "-o", "x.txt") == (0, "", "")


def test_likely_slips_get_a_note(cli):
    Path("gene.fa").write_text(">x\nAC\n")
    assert "Did you mean the file gene.fa?" in cli("count", "gene", "gene").err
    assert cli("count", "gene", "gene", "--text") == (0, "1\n", "")
    assert "write --mismatch -3" in cli("count", "A", "C", "--match=2", "--mismatch=3").err
    assert cli("count", "A", "C", "--match=2", "--mismatch=1") == (0, "1\n", "")


def test_synonyms_may_have_a_space_after_the_comma(cli):
    options = "--tokens=words", "--same=colour, color", "--format=cigar"
    assert cli("pick", "colour", "color", *options) == (0, "1=\n", "")


def test_typed_text(cli):
    for unit, cigar in [("words", "1="), ("characters", "4=")]:
        for spelling in ("cafe\u0301", "caf\udcc3\udca9"):  # decomposed; from an ASCII locale
            assert (
                cli("pick", "café", spelling, "--tokens", unit, "--format=cigar").out
                == f"{cigar}\n"
            )
    assert "counts as a letter" in cli("count", "AC-GT", "ACGT").err
    assert cli("count", "It costs 3.50", "and/or it", "--tokens=words") == (0, "1\n", "")
    cli("count", "my notes.txt", "it", "--tokens=words").fails("does not exist")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_shows_examples(cli, command):
    assert f"coalign {command} " in cli(command, "--help").out.partition("Examples:")[2]


def test_version_names_the_instruction_set(cli):
    from coalign._engine.solver import instruction_sets

    assert cli("--version").out == f"coalign {coalign.__version__} ({instruction_sets()[0]})\n"


ODD_TOKENS = 'say" back\\ <b>&amp; \x07 日本 ' + "x " * 6, 'say" back\\ <b>&amp; \x07 日本 x x'


@pytest.mark.parametrize("scoring", ["edit", "blastn"])
@pytest.mark.parametrize("format", ["graphml", "json"])
def test_the_graph_loads_in_networkx(cli, format, scoring):
    text = cli(
        "graph", *ODD_TOKENS, "--text", "--tokens=words", "--scoring", scoring, "--format", format
    ).out
    if format == "json":
        graph = networkx.node_link_graph(json.loads(text), edges="edges")
    else:
        graph = networkx.parse_graphml(text)
    paths = list(networkx.all_simple_paths(graph, graph.graph["source"], graph.graph["sink"]))
    assert len(paths) == int(graph.graph["count"]) == {"edit": 15, "blastn": 3}[scoring]
    assert {'say"', "back\\", "<b>&amp;", "\\x07", "日本"} < {a for *_, a in graph.edges(data="a")}


@pytest.mark.parametrize("format", ["dot", "graphml", "json"])
def test_plain_ids(cli, format):
    usual, plain = (
        cli("graph", "CO", "P", "--format", format, *flag).out for flag in ([], ["--plain-ids"])
    )
    assert ['"2,1"' in usual, '"2,1"' in plain, '"n2_1"' in plain] == [True, False, True]


def test_a_huge_count_survives_graphml(cli):
    graph = networkx.parse_graphml(cli("graph", "A" * 40, "A" * 80, "--format=graphml").out)
    assert Decimal(graph.edges["0,0", "1,1"]["count"]) == math.comb(79, 39)


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_graph_loads_in_graphviz(cli):
    a, b = (f"{each} {'y' * 20_000}" for each in ODD_TOKENS)
    dot = cli("graph", a, b, "--text", "--tokens=words").out
    loaded = subprocess.run(
        ["dot", "-Tdot_json"], input=dot.encode(), capture_output=True, check=True
    )
    assert json.loads(loaded.stdout)["count"] == "15"
    dot = cli("graph", *ODD_TOKENS, "--text", "--tokens=words").out
    drawn = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
    for text in ("say&quot; / ", "back\\ / ", "&lt;b&gt;&amp;amp; / "):
        assert text in drawn.stdout.decode()


@pytest.mark.parametrize(
    ("name", "start"), [("p.png", b"\x89PNG"), ("p.svg", b"<?xml"), ("p.pdf", b"%PDF")]
)
def test_plot(cli, name, start):
    assert cli("plot", *related_pair(300, 0.2), "--region=2", "-o", name) == (0, "", "")
    assert Path(name).read_bytes().startswith(start)


def test_narrow_stats_put_their_remark_in_a_footnote(cli):
    assert cli("stats", "CAAAAG", "CAAG", "--width", 40).out.split("\n\n")[1].splitlines()[-3:] == [
        "gap_opens        1         2 *",
        "identity    66.67%    66.67%",
        "* depends on the tie",
    ]


def test_filters_are_read_as_click_reads_them(cli):
    assert cli("count", "ACGTAA", "ACTA").out == "2\n"
    for before in (["--wildcard", "--"], ["--wildcard", "--distinct"], ["-o-"]):
        assert cli("count", "ACAAAAG", "ACAAG", *before, "--minimize", "gap_opens").out == "3\n"
