"""Writes the graph of ties as DOT, GraphML or node-link JSON.

In a file, a node's name is its tuple joined by commas, and a count is a decimal string.
"""

import json
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, TextIO

from coalign._digits import abbreviate, from_digits, to_digits
from coalign._results.alignments import Alignments
from coalign._results.columns import token_text
from coalign._results.graph import Node

GRAPH_FORMATS = ("dot", "graphml", "json")
_LONGEST_DOT_STRING = 2000  # Graphviz stops reading a quoted string at 16 kB.


def write_graph(result: Alignments, file: TextIO, format: str) -> None:
    import networkx

    graph = _with_plain_values(result)
    if format == "json":
        json.dump(networkx.node_link_data(graph, edges="edges"), file)
        file.write("\n")
    else:
        lines = _dot_lines(graph) if format == "dot" else networkx.generate_graphml(graph)
        file.writelines(f"{line}\n" for line in lines)


def _with_plain_values(result: Alignments) -> Any:
    import networkx

    def name(node: Node) -> str:
        return ",".join(map(str, node))

    graph = result.graph()
    plain: Any = networkx.DiGraph(
        source=name(graph.graph["source"]),
        sink=name(graph.graph["sink"]),
        count=to_digits(result.count),
    )
    plain.add_nodes_from((name(node), {"i": node[0], "j": node[1]}) for node in graph)
    # GraphML gives an attribute one type, and its integers have 64 bits.
    scores = {edge["score"] for _, _, edge in graph.edges(data=True)}
    number = int if all(type(score) is int and abs(score) < 2**63 for score in scores) else float
    for tail, head, edge in graph.edges(data=True):
        plain.add_edge(
            name(tail),
            name(head),
            step=edge["step"],
            score=number(edge["score"]),
            count=to_digits(edge["count"]),
            a="" if edge["step"] == "I" else token_text(result.a[tail[0]]),
            b="" if edge["step"] == "D" else token_text(result.b[tail[1]]),
        )
    return plain


def _dot_lines(graph: Any) -> Iterator[str]:
    total = from_digits(graph.graph["count"])
    yield "digraph ties {"
    yield f"  graph {_attributes({**graph.graph, 'rankdir': 'LR'})};"
    yield "  node [shape=box, style=rounded];"
    for node, fields in graph.nodes(data=True):
        yield f"  {_quote(node)} {_attributes(fields)};"
    for tail, head, edge in graph.edges(data=True):
        count = from_digits(edge["count"])
        # Graphviz reads entities such as &amp; in a label.
        letters = f"{edge['a'] or '-'} / {edge['b'] or '-'}".replace("&", "&amp;")
        label = f"{letters} ({abbreviate(count, 6)})"
        drawing = {"label": label, "penwidth": f"{0.5 + 2.5 * Fraction(count, total):.2f}"}
        yield f"  {_quote(tail)} -> {_quote(head)} {_attributes(edge | drawing)};"
    yield "}"


def _attributes(fields: Mapping[str, object]) -> str:
    return f"[{', '.join(f'{key}={_quote(str(value))}' for key, value in fields.items())}]"


def _quote(text: str) -> str:
    starts = range(0, len(text) or 1, _LONGEST_DOT_STRING)
    pieces = (text[start : start + _LONGEST_DOT_STRING] for start in starts)
    return " + ".join('"' + p.replace("\\", "\\\\").replace('"', '\\"') + '"' for p in pieces)
