"""Writes the graph of ties as DOT, GraphML or node-link JSON, a node or an edge at a time."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from html import escape
from typing import NamedTuple, TextIO

from coalign._digits import abbreviate, to_digits
from coalign._errors import InputError
from coalign._io.files import chosen_format, text_file, write_all
from coalign._queries.graph import Node, to_networkx
from coalign._queries.printing import token_text
from coalign._results.alignments import Alignments
from coalign._results.inside import pair_of, ties_of
from coalign._scoring.numbers import show
from coalign._text import Source

GRAPH_FORMATS = ("dot", "graphml", "json")

_LONGEST_DOT_STRING = 2000  # Graphviz stops reading a quoted string at 16 kB.
_GRAPHML = "http://graphml.graphdrawing.org/xmlns"


def write_graph(
    result: Alignments, file: Source | TextIO, format: str | None = None, *, plain_ids: bool = False
) -> None:
    """Write `result.graph()` to an open text file, or to a path, whole or not at all.

    `format` is "dot", "graphml" or "json". It defaults to the one that the path's extension names,
    or else to "dot". Nodes have names such as `2,1`, or with `plain_ids` `n2_1`, which the GraphML
    schema allows.
    """
    if not isinstance(result, Alignments):
        raise InputError(
            f"write_graph needs a result of align, not {type(result).__name__}. "
            "For an edited graph, pass result.restrict(graph)."
        )
    writer = _WRITERS[chosen_format(file, format, GRAPH_FORMATS, "dot")]
    with text_file(file) as stream:
        write_all(writer(_PlainGraph(result, plain_ids)), stream)


class _Edge(NamedTuple):
    tail: str
    head: str
    paths: int
    fields: dict[str, object]


class _PlainGraph:
    """The graph in values that every format holds. They are made on demand, to save a copy."""

    def __init__(self, result: Alignments, plain_ids: bool) -> None:
        self._result, self._plain_ids = result, plain_ids
        self._graph = to_networkx(ties_of(result), int)
        self.paths = result.count
        self.fields = {end: self._name(self._graph.graph[end]) for end in ("source", "sink")}
        self.fields["count"] = to_digits(self.paths)
        if result.strand == "-":
            self.fields["strand"] = "-"
        # GraphML gives an attribute one type, and its integers have 64 bits.
        totals = {edge["score"] for _, _, edge in self._graph.edges(data=True)}
        scores = set(map(pair_of(result).scores.number, totals))
        if all(type(score) is int and abs(score) < 2**63 for score in scores):
            self.score_type = "long"
        elif all(abs(score) <= sys.float_info.max for score in scores):
            self.score_type = "double"
        else:
            self.score_type = "string"

    def nodes(self) -> Iterator[tuple[str, dict[str, object]]]:
        return ((self._name(node), {"i": node[0], "j": node[1]}) for node in self._graph)

    def edges(self) -> Iterator[_Edge]:
        a, b = self._result.a, self._result.b
        digits = lru_cache(16)(to_digits)  # Neighbours mostly share a count, which may be long.
        for tail, head, edge in self._graph.edges(data=True):
            step = edge["step"]
            fields = {
                "step": step,
                "score": self._score(edge["score"]),
                "count": digits(edge["count"]),
                "a": "" if step == "I" else token_text(a[tail[0]]),
                "b": "" if step == "D" else token_text(b[tail[1]]),
            }
            yield _Edge(self._name(tail), self._name(head), edge["count"], fields)

    def _name(self, node: Node) -> str:
        return "n" + "_".join(map(str, node)) if self._plain_ids else ",".join(map(str, node))

    def _score(self, total: int) -> float | str:
        scores = pair_of(self._result).scores
        if self.score_type == "string":
            return show(total * scores.unit)
        return float(scores.number(total)) if self.score_type == "double" else scores.number(total)


def _json(graph: _PlainGraph) -> Iterator[str]:
    yield f'{{"directed": true, "multigraph": false, "graph": {json.dumps(graph.fields)}, '
    yield '"nodes": ['
    yield from _json_items(fields | {"id": name} for name, fields in graph.nodes())
    yield '], "edges": ['
    yield from _json_items(e.fields | {"source": e.tail, "target": e.head} for e in graph.edges())
    yield "]}\n"


def _json_items(items: Iterable[object]) -> Iterator[str]:
    return (", " * (done > 0) + json.dumps(item) for done, item in enumerate(items))


def _graphml(graph: _PlainGraph) -> Iterator[str]:
    types = {
        "graph": dict.fromkeys(graph.fields, "string"),
        "node": {"i": "long", "j": "long"},
        "edge": dict.fromkeys(("step", "score", "count", "a", "b"), "string"),
    }
    types["edge"]["score"] = graph.score_type
    attributes = [(owner, name) for owner in types for name in types[owner]]
    keys = {attribute: f"d{k}" for k, attribute in enumerate(attributes)}

    def data(owner: str, fields: Mapping[str, object], indent: int = 6) -> str:
        return "".join(
            f'{" " * indent}<data key="{keys[owner, name]}"'
            + (" />\n" if value == "" else f">{_xml_text(str(value))}</data>\n")
            for name, value in fields.items()
        )

    yield (
        f'<graphml xmlns="{_GRAPHML}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
        f'xsi:schemaLocation="{_GRAPHML} {_GRAPHML}/1.0/graphml.xsd">\n'
    )
    for (owner, name), key in reversed(keys.items()):
        kind = types[owner][name]
        yield f'  <key id="{key}" for="{owner}" attr.name="{name}" attr.type="{kind}" />\n'
    yield '  <graph edgedefault="directed">\n'
    for name, fields in graph.nodes():
        yield f'    <node id="{name}">\n{data("node", fields)}    </node>\n'
    for tail, head, _, fields in graph.edges():
        yield f'    <edge source="{tail}" target="{head}">\n{data("edge", fields)}    </edge>\n'
    yield f"{data('graph', graph.fields, indent=4)}  </graph>\n</graphml>\n"


def _xml_text(text: str) -> str:
    """In ASCII, so that the file is right in whatever encoding its owner opened it."""
    return escape(text, quote=False).encode("ascii", "xmlcharrefreplace").decode()


def _dot(graph: _PlainGraph) -> Iterator[str]:
    yield "digraph ties {\n"
    yield f"  graph {_attributes({**graph.fields, 'rankdir': 'LR'})};\n"
    yield "  node [shape=box, style=rounded];\n"
    for name, fields in graph.nodes():
        yield f"  {_quote(name)} {_attributes(fields)};\n"
    for tail, head, paths, fields in graph.edges():
        # Graphviz reads entities such as &amp; in a label.
        letters = f"{fields['a'] or '-'} / {fields['b'] or '-'}".replace("&", "&amp;")
        label = f"{letters} ({abbreviate(paths, 6)})"
        drawing = {"label": label, "penwidth": f"{0.5 + 2.5 * (paths / graph.paths):.2f}"}
        yield f"  {_quote(tail)} -> {_quote(head)} {_attributes(fields | drawing)};\n"
    yield "}\n"


def _attributes(fields: Mapping[str, object]) -> str:
    return f"[{', '.join(f'{key}={_quote(str(value))}' for key, value in fields.items())}]"


def _quote(text: str) -> str:
    starts = range(0, len(text) or 1, _LONGEST_DOT_STRING)
    pieces = (text[start : start + _LONGEST_DOT_STRING] for start in starts)
    return " + ".join('"' + p.replace("\\", "\\\\").replace('"', '\\"') + '"' for p in pieces)


_WRITERS = {"dot": _dot, "graphml": _graphml, "json": _json}
