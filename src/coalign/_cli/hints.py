"""Notes for a command line that is valid, but probably does not do what its author meant."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from coalign._engine.encode.pieces import has_piece
from coalign._engine.encode.strands import reverse_complement
from coalign._errors import quoted
from coalign._scoring.gaps import FREE
from coalign._scoring.numbers import show
from coalign._scoring.rules import Rules

_Options = Mapping[str, Any]

_RNA, _DNA = (re.compile(f"[ACG{base}RYSWKMBDHVN]+", re.IGNORECASE) for base in "UT")
_BASES = re.compile("[ACGTUN]+", re.IGNORECASE)
_ONLY_IN_PROTEIN = re.compile("[EFILPQefilpq]")
_FEWEST_BASES = 8  # in both sequences together; fewer may well be peptides
_LETTERS_TO_JUDGE = 200
_SHORTEST_READ = 15
_SHORTEST_SEED, _SEED_STEP, _MOST_SEEDS = 12, 4, 50
_LISTED_WORDS = re.compile(r"\w\w,\s*\w|\w,\s*\w\w")


def about_options(options: _Options, rules: Rules) -> Iterator[str]:
    yield from _about_scores(options, rules)
    for group in options["same"]:
        yield from _about_same(group, options.get("tokens"))
    if options.get("workers") and options.get("scheduler"):
        yield (
            "--workers does not choose the cluster's workers. It only sets how much work is sent "
            "ahead, so leave it out to keep them all busy."
        )


def about_format(options: _Options, format: str) -> Iterator[str]:
    if options.get("width") is not None and format != "pretty":
        yield f"--width has no effect on {format}. It wraps only --format pretty."


def about_free_ends(rules: Rules, output: str) -> Iterator[str]:
    gaps = rules.gaps
    inner = gaps.insertion, gaps.insertion, gaps.deletion, gaps.deletion
    ends = gaps.a_start, gaps.a_end, gaps.b_start, gaps.b_end
    are_free = (end == FREE and end != usual for end, usual in zip(ends, inner, strict=True))
    if not rules.overhangs and any(are_free):
        yield (
            f"Free end gaps still count as deletions and insertions in {output}. "
            "To leave them out, use --mode fit or --mode overlap."
        )


def about_sequences(options: _Options, rules: Rules, a: object, b: object) -> Iterator[str]:
    x, y = getattr(a, "sequence", a), getattr(b, "sequence", b)
    if isinstance(x, str) and isinstance(y, str):
        yield from _about_alphabet(options, rules, x, y)
        if options["strand"] is None and _is_on_the_other_strand(x, y):
            yield "b looks like the reverse complement of a. Add --strand both to try that strand."
        if options.get("reference") and options["mode"] is None and _needs_placing(rules, x, y):
            yield (
                "A read is much shorter than the reference, and is aligned to all of it. "
                "To place reads within it, add --mode fit."
            )
    elif options.get("tokens") == "lines" and options["ignore_case"] is None:
        yield from _about_case(x, y)


def _about_scores(options: _Options, rules: Rules) -> Iterator[str]:
    pairs = rules.pairs
    if isinstance(pairs, tuple) and pairs[1] > 0 and pairs[1] >= pairs[0]:
        yield (
            "Scores are added, so a mismatch here is worth as much as a match or more. "
            f"For a penalty, write --mismatch {show(-pairs[1])}."
        )
    has_gap = any(options[name] is not None for name in ("scoring", "gap", "gap_open"))
    has_both = options["insertion"] is not None and options["deletion"] is not None
    # A matrix on the scale of the default scores suits the default gap.
    if not (has_gap or has_both) and max(rules.table.values(), default=0) > 2:
        yield (
            "Gaps score the default of -1, which is very cheap beside this matrix. "
            "Give --gap-open and --gap-extend, or a preset with --scoring."
        )


def _about_same(group: str, unit: str | None) -> Iterator[str]:
    if unit == "words":
        for word in re.split(r"\s*,\s*", group):
            if re.search(r"\s", word):
                yield (
                    f"--same has no effect on {quoted(word)}: under --tokens words, no token holds "
                    "a space. Replace the phrase in the text first."
                )
    elif unit != "lines" and _LISTED_WORDS.search(group):
        yield (
            f"--same {quoted(group)} makes all its characters equal. For several groups, repeat "
            "--same. For words, add --tokens words."
        )


def _about_alphabet(options: _Options, rules: Rules, a: str, b: str) -> Iterator[str]:
    key = rules.letters.key
    if not isinstance(rules.pairs, tuple):
        are_bases = len(a) + len(b) >= _FEWEST_BASES and _BASES.fullmatch(a) and _BASES.fullmatch(b)
        if are_bases and all(key(letter) in rules.known for letter in "EFILPQ"):
            yield (
                "These look like nucleotides, and the matrix is for proteins. "
                "Try --scoring blastn or --scoring needle-dna."
            )
        return
    u_is_t = key("U") == key("T") or {key("U"), key("T")} in rules.kinds.partners
    if not u_is_t and (_is_rna_against_dna(a, b) or _is_rna_against_dna(b, a)):
        yield (
            "This looks like RNA against DNA, and U does not match T. "
            "Add --same UT to make them equal."
        )
    is_blastn = (options["scoring"] or "").lower() == "blastn" and not options.get("tokens")
    if is_blastn and _ONLY_IN_PROTEIN.search(a[:_LETTERS_TO_JUDGE] + b[:_LETTERS_TO_JUDGE]):
        yield "This looks like protein, and blastn is for nucleotides. Try --scoring blastp."


def _is_rna_against_dna(rna: str, dna: str) -> bool:
    has_bases = ("U" in rna or "u" in rna) and ("T" in dna or "t" in dna)
    return has_bases and bool(_RNA.fullmatch(rna) and _DNA.fullmatch(dna))


def _needs_placing(rules: Rules, reference: str, read: str) -> bool:
    is_short = _SHORTEST_READ <= len(read) <= 2 * len(reference) // 3
    has_free_end = FREE in (rules.gaps.b_start, rules.gaps.b_end)
    return is_short and not has_free_end and bool(_BASES.fullmatch(read))


def _is_on_the_other_strand(a: str, b: str) -> bool:
    """Whether pieces of the shorter, too long to be found by chance, turn up mostly reversed."""
    short, long = sorted((a.upper().replace("U", "T"), b.upper().replace("U", "T")), key=len)
    size = max(_SHORTEST_SEED, len(long).bit_length() // 2 + 7)
    if len(short) < size or not (_DNA.fullmatch(short) and (short + long).isascii()):
        return False
    starts = range(0, len(short) - size + 1, max(_SEED_STEP, len(short) // _MOST_SEEDS))

    def found(letters: str) -> int:
        return sum(has_piece(long, letters[at : at + size]) for at in starts)

    backward = found(reverse_complement(short))
    return backward >= min(2, len(starts)) and backward > 3 * found(short)


def _about_case(a: Any, b: Any) -> Iterator[str]:
    spellings: dict[str, set[str]] = {}
    for line in a:
        spellings.setdefault(line.casefold(), set()).add(line)
    for line in b:
        if others := spellings.get(line.casefold(), set()) - {line}:
            yield (
                f"{quoted(min(others))} and {quoted(line)} differ only in case, so they count as "
                "equal. Add --no-ignore-case to tell them apart."
            )
            return
