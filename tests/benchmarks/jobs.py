"""Every public query and writer, and the pairs to try them on at two sizes.

The `growth` section times this table, and tests/test_growth.py checks its memory. A new query
needs one more row in JOBS.
"""

import os
import pickle
import tempfile
from collections import deque
from itertools import chain, repeat
from operator import attrgetter
from typing import NamedTuple

from rich.console import Console

import coalign
from coalign._batch.products import Variants
from coalign._display.html.page import result_page
from coalign._display.terminal.regions import RegionsView
from coalign._io import sam, summaries, support, variants, vcf
from coalign._io.sequences import read_records
from coalign._io.tables import table_lines
from coalign._io.tokens import read_text
from coalign._limits import Limits

from samples import related_pair

STATS = ("length", "matches", "mismatches", "insertions", "deletions", "gap_opens", "identity")
SCALES = (1, 10)


def _words(scale):
    """Short words and a long one, since a layout may pad every column to the widest."""
    vocabulary = "".join(map(chr, range(0x100, 0x200)))
    pair = related_pair(round(300 * scale), 0.15, alphabet=vocabulary)
    return [["x" * 25, *(f"w{ord(letter)}" for letter in text)] for text in pair]


def _repeat(scale):
    """Dense ties. The scale is that of their graph, whose nodes are the square of the length."""
    length = round(50 * scale**0.5)
    return "A" * length, "A" * 2 * length


# Each shape gives a pair for a scale, and has a preset.
SHAPES = {
    "gene": (lambda scale: related_pair(round(1000 * scale), 0.15), "blastn"),
    "words": (_words, "edit"),
    "repeat": (_repeat, None),
}
# Aligning these takes almost nothing, so what a job spends on each letter stands out.
ALL_SHAPES = SHAPES | {"twins": (lambda scale: related_pair(round(5000 * scale), 0.002), "edit")}


class Subject(NamedTuple):
    """What a job starts from. Nothing has been asked of `result` yet."""

    a: object
    b: object
    options: dict
    result: coalign.Alignments


def subject(shape, scale, **limits):
    pair_at, preset = ALL_SHAPES[shape]
    a, b = pair_at(scale)
    options = {"scoring": preset, **limits}
    return Subject(a, b, options, coalign.align(a, b, **options))


def applies(job, shape):
    only_letters = "write fasta", "write sam", "write a read", "write vcf"
    return shape != "words" or not job.startswith(only_letters)


def _drain(items):
    deque(items, maxlen=0)


