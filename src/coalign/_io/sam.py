"""Writes alignments as SAM, with a as the reference and each b as a read.

A worker writes each read's record. Only then do reads that share a name get their own.
"""

from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import chain, groupby, islice
from operator import itemgetter
from typing import NamedTuple

from coalign._digits import to_digits
from coalign._engine.encode.pair import Pair, Tokens
from coalign._engine.encode.strands import reverse_complement
from coalign._errors import CoalignError, InputError, quoted, warn
from coalign._io.names import ReadNames, forget_oldest, read_name, reference_name, warn_if_rna
from coalign._io.reads import Reads
from coalign._io.records import QUALITIES, BadRecord, Record, holds_only, qualities_of
from coalign._io.sam_line import sam_line
from coalign._queries.columns import cigar, edit_tags, spans
from coalign._results.alignment import Alignment
from coalign._results.inside import best_of, pair_of, rank_of, ties_of
from coalign._results.listed import Listed
from coalign._results.result import Result
from coalign._scoring.numbers import show

_UNMAPPED, _REVERSED, _SECONDARY = 4, 16, 256  # flags
_TAB = "\t"
_MOST_HELD = 100_000  # unmapped records, since a listing may have no end in sight
_FIRST_LINE, _PROGRAM_LINE = "@HD\tVN:1.6\tSO:unsorted\n", "@PG\tID:coalign\tPN:coalign\n"
_BASES = b"ACGTUMRSVWYHKDBNacgtumrsvwyhkdbn"

_digits = lru_cache(16)(to_digits)  # A listing repeats its count, which may be long.


class Placement(NamedTuple):
    flag: int
    position: int
    cigar: str
    bases: str
    tags: str


def place(alignment: Alignment, counts: str, rule: str = "") -> Placement:
    """`counts` are the tags that count the alignment's result. They and the rule may be empty."""
    pair, steps = pair_of(alignment), alignment.steps
    if pair.scores.overhangs and "M" not in steps:
        return _unmapped(_as_given(pair), score_tags(alignment.exact_score))
    if (bases := _bases(pair.b)) != "*":
        edits = edit_tags(steps, pair)
    else:
        edits = f"NM:i:{alignment.mismatches + alignment.insertions + alignment.deletions}"
    tags = edits + tie_tags(alignment.exact_score, rank_of(alignment), counts)
    if rule:
        tags += f"\tZR:Z:{rule}"
    flag = _REVERSED if pair.strand == "-" else 0
    return Placement(flag, spans(steps, pair)[0][0] + 1, cigar(steps, pair), bases, tags)


def score_tags(score: Fraction) -> str:
    is_small = score.denominator == 1 and abs(score.numerator) < 2**31
    return f"AS:i:{score}\tZS:Z:{score}" if is_small else f"ZS:Z:{show(score)}"


def tie_tags(score: Fraction, rank: int, counts: str) -> str:
    return f"\t{score_tags(score)}\tZI:Z:{to_digits(rank)}{counts}"


def count_tags(tied: int, within: int | None = None) -> str:
    """ZC counts those that tie with an alignment, and ZW all that are within a margin."""
    return f"\tZC:Z:{_digits(tied)}" + ("" if within is None else f"\tZW:Z:{_digits(within)}")


def place_pick(rule: str, result: Result) -> Placement:
    if not result:
        return _nowhere(result)
    picked = best_of(result).pick(rule)
    return place(picked, _counts_beside(result, picked))


def _nowhere(result: Listed) -> Placement:
    """For a result with no alignments."""
    score = f"{score_tags(Fraction(0))}\t" * ties_of(result).has_nothing_in_common
    return _unmapped(_as_given(pair_of(result)), f"{score}ZC:Z:0")


def _counts_beside(result: Listed | None, alignment: Alignment) -> str:
    if result is None:
        return ""
    if not (ties := ties_of(result)).within:
        return count_tags(ties.dag.count)
    loss = int(ties.total - alignment.exact_score / ties.pair.scores.unit)
    return count_tags(ties.within.counts[loss], ties.within.count)


def _as_given(pair: Pair) -> Tokens:
    return pair.b if pair.strand == "+" else reverse_complement(pair.b)


def _unmapped(letters: Tokens, tags: str) -> Placement:
    return Placement(_UNMAPPED, 0, "*", _bases(letters), tags)


def _bases(letters: Tokens) -> str:
    """SAM readers keep only nucleotide codes, and would turn other letters into N."""
    if letters and isinstance(letters, str) and holds_only(letters, _BASES):
        return letters.replace("U", "T").replace("u", "t")
    return "*"


def sam_lines(
    picks: Iterator[tuple[Alignment, str]], result: Listed | None, qualities: str
) -> Iterator[str]:
    """`result` gives the header if there is no alignment."""
    first = next(picks, None)
    known = first[0] if first else result
    if known is None:
        yield _FIRST_LINE + _PROGRAM_LINE
        return
    pair = pair_of(known)
    reference, header = _header(pair.names, pair.a)
    yield header
    if not first and result is not None and ties_of(result).has_nothing_in_common:
        line = _line(read_name(pair.names[1]), reference, _nowhere(result), qualities)
        yield _named(line, read_name(pair.names[1]), pair.names[1])
    placed = _placed(chain([first] if first else [], picks), pair, result)
    for (name, id), records in groupby(placed, itemgetter(0, 1)):
        for placement in _with_a_mapped_primary(map(itemgetter(2), records)):
            yield _named(_line(name, reference, placement, qualities), name, id)


