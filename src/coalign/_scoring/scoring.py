"""The public `Scoring`, and its presets."""

import os
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, NoReturn, TypedDict, Unpack

from coalign._arguments import plain
from coalign._errors import InputError, held_warnings, quoted, unknown, warn
from coalign._scoring.gaps import (
    GapCallable,
    GapOption,
    override_gaps,
    resolve_gap_functions,
    resolve_gaps,
    warn_if_hidden,
    warn_if_no_long_gap,
)
from coalign._scoring.kinds import Compatible, check_wildcard, read_compatible
from coalign._scoring.labels import label_of
from coalign._scoring.letters import read_groups, warn_if_merged
from coalign._scoring.matrices import Matrix, PairFunction, load_matrix
from coalign._scoring.numbers import Number, exact
from coalign._scoring.rules import Rules
from coalign._scoring.snapshots import snapshot

Mode = Literal["global", "fit", "overlap", "local"]
MatrixOption = str | os.PathLike[str] | Mapping[Any, Number] | PairFunction


class ScoreOptions(TypedDict, total=False):
    match: Number | None
    mismatch: Number | None
    matrix: MatrixOption | None
    gap: Number | GapCallable | None
    gap_open: Number | None
    gap_extend: Number | None
    insertion: GapOption | GapCallable | None
    deletion: GapOption | GapCallable | None
    long_gap: tuple[Number, Number] | None
    end_gaps: GapOption | Mapping[str, GapOption] | None
    mode: Mode | None
    ignore_case: bool | None
    same: Iterable[Iterable[Hashable]] | None
    wildcard: Hashable
    compatible: str | Iterable[Iterable[Hashable]] | None


FIELDS = tuple(ScoreOptions.__annotations__)
PRESETS: dict[str, ScoreOptions] = {
    "edit": {"match": 0, "mismatch": -1, "gap": -1},
    "lcs": {"match": 1, "mismatch": 0, "gap": 0},
    "blastn": {"match": 2, "mismatch": -3, "gap_open": -7, "gap_extend": -2},
    "blastp": {"matrix": "BLOSUM62", "gap_open": -12, "gap_extend": -1},
    "needle-dna": {"matrix": "EDNAFULL", "gap_open": -10, "gap_extend": -0.5, "end_gaps": 0},
    "needle-protein": {"matrix": "BLOSUM62", "gap_open": -10, "gap_extend": -0.5, "end_gaps": 0},
}
_NO_LIMITS = "It takes no limits, and reports no progress. Those are for align and its like."
_ELSEWHERE = {  # what to say of a keyword that only other functions have
    "margin": "Use align_within.",
    "strand": "Give it to align, whose result has b on the chosen strand.",
    **dict.fromkeys(("max_memory", "max_cells", "progress"), _NO_LIMITS),
    **dict.fromkeys(("workers", "executor", "return_errors"), "Use align_many."),
    "scoring": "Start from Scoring.preset(name), and .replace() its fields.",
}


