"""Turns any two sequences, and the rules that score them, into a `Pair`."""

from array import array
from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import chain
from typing import Any

from coalign._engine.gap_tables import with_gap_tables
from coalign._engine.inputs import name_of, read_tokens
from coalign._engine.pair import Codes, Pair, Tokens
from coalign._engine.quick import quick_pair
from coalign._errors import InputError, quoted, warn
from coalign._limits import Limits
from coalign._scoring.integers import IntegerScores
from coalign._scoring.letters import Letters
from coalign._scoring.matrices import Matrix
from coalign._scoring.numbers import exact
from coalign._scoring.rules import Rules

_BYTES_PER_TABLE_ENTRY = 120


def encode(a: object, b: object, rules: Rules, limits: Limits) -> Pair:
    if pair := quick_pair(a, b, rules):
        return pair
    names = name_of(a, "a"), name_of(b, "b")
    return encode_tokens(read_tokens(a, "a"), read_tokens(b, "b"), rules, limits, names, "+")


def encode_tokens(
    a: Tokens, b: Tokens, rules: Rules, limits: Limits, names: tuple[str, str], strand: str
) -> Pair:
    if pair := quick_pair(a, b, rules, names, strand):
        return pair
    pair = encode_letters(a, b, rules, limits, names, strand)
    return with_gap_tables(pair, rules, limits) if rules.gap_functions else pair


def encode_letters(
    a: Tokens, b: Tokens, rules: Rules, limits: Limits, names: tuple[str, str], strand: str
) -> Pair:
    """A `Pair` that does not yet know what gap functions say."""
    if isinstance(a, tuple) or isinstance(b, tuple):
        _warn_if_unsplit(a, b, "a")
        _warn_if_unsplit(b, a, "b")
        a, b = tuple(a), tuple(b)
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
    return Pair(a, b, *_encode_any(a, b, rules, limits, names), names, strand)


def _warn_if_unsplit(text: Tokens, other: Tokens, name: str) -> None:
    has_words = isinstance(text, str) and " " in text
    if has_words and any(isinstance(token, str) and len(token) > 1 for token in other):
        warn(
            f"Sequence {name} is a string, so its characters are aligned with the other's tokens. "
            "To align words, call .split() on it."
        )


def _encode_any(
    a: Tokens, b: Tokens, rules: Rules, limits: Limits, names: tuple[str, str]
) -> tuple[Codes, Codes, bytes, int, Letters, IntegerScores]:
    a_letters, b_letters = _distinct_letters(a, "a"), _distinct_letters(b, "b")
    key_codes: dict[Hashable, int] = {}
    codes = {
        letter: key_codes.setdefault(rules.letters.key(letter), len(key_codes))
        for letter in chain(a_letters, b_letters)
    }
    for group in rules.letters.spelled_groups:
        if rules.letters.key(group) in key_codes:
            warn(
                f"same joins the letters of {quoted(group)}, which is also a token. "
                "To make tokens equal, group them: same=[('colour', 'color')]."
            )

    def codes_of(sequence: Tokens) -> Codes:
        numbers = map(codes.__getitem__, sequence)
        return array("I", numbers) if sequence and len(key_codes) > 256 else bytes(numbers)

    if isinstance(rules.pairs, tuple) and not rules.kinds:
        scores = rules.fixed_scores
        assert scores
    else:
        if isinstance(rules.pairs, Matrix):
            for sequence, letters, name in zip((a, b), (a_letters, b_letters), names, strict=True):
                _check_letters(sequence, letters, name, rules, rules.pairs.name)
        # Equal letters must score alike, so one spelling speaks for all: upper case, if it occurs.
        spellings = {codes[letter]: letter for letter in sorted(codes, key=str, reverse=True)}
        rows = {codes[letter]: spellings[codes[letter]] for letter in a_letters}
        columns = {codes[letter]: spellings[codes[letter]] for letter in b_letters}
        scores = _tabulate(rows, columns, key_codes, rules, limits)
    return codes_of(a), codes_of(b), b"", len(key_codes), rules.letters, scores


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


def _check_letters(
    sequence: Tokens, letters: Iterable[Any], name: str, rules: Rules, matrix: str
) -> None:
    for letter in letters:
        key = rules.letters.key(letter)
        if key in rules.known:
            continue
        place = f"{quoted(letter)} (sequence {name}, position {sequence.index(letter) + 1})"
        if key not in rules.stand_ins:
            raise InputError(
                f"There is no score for {place} in {matrix}. "
                "Remove the letter, or choose a matrix that has it."
            )
        warn(f"There is no score for {place} in {matrix}, so it scores as X.")


def _tabulate(
    rows: dict[int, Hashable],
    columns: dict[int, Hashable],
    codes: dict[Hashable, int],
    rules: Rules,
    limits: Limits,
) -> IntegerScores:
    """Score each letter of a against each letter of b; both map codes to letters.

    `codes` maps their keys to those codes.
    """
    height, width = max(len(rows), 1), max(columns, default=0) + 1
    limits.require_memory(height * width * _BYTES_PER_TABLE_ENTRY, "The table of pair scores")
    if isinstance(rules.pairs, tuple):
        return rules.scores_by_kind(codes, height, width)
    table: list[Fraction | int] = [0] * (height * width)
    for done, (row, x) in enumerate(rows.items()):
        for column, y in columns.items():
            table[row * width + column] = _pair_score(x, y, rules)
        if done % 64 == 63:
            limits.report("Scoring letters", done, height)
    kinds = rules.kinds.table(codes, height, width)
    return rules.integer_scores(table, width, kinds)


def _pair_score(x: Hashable, y: Hashable, rules: Rules) -> Fraction | int:
    if callable(rules.pairs):
        value = rules.pairs(x, y)
        return value if type(value) is int else exact(value, f"matrix({quoted(x)}, {quoted(y)})")
    row, column = (rules.stand_ins.get(key, key) for key in map(rules.letters.key, (x, y)))
    if (row, column) not in rules.table:
        raise InputError(
            f"The matrix has no score for {quoted(x)} in sequence a against {quoted(y)} in "
            f"sequence b. Give it one for the pair {quoted((x, y))}."
        )
    return rules.table[row, column]
