"""Turns any two sequences, and the rules that score them, into a `Pair` for each strand."""

from array import array
from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import chain
from typing import Any, cast

from coalign._engine.encode.ascii import ascii_pair
from coalign._engine.encode.gap_tables import with_gap_tables
from coalign._engine.encode.inputs import name_of, read_tokens
from coalign._engine.encode.pair import Codes, Pair, Tokens
from coalign._engine.encode.strands import Strand, reverse_complement
from coalign._errors import InputError, quoted, shortened, warn
from coalign._limits import Limits
from coalign._scoring.integers import IntegerScores
from coalign._scoring.matrices import Matrix
from coalign._scoring.numbers import exact
from coalign._scoring.rules import Rules

# A pair on each strand to try, with + first. They share their scores, so their totals compare.
Strands = tuple[Pair, ...]
_Keys = dict[Hashable, Hashable]  # by letter

_BYTES_PER_TABLE_ENTRY = 120


def encode(a: object, b: object, rules: Rules, limits: Limits, strand: Strand = "+") -> Strands:
    names = name_of(a, "a"), name_of(b, "b")
    a, b = read_tokens(a, "a"), read_tokens(b, "b")
    strands = {"+": b} if strand != "-" else {}
    if strand != "+":
        rules.warn_if_biopython_differs()
        strands["-"] = reverse_complement(b, names[1], a)
    pairs: Any = tuple([ascii_pair(a, b, rules, names, sign) for sign, b in strands.items()])
    if None not in pairs:
        return cast(Strands, pairs)
    pairs = encode_letters(a, strands, rules, limits, names)
    scores = with_gap_tables(pairs[0], rules, limits) if rules.gap_functions else pairs[0].scores
    return tuple(pair._replace(scores=scores) for pair in pairs)


def encode_letters(
    a: Tokens, strands: dict[str, Tokens], rules: Rules, limits: Limits, names: tuple[str, str]
) -> Strands:
    """Pairs that do not yet know what gap functions say."""
    b = next(iter(strands.values()))
    if isinstance(a, tuple) or isinstance(b, tuple):
        _warn_if_unsplit(a, b, "a")
        _warn_if_unsplit(b, a, "b")
        a, strands = tuple(a), {sign: tuple(b) for sign, b in strands.items()}
    elif group := rules.letters.token_group:
        warn(
            f"same has the group {quoted(group)}, but strings are aligned by character, so it has "
            "no effect. To align words, call .split() on them."
        )
    elif (token := rules.kinds.token) is not None:
        warn(
            f"wildcard or compatible has the token {quoted(token)}, but strings are aligned by "
            "character, so it has no effect. Give single letters, or call .split() to align words."
        )
    return _encode_any(a, strands, rules, limits, names)


def _warn_if_unsplit(text: Tokens, other: Tokens, name: str) -> None:
    has_words = isinstance(text, str) and " " in text
    if has_words and any(isinstance(token, str) and len(token) > 1 for token in other):
        warn(
            f"Sequence {name} is a string, so its characters are aligned with the other's tokens. "
            "To align words, call .split() on it."
        )


def _encode_any(
    a: Tokens, strands: dict[str, Tokens], rules: Rules, limits: Limits, names: tuple[str, str]
) -> Strands:
    key = rules.letters.key
    a_keys = {x: key(x) for x in _distinct_letters(a, "a")}
    b_keys = {y: key(y) for b in strands.values() for y in _distinct_letters(b, "b")}
    for group in rules.letters.spelled_groups:
        if key(group) in chain(a_keys.values(), b_keys.values()):
            warn(
                f"same joins the letters of {quoted(group)}, which is also a token. "
                "To make tokens equal, group them: same=[('colour', 'color')]."
            )
    if isinstance(rules.pairs, tuple) and not rules.kinds:
        rows = columns = _numbered(chain(a_keys.values(), b_keys.values()))
        scores = rules.fixed_scores
        assert scores
    else:  # Each sequence has codes of its own, so that the table is only a's letters by b's.
        rows, columns = _numbered(a_keys.values()), _numbered(b_keys.values())
        if isinstance(rules.pairs, Matrix):
            for sequence, name in zip((a, *strands.values()), (*names, names[1]), strict=False):
                _check_letters(sequence, name, rules, rules.pairs.name)
        scores = _tabulate(rows, columns, a_keys | b_keys, rules, limits)
    count = max(len(rows), len(columns))

    def codes_of(sequence: Tokens, keys: _Keys, numbers: dict[Hashable, int]) -> Codes:
        codes = map({letter: numbers[key] for letter, key in keys.items()}.__getitem__, sequence)
        return array("I", codes) if sequence and count > 256 else bytes(codes)

    a_codes, shared = codes_of(a, a_keys, rows), (b"", count, rules.letters, scores, names)
    return tuple(
        Pair(a, b, a_codes, codes_of(b, b_keys, columns), *shared, sign)
        for sign, b in strands.items()
    )