class Scoring:
    """What each column of an alignment scores. Scores are added, and the highest total wins.

    Args:
        match, mismatch: The score of two equal or different letters; 1 and -1 by default.
        matrix: In their place, a matrix's name or path, a `{(x, y): score}` mapping, a matrix
            from Biopython, scikit-bio or biotite, or a function of two letters.
        gap: The score of each gap step, zero or negative; -1 by default.
        gap_open, gap_extend: In its place, a run of k equal gap steps scores
            `gap_open + (k - 1) * gap_extend`.
        insertion, deletion: A score or `(open, extend)` for `I` or `D` steps alone. These two
            and `gap` may also be a function `(position, length) -> score` of a whole gap, where
            `position` counts the letters so far in the row that holds the dashes.
        long_gap: A second `(open, extend)`. A gap scores the better of this and its usual score.
        end_gaps: A score or `(open, extend)` for all four ends, or a mapping from `a_start`,
            `a_end`, `b_start` and `b_end`. An end is named for the row that holds the dashes.
        mode: In its place, "fit" lets b lie anywhere in a, and "overlap" frees all four ends.
            "local" aligns the best stretch of each. What is left over is overhang, which the
            statistics leave out. The default is "global".
        ignore_case: Whether strings are compared without regard to case; true by default.
        same: Groups of letters that are equal, such as `["UT"]`.
        wildcard: A letter such as "N". A pair that holds it scores 0, and is neither a match nor a
            mismatch.
        compatible: "iupac", or pairs of letters that match. Unlike `same`, it is not transitive.

    A field that is not in use is None. Two scorings are equal when they mean the same.
    """

    __module__ = "coalign"

    match: Number | None
    mismatch: Number | None
    matrix: MatrixOption | None
    gap: Number | GapCallable | None
    gap_open: Number | None
    gap_extend: Number | None
    insertion: GapOption | GapCallable | None
    deletion: GapOption | GapCallable | None
    long_gap: tuple[Number, Number] | None
    end_gaps: GapOption | Mapping[str, GapOption] | None
    mode: Mode
    ignore_case: bool
    same: tuple[str | tuple[Hashable, ...], ...]
    wildcard: Hashable
    compatible: Compatible | None
    _options: dict[str, Any]
    _rules: Rules

    def __init__(self, **scores: Unpack[ScoreOptions]) -> None:
        self._resolve(dict(scores), None)
        self._warn_of_slips(scores)

    def _warn_of_slips(self, given: ScoreOptions) -> None:
        """Only for the fields that were just given: the others have had their warnings."""
        warn_if_hidden(given)
        if "long_gap" in given:
            warn_if_no_long_gap(self._options)
        if not given.keys().isdisjoint(("mode", "end_gaps", "match", "mismatch", "matrix")):
            self._rules.warn_if_no_overlap_pays()
        if "same" in given:
            warn_if_merged(self.same, self.ignore_case)

    def _resolve(self, given: dict[str, Any], loaded: Matrix | PairFunction | None) -> None:
        options = _with_defaults(given)
        pairs: tuple[Fraction, Fraction] | Matrix | PairFunction
        if "matrix" in options:
            pairs = loaded or load_matrix(options["matrix"])
            if not isinstance(options["matrix"], str | os.PathLike):
                options["matrix"] = pairs
        else:
            pairs = exact(options["match"], "match"), exact(options["mismatch"], "mismatch")
        rules = Rules(
            pairs,
            resolve_gaps(options),
            resolve_gap_functions(options),
            options["mode"],
            options["ignore_case"],
            options["same"],
            options.get("wildcard"),
            options.get("compatible", ()),
        )
        named = options | {"matrix": pairs} if "matrix" in options else options
        rules.label = label_of({name: named[name] for name in FIELDS if name in named}, PRESETS)
        self.__setstate__(({name: _copied(value) for name, value in options.items()}, rules))

    @classmethod
    def preset(cls, name: str) -> "Scoring":
        """One of `edit`, `lcs`, `blastn`, `blastp`, `needle-dna` and `needle-protein`."""
        if not isinstance(name, str) or name.lower() not in PRESETS:
            remedy = f"Choose from {', '.join(PRESETS)}, or name a matrix with matrix (--matrix)."
            raise unknown("preset", name, PRESETS, remedy)
        return _preset(name.lower())

    @classmethod
    def from_biopython(cls, aligner: object) -> "Scoring":
        """The scoring of a `Bio.Align.PairwiseAligner`, which tells cases apart."""
        from coalign._scoring.biopython import options_of_aligner

        scoring = cls(**options_of_aligner(aligner))
        scoring._rules.from_biopython = True
        return scoring

    def replace(self, **scores: Unpack[ScoreOptions]) -> "Scoring":
        """A copy with these fields changed, and without the fields that they take the place of."""
        changes: dict[str, Any] = dict(scores)
        given = {name for name, value in changes.items() if value is not None}
        options = dict(self._options)
        if "matrix" in given:
            options.update(match=None, mismatch=None)
        if given >= {"match", "mismatch"}:
            options.update(matrix=None)
        options |= override_gaps(self._options, changes)
        pairs = self._rules.pairs
        loaded = None if "matrix" in changes or isinstance(pairs, tuple) else pairs
        changed = object.__new__(type(self))
        changed._resolve(options | changes, loaded)
        changed._rules.from_biopython = self._rules.from_biopython
        changed._warn_of_slips(scores)
        return changed

    def __getstate__(self) -> tuple[dict[str, Any], Rules]:
        return self._options, self._rules

    def __setstate__(self, state: tuple[dict[str, Any], Rules]) -> None:
        options, rules = state
        fields = {name: options.get(name) for name in FIELDS}
        if isinstance(fields["end_gaps"], dict):
            fields["end_gaps"] = MappingProxyType(fields["end_gaps"])
        vars(self).update(fields, _options=options, _rules=rules)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A Scoring is frozen. Use .replace() for a changed copy.")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name, None)

    def _meaning(self) -> tuple[object, ...]:
        rules = self._rules
        gaps = rules.gaps, tuple(sorted(rules.gap_functions.items()))
        letters = rules.letters.groups(), rules.kinds.wildcard, rules.kinds.partners
        return rules.pairs, gaps, self.mode, self.ignore_case, letters

    def __eq__(self, other: object) -> bool:
        return self._meaning() == other._meaning() if isinstance(other, Scoring) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._meaning())

    def __repr__(self) -> str:
        usual = (("mode", "global"), ("ignore_case", True), ("same", ()))
        fields = [(name, self._options[name]) for name in FIELDS if name in self._options]
        return f"Scoring({', '.join(f'{n}={v!r}' for n, v in fields if (n, v) not in usual)})"


