import io
import json
import re
import tracemalloc
from fractions import Fraction

import networkx
import pytest

import coalign
from coalign import InputError, write_graph

from samples import TWO_REGIONS, related_pair

LOADERS = {
    "graphml": networkx.parse_graphml,
    "json": lambda text: networkx.node_link_graph(
        json.loads(text, parse_constant=pytest.fail), edges="edges"
    ),
}


def written(result, format, **options):
    stream = io.StringIO()
    write_graph(result, stream, format, **options)
    return stream.getvalue()


def test_a_paths_extension_chooses_the_format(tmp_path):
    result = coalign.align("CO", "P")
    for name, format in [("x.graphml", "graphml"), ("x.json", "json"), ("x.gv", "dot")]:
        write_graph(result, tmp_path / name)
        assert (tmp_path / name).read_text() == written(result, format)


@pytest.mark.parametrize("format", LOADERS)
@pytest.mark.parametrize("scoring", ["edit", "blastn"])
def test_plain_ids_rename_the_nodes_and_nothing_else(format, scoring):
    result = coalign.align(*TWO_REGIONS, scoring)
    usual, plain = (LOADERS[format](written(result, format, plain_ids=p)) for p in (False, True))
    assert usual.graph["source"].startswith("0,0")
    assert all(re.fullmatch(r"n\w+", name, re.ASCII) for name in plain)  # an XML name token
    names = dict(zip(usual, plain, strict=True))
    assert list(networkx.relabel_nodes(usual, names).edges.data()) == list(plain.edges.data())
    assert all(plain.graph[end] == names[usual.graph[end]] for end in ("source", "sink"))


@pytest.mark.parametrize("format", LOADERS)
@pytest.mark.parametrize("score", [-(10**400), Fraction(-(10**400), 3)], ids=["whole", "third"])
def test_scores_beyond_a_float_are_exact_text(format, score):
    result = coalign.align("AAA", "A", gap_open=score, gap_extend=-1)
    graph = LOADERS[format](written(result, format))
    assert {Fraction(each) for *_, each in graph.edges.data("score")} == {1, -1, score}


@pytest.mark.parametrize("scoring", ["edit", "blastn"])
def test_a_result_with_nothing_left_is_a_graph_without_edges(scoring):
    empty = coalign.align("CA", "T", scoring).restrict(networkx.DiGraph())
    for format, load in LOADERS.items():
        graph = load(written(empty, format))
        assert (graph.graph["count"], len(graph), len(graph.edges)) == ("0", 2, 0)
    assert re.fullmatch(r"digraph ties {[^>]*}\n", written(empty, "dot"))


@pytest.mark.parametrize("format", ["dot", "graphml", "json"])
def test_writing_stays_within_max_memory(format, tmp_path):
    result = coalign.align(*related_pair(800, 0.15), max_memory="2MB")
    write_graph(coalign.align("A", "A"), tmp_path / "imports", format)
    tracemalloc.start()
    try:
        write_graph(result, tmp_path / "ties", format)
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


def test_bad_arguments():
    result = coalign.align("CO", "P")
    with pytest.raises(InputError, match="restrict"):
        write_graph(result.graph(), io.StringIO())
    with pytest.raises(InputError, match="Did you mean 'graphml'"):
        write_graph(result, io.StringIO(), "grapml")
    with pytest.raises(InputError, match="open text file"):
        write_graph(result, io.BytesIO())