def _numbered(keys: Iterable[Hashable]) -> dict[Hashable, int]:
    return {key: code for code, key in enumerate(dict.fromkeys(keys))}


def _distinct_letters(sequence: Tokens, name: str) -> dict[Hashable, None]:
    try:
        letters: dict[Hashable, None] = dict.fromkeys(sequence)
    except TypeError as error:
        raise InputError(
            f"The tokens of sequence {name} must be hashable, such as strings, numbers or tuples "
            f"({error})."
        ) from None
    if None in letters:
        raise InputError(
            f"Sequence {name} has None at position {tuple(sequence).index(None) + 1}, "
            "and None stands for a gap. Use another token."
        )
    return letters


def _check_letters(sequence: Tokens, name: str, rules: Rules, matrix: str) -> None:
    letters: Iterable[Any] = dict.fromkeys(sequence)
    for letter in letters:
        key = rules.letters.key(letter)
        if key in rules.known:
            continue
        place = (
            f"{quoted(letter)} (sequence {shortened(name)}, position {sequence.index(letter) + 1})"
        )
        if key not in rules.stand_ins:
            raise InputError(
                f"There is no score for {place} in {matrix}. "
                "Remove the letter, or choose a matrix that has it."
            )
        warn(f"There is no score for {place} in {matrix}, so it scores as X.")


def _tabulate(
    rows: dict[Hashable, int],
    columns: dict[Hashable, int],
    keys: _Keys,
    rules: Rules,
    limits: Limits,
) -> IntegerScores:
    """Score each key of a against each key of b."""
    height, width = max(len(rows), 1), max(len(columns), 1)
    limits.require_memory(height * width * _BYTES_PER_TABLE_ENTRY, "The table of pair scores")
    kinds = rules.kinds.table(rows, columns, height, width)
    if isinstance(rules.pairs, tuple):
        return rules.scores_by_kind(kinds, width)
    # Equal letters must score alike, so one spelling speaks for all: upper case, if it occurs.
    spellings = {keys[letter]: letter for letter in sorted(keys, key=str, reverse=True)}
    table: list[Fraction | int] = []
    for done, x in enumerate(rows):
        table += [_pair_score(spellings[x], spellings[y], rules) for y in columns]
        if done % 64 == 63:
            limits.report("Scoring letters", done, height)
    return rules.integer_scores(table or [0] * len(kinds), width, kinds)


def _pair_score(x: Hashable, y: Hashable, rules: Rules) -> Fraction | int:
    if callable(rules.pairs):
        value = rules.pairs(x, y)
        if type(value) is int:
            return value
        try:
            return exact(value, "")
        except InputError:  # Only now is the pair worth naming, which takes a while.
            return exact(value, f"matrix({quoted(x)}, {quoted(y)})")
    row, column = (rules.stand_ins.get(key, key) for key in map(rules.letters.key, (x, y)))
    if (row, column) not in rules.table:
        raise InputError(
            f"The matrix has no score for {quoted(x)} in sequence a against {quoted(y)} in "
            f"sequence b. Give it one for the pair {quoted((x, y))}."
        )
    return rules.table[row, column]