def scoring_of(scoring: Scoring | str | None, scores: ScoreOptions) -> Scoring:
    """Resolve the `scoring` and `**scores` arguments that the aligning functions share."""
    _check_keywords(scores)
    if scoring is not None and not isinstance(scoring, str | Scoring):
        raise InputError(
            f"scoring must be a Scoring or a preset's name, not {type(scoring).__name__}. "
            "Pass scores as keywords, or convert an aligner with Scoring.from_biopython."
        )
    if isinstance(scoring, Scoring) and not scores:
        return scoring
    # A loop that repeats its keywords should not pay for them each time.
    if (keywords := snapshot(scores)) is None:
        return _from_keywords(scoring, scores)
    key = id(scoring) if isinstance(scoring, Scoring) else scoring, keywords
    made = _recent.get(key) or _remember(key, scoring, scores)
    for message in made.warnings:
        warn(message)
    return made.scoring


class _Made(NamedTuple):
    scoring: Scoring
    warnings: list[str]
    base: Scoring | str | None  # kept alive, so that no other scoring takes its id


_MOST_RECENT = 64
_recent: dict[Hashable, _Made] = {}


def _remember(key: Hashable, base: Scoring | str | None, scores: ScoreOptions) -> _Made:
    warnings: list[str] = []
    holding = held_warnings.set(warnings)
    try:
        made = _Made(_from_keywords(base, scores), warnings, base)
    finally:
        held_warnings.reset(holding)
    if len(_recent) >= _MOST_RECENT:
        for old in list(_recent)[:1]:
            _recent.pop(old, None)
    _recent[key] = made
    return made


def _from_keywords(base: Scoring | str | None, scores: ScoreOptions) -> Scoring:
    if base is None:
        return Scoring(**scores)
    scoring = Scoring.preset(base) if isinstance(base, str) else base
    return scoring.replace(**scores) if scores else scoring


@lru_cache(maxsize=len(PRESETS))
def _preset(name: str) -> Scoring:
    return Scoring(**PRESETS[name])


def _check_keywords(names: Iterable[str]) -> None:
    for name in names:
        if name in _ELSEWHERE:
            raise InputError(f"This function has no keyword {quoted(name)}. {_ELSEWHERE[name]}")
        if name not in FIELDS:
            remedy = f"The keywords of a scoring are {', '.join(FIELDS)}."
            others = "strand", "max_memory", "max_cells", "progress"
            raise unknown("keyword", name, (*FIELDS, *others), remedy)


def _with_defaults(given: dict[str, Any]) -> dict[str, Any]:
    _check_keywords(given)
    options = {name: plain(value) for name, value in given.items() if value is not None}
    if "matrix" not in options:
        options = {"match": 1, "mismatch": -1} | options
    elif rivals := [name for name in ("match", "mismatch") if name in options]:
        raise InputError(
            f"matrix and {rivals[0]} contradict each other. "
            "Give either a matrix, or match with mismatch."
        )
    if options.keys().isdisjoint(("gap_open", "gap_extend")):
        options.setdefault("gap", -1)
    if options.setdefault("ignore_case", True) not in (True, False):
        raise InputError(
            f"ignore_case must be True or False, not {quoted(options['ignore_case'])}."
        )
    options["ignore_case"] = bool(options["ignore_case"])
    options.setdefault("mode", "global")
    options["same"] = read_groups(options.get("same", ()))
    check_wildcard(options.get("wildcard"))
    if "compatible" in options:
        options["compatible"] = read_compatible(options["compatible"])
    return options


def _copied(value: object) -> object:
    """A copy that the caller cannot change afterwards."""
    if isinstance(value, Mapping) and not isinstance(value, Matrix):
        return {key: _copied(item) for key, item in value.items()}
    return tuple(value) if isinstance(value, list) else value