def _middle(collection):
    return collection[collection.count // 2]


def _ask(method, *arguments):
    return lambda s: getattr(s.result, method)(*arguments)


def _write(writer, what, format):
    def job(s):
        with open(os.devnull, "w", encoding="utf-8") as file:
            writer(what(s.result), file, format)

    return job


def _starts(s):
    """For work on every cell: starts whose cells grow as the pair does."""
    length = round(len(s.a) ** 0.5)
    return s.a[:length], s.b[:length]


def _fill(s):
    return coalign.fill(*_starts(s), **s.options)


def _rescored(function, pair=_starts, **scores):
    return lambda s: function(*pair(s), **s.options | {"scoring": None}, **scores)


def _distinct_tokens(s):
    return [range(len(each)) for each in _starts(s)]


def _read(reader, header=""):
    """Read a file with a line for each letter of `a`."""

    def job(s):
        with tempfile.NamedTemporaryFile("w") as file:
            file.writelines(chain([header], repeat("ACGT " * 4 + "\n", len(s.a))))
            file.flush()
            return reader(file.name, Limits(s.options.get("max_memory")))

    return job


def _print(view):
    with open(os.devnull, "w", encoding="utf-8") as file:
        Console(file=file, width=100).print(view)


def _restrict(s):
    """Remove every edge: a whole graph would add the cost of `graph()`, which has its own row."""
    import networkx

    return s.result.restrict(networkx.empty_graph([(0, 0), (0, 0, "start")], networkx.DiGraph))


def _plot(result):
    from matplotlib.figure import Figure

    return result.plot(Figure().subplots())


def _regions(s):
    return summaries.region_rows(s.result, enumerate(s.result.regions(), 1))


def _variants(s, for_vcf=False):
    counts = variants.VariantCounts("a", s.result.a, s.result._pair.letters)
    counts.add([Variants("left", for_vcf).of(s.result)])
    return counts


def _write_vcf(s):
    counts = _variants(s, for_vcf=True)
    _drain(vcf.vcf_lines(counts, counts.rows(lambda each: vcf.padded(counts.a, each))))


def _table(columns, rows):
    return lambda s: _drain(table_lines(columns, rows(s), "tsv"))


def _write_read(s):
    sam.read_line("a", coalign.Record("b", "", s.b), sam.place_pick("left", s.result))


def _write_best(near):
    with open(os.devnull, "w", encoding="utf-8") as file:
        coalign.write_alignments(near[:2], file, "sam")


_BATCH_COLUMNS = summaries.batch_columns([*summaries.ADDITIONS, *STATS])
_NAMED = summaries.statistics_among(STATS)
_OF_PAIRS = coalign.Statistic(pair=lambda x, y, i, j: (i + j) % 2)
_OF_GAPS = coalign.Statistic(gap=lambda gap, letters: len(letters) % 3 != 0)


def _near(question):
    return lambda s: question(coalign.align_within(s.a, s.b, margin=4, **s.options))


_FIELDS = attrgetter("rows", "pairs", "gaps", "cigar", *STATS)

JOBS = {
    "align": lambda s: coalign.align(s.a, s.b, **s.options),
    "score": lambda s: coalign.score(s.a, s.b, **s.options),
    "align_many": lambda s: _drain(coalign.align_many([(s.a, s.b)] * 3, workers=1, **s.options)),
    "align, with huge scores": _rescored(coalign.align, match=2**70),
    "score, with huge scores": _rescored(coalign.score, lambda s: (s.a[:1], s.b), match=2**70),
    "align, with a gap function": _rescored(coalign.align, gap=lambda _, length: -length),
    "score, with a matrix function": _rescored(coalign.score, _distinct_tokens, matrix=max),
    "read a sequence": _read(read_records, ">a\n"),
    "read words": _read(lambda path, limits: read_text(path, "words", limits)),
    "fill": _fill,
    "fill, with huge scores": _rescored(coalign.fill, match=2**70),
    "fill, by state": lambda s: _fill(s)._cells,
    "rescore": lambda s: coalign.rescore(*s.result[0].rows, s.options["scoring"]),
    "count": lambda s: s.result.count,
    "iterate": lambda s: _drain(s.result[:100]),
    "reversed": lambda s: next(reversed(s.result)),
    "r[k]": lambda s: _middle(s.result),
    "index": lambda s: s.result.index(_middle(s.result).rows),
    "in a slice": lambda s: _middle(s.result) in s.result[1::2],
    "sample": _ask("sample", 100, 0),
    "sample many": _ask("sample", 1000, 0),
    "pick": _ask("pick", "right"),
    "tie_breaks": _ask("tie_breaks"),
    "regions": _ask("regions"),
    "region[k]": lambda s: _drain(map(_middle, s.result.regions())),
    "support": _ask("support"),
    "variants": _ask("variants"),
    **{
        f"{method} {stat}": _ask(method, stat)
        for method in ("bounds", "distribution")
        for stat in ("matches", "gap_opens", "identity")
    },
    "bounds of a function": _ask("bounds", _OF_PAIRS),
    "joint distribution": _ask("distribution", (_OF_PAIRS, "gap_opens")),
    "distribution of a gap function": _ask("distribution", _OF_GAPS),
    "where": lambda s: s.result.where("gap_opens", s.result[0].gap_opens),
    "summary": _ask("summary", "gaps_at:9"),
    "measure": lambda s: s.result[0].measure("start"),
    "minimize": _ask("minimize", "gap_opens"),
    "maximize": _ask("maximize", "identity"),
    "prefer_gaps": _ask("prefer_gaps", lambda gap: gap.a_start % 3 == 0),
    "distinct": _ask("distinct"),
    "graph": _ask("graph"),
    "restrict": _restrict,
    "margin: count": _near(lambda near: near.count),
    "margin: sample": _near(lambda near: near.sample(100, 0)),
    "margin: index": _near(lambda near: near.index(_middle(near))),
    "margin: support": _near(lambda near: near.support()),
    "margin: robustness": _near(lambda near: near.robustness()),
    "margin: distribution": _near(lambda near: near.distribution("matches")),
    "margin: minimize": _near(lambda near: near.minimize("gap_opens").count),
    "margin: plot": _near(_plot),
    "plot": lambda s: _plot(s.result),
    "an alignment's fields": lambda s: _FIELDS(s.result[0]),
    "to_biopython": lambda s: s.result[0].to_biopython(),
    "pickle": lambda s: pickle.loads(pickle.dumps(s.result)).count,
    "pickle a pick": lambda s: pickle.dumps(s.result.pick("right")),
    "notebook view": lambda s: s.result._repr_html_(),
    "notebook view of regions": lambda s: s.result.regions()._repr_html_(),
    "notebook view of a slice": lambda s: s.result[:10]._repr_html_(),
    "notebook view of a table": lambda s: _fill(s)._repr_html_(),
    "notebook view, with a margin": _near(lambda near: near._repr_html_()),
    "print alternatives": lambda s: _print(RegionsView(s.result, most=100)),
    "write html": lambda s: result_page(s.result, None),
    **{
        f"write {format}": _write(coalign.write_alignments, lambda result: result[:2], format)
        for format in ("pretty", "plain", "fasta", "cigar", "tsv", "jsonl", "sam")
    },
    "write a read": _write_read,
    "write a batch's row": _table(
        _BATCH_COLUMNS, lambda s: [summaries.batch_row(_NAMED, "left", s.result)]
    ),
    "write stats": _table(
        summaries.STATS_COLUMNS, lambda s: summaries.stats_rows(s.result, _NAMED)
    ),
    "write regions": _table(summaries.REGION_COLUMNS, _regions),
    "write support": _table(support.SUPPORT_COLUMNS, lambda s: support.support_rows(s.result)),
    "write support, with a margin": _table(support.MARGIN_COLUMNS, _near(support.support_rows)),
    "write sam, with a margin": _near(_write_best),
    "write bed": lambda s: _drain(map(summaries.bed_line, _regions(s))),
    "write variants": _table(variants.READS_COLUMNS, lambda s: _variants(s).rows()),
    "write vcf": _write_vcf,
    **{
        f"write_graph {format}": _write(coalign.write_graph, lambda result: result, format)
        for format in ("dot", "graphml", "json")
    },
}