def _placed(
    picks: Iterable[tuple[Alignment, str]], pair: Pair, result: Listed | None
) -> Iterator[tuple[str, str, Placement]]:
    """Each alignment's read, by name and by id, and its placement. All must share `pair`'s a."""
    reads = _Reads()
    for alignment, rule in picks:
        own = pair_of(alignment)
        if (own.names[0], own.a) != (pair.names[0], pair.a):
            raise InputError(
                f"A SAM file takes one reference, and {quoted(own.names[0])} is not the same as "
                f"the first, {quoted(pair.names[0])}. Write each reference's alignments by "
                "themselves."
            )
        placement = place(alignment, _counts_beside(result, alignment), rule)
        name, is_new = reads.name_of(own)
        if not is_new:
            placement = placement._replace(flag=placement.flag | _SECONDARY)
        yield name, own.names[1], placement


def _with_a_mapped_primary(placements: Iterator[Placement]) -> Iterator[Placement]:
    """If a read's primary record would be unmapped, its first mapped one takes that role."""
    held = [next(placements)]
    if held[0].flag == _UNMAPPED:
        for each in islice(placements, _MOST_HELD):
            if not each.flag & _UNMAPPED:
                held[0] = held[0]._replace(flag=_UNMAPPED | _SECONDARY)
                held.append(each._replace(flag=each.flag & ~_SECONDARY))
                break
            held.append(each)
    return chain(held, placements)


def read_line(reference: str, read: Record | BadRecord, placement: Placement | str) -> str:
    """A read that has only tags is unmapped."""
    if isinstance(placement, str):
        placement = _unmapped(getattr(read, "sequence", ""), placement)
    return _line(read_name(read.id or "b"), reference, placement, qualities_of(read))


def set_aside_tags(score: Fraction) -> str:
    return f"{score_tags(score)}\tZF:Z:min-score"


def error_tag(error: CoalignError) -> str:
    return f"ZE:Z:{str(error).encode('unicode_escape').decode()}"


def read_lines(chunks: Iterable[tuple[Reads, Sequence[str]]]) -> Iterator[str]:
    """The header, and then each chunk's `read_line`s under names that differ."""
    names = ReadNames()
    for number, (reads, lines) in enumerate(chunks):
        if number == 0:
            a = reads.reference
            yield _header((a.id or "a", reads.ids[0] or "b"), a.sequence)[1]
        if names.take_all(reads.ids):
            yield "".join(lines)
            continue
        for id, line in zip((id or "b" for id in reads.ids), lines, strict=True):
            if (name := names.new(id)) != id and id in names:
                warn(
                    "Some reads share an id, so the later ones gain a number. ZN tags have the ids."
                )
            yield _named(line, name, id)


class _Reads:
    """Tells a new read from another alignment of a recent one."""

    def __init__(self) -> None:
        self._names = ReadNames()
        self._known: OrderedDict[str, tuple[str, int]] = OrderedDict()  # a name and a hash, by id

    def name_of(self, pair: Pair) -> tuple[str, bool]:
        id, given = pair.names[1], _as_given(pair)
        own = hash(given.replace("U", "T").replace("u", "t") if isinstance(given, str) else given)
        if is_new := id not in self._known:
            self._known[id] = self._names.new(id), own
            forget_oldest(self._known)
        name, letters = self._known[id]
        if letters != own:
            raise InputError(
                f"Two different reads are named {quoted(id)}, and SAM would take them for one. "
                "Give each its own id, as in coalign.Record(id, '', letters)."
            )
        return name, is_new


def _header(ids: tuple[str, str], a: Tokens) -> tuple[str, str]:
    """The reference's name, and the header."""
    if not a:
        raise InputError("SAM has no empty reference, and a is empty. Choose another format.")
    warn_if_rna(a, "SAM")
    names = reference_name(ids[0], "SAM"), read_name(ids[1])
    lines = [_FIRST_LINE, f"@SQ\tSN:{names[0]}\tLN:{len(a)}\n", _PROGRAM_LINE]
    for name, id in zip(names, ids, strict=True):
        if name != id:
            lines.append(f"@CO\t{name} stands for {id!a}\n")
    return names[0], "".join(lines)


def _line(name: str, reference: str, placement: Placement, qualities: str) -> str:
    if placement.bases == "*":
        qualities = ""
    elif qualities and not (
        len(qualities) == len(placement.bases) and holds_only(qualities, QUALITIES)
    ):
        warn("Some reads lack one quality from ! to ~ for each letter, so SAM has none for them.")
        qualities = ""
    return sam_line(name, reference, placement, qualities)


def _named(line: str, name: str, id: str) -> str:
    """The record under this name, with a tag for its id if that differs."""
    return line if name == id else f"{name}{line[line.index(_TAB) : -1]}\tZN:Z:{id!a}\n"
