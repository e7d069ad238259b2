"""The gap options, resolved for each place where a gap can lie."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from coalign._errors import InputError, quoted, unknown, warn
from coalign._scoring.gap_functions import GapFunction
from coalign._scoring.numbers import Number, exact, show

GapOption = Number | tuple[Number, Number]
GapCallable = Callable[[int, int], Number]
Gap = tuple[Fraction, Fraction]
FREE = ((Fraction(0), Fraction(0)),)  # as a field of `Gaps`
ENDS = ("a_start", "a_end", "b_start", "b_end")
# Each mode, and its overhangs.
MODES = {"global": (), "fit": ("b_start", "b_end"), "overlap": ENDS, "local": ENDS}
_BASE_FIELDS = ("gap", "gap_open", "gap_extend")
_KINDS = ("insertion", "deletion")
_Score = TypeVar("_Score", int, Fraction)


class Gaps(NamedTuple, Generic[_Score]):
    """Each is one or two pieces, `(open, extend)`. A run of gap steps scores the better piece.

    The first piece has the better extension, and the second the better opening. Where a gap
    function gives the score, only `long_gap` is a piece.
    """

    insertion: tuple[tuple[_Score, _Score], ...]
    deletion: tuple[tuple[_Score, _Score], ...]
    a_start: tuple[tuple[_Score, _Score], ...]
    a_end: tuple[tuple[_Score, _Score], ...]
    b_start: tuple[tuple[_Score, _Score], ...]
    b_end: tuple[tuple[_Score, _Score], ...]


def place_of(step: str, position: int, last: int) -> str:
    """The field of `Gaps` for a gap after `position` letters of a row that has `last`."""
    if step == "D":
        return "b_start" if position == 0 else "b_end" if position == last else "deletion"
    return "a_start" if position == 0 else "a_end" if position == last else "insertion"


def run_score(pieces: tuple[tuple[_Score, _Score], ...], length: int) -> _Score | int:
    return max(opening + (length - 1) * extending for opening, extending in pieces) if length else 0


def resolve_gaps(options: Mapping[str, object]) -> Gaps[Fraction]:
    """Resolve `Scoring`'s gap fields; `options` holds those that are set."""
    base, long_gap = _base_gap(options), _long_gap(options)
    insertion, deletion = (
        _useful_pieces(*(_pieces(options[kind], kind) if kind in options else base), *long_gap)
        for kind in _KINDS
    )
    ends = {end: insertion if end.startswith("a") else deletion for end in ENDS}
    return Gaps(insertion, deletion, **ends | _own_ends(options))


def resolve_gap_functions(options: Mapping[str, object]) -> dict[str, GapFunction]:
    """The function for each field of `Gaps` that has one."""
    functions: dict[str, GapFunction] = {}
    own_ends = _own_ends(options)
    for kind, row in zip(_KINDS, "ab", strict=True):
        name = kind if kind in options else "gap"
        if callable(function := options.get(name)):
            places = {kind, f"{row}_start", f"{row}_end"} - own_ends.keys()
            functions |= dict.fromkeys(sorted(places), GapFunction(function, name))
    return functions


def _own_ends(options: Mapping[str, object]) -> dict[str, tuple[Gap, ...]]:
    end_gaps = options.get("end_gaps", dict.fromkeys(overhangs_of(options), 0))
    if options["mode"] == "local":  # What overhangs lies outside the table's recurrence.
        return {}
    if not isinstance(end_gaps, Mapping):
        return dict.fromkeys(ENDS, (_gap(end_gaps, "end_gaps"),))
    for end in end_gaps:
        if end not in ENDS:
            raise unknown("end", end, ENDS)
    return {end: (_gap(value, f"end_gaps[{quoted(end)}]"),) for end, value in end_gaps.items()}


def _pieces(value: object, name: str) -> tuple[Gap, ...]:
    return () if callable(value) else (_gap(value, name),)


def _long_gap(options: Mapping[str, object]) -> tuple[Gap, ...]:
    if "long_gap" not in options:
        return ()
    if not isinstance(value := options["long_gap"], Sequence) or isinstance(value, str | bytes):
        raise InputError(
            f"long_gap must be (open, extend), such as (-25, -1), not {quoted(value)}."
        )
    return (_gap(value, "long_gap"),)


def _useful_pieces(*pieces: Gap) -> tuple[Gap, ...]:
    """The piece that extends for the least, and then the other if it opens for less."""
    ranked = sorted(pieces, key=lambda piece: piece[::-1], reverse=True)
    return *ranked[:1], *(piece for piece in ranked[1:] if piece[0] > ranked[0][0])


def warn_if_no_long_gap(options: Mapping[str, object]) -> None:
    usual = {name: value for name, value in options.items() if name != "long_gap"}
    if "long_gap" in options and resolve_gaps(options) == resolve_gaps(usual):
        warn(
            "long_gap has no effect, since no gap scores more by it than by its usual score. "
            "Give it an extension that is nearer to 0."
        )


def overhangs_of(options: Mapping[str, object]) -> tuple[str, ...]:
    mode = options["mode"]
    if not isinstance(mode, str) or mode not in MODES:
        remedy = "Choose from global, fit (b anywhere in a), overlap and local."
        raise unknown("mode", mode, MODES, remedy)
    if mode == "local" and "end_gaps" in options:
        raise InputError(
            "A local alignment starts and ends with a pair of letters, so it has no end gaps to "
            "score. Leave out end_gaps (--end-gaps), or the mode."
        )
    if MODES[mode] and "end_gaps" in options:
        raise InputError(
            f"mode={quoted(mode)} and end_gaps contradict each other. Give the mode for overhangs, "
            "or end_gaps for end gaps that count as gaps."
        )
    return MODES[mode]


def override_gaps(old: Mapping[str, object], changes: Mapping[str, object]) -> dict[str, object]:
    """What else must change in `old`, for the gap fields among `changes` to take effect."""
    given = {name: changes[name] for name in _BASE_FIELDS if changes.get(name) is not None}
    implied: dict[str, object] = {}
    if changes.get("mode") is not None:
        implied["end_gaps"] = None
    elif changes.get("end_gaps") is not None:
        implied["mode"] = None
    if "gap" in given:
        implied.update(gap_open=None, gap_extend=None)
    elif given and callable(old.get("gap")):
        implied.update(gap=None)
    elif given and "gap" in old:
        implied.update(gap=None, gap_open=old["gap"], gap_extend=old["gap"])
    if given and all(changes.get(kind, old.get(kind)) is not None for kind in _KINDS):
        # Together these two would hide the new score from every step.
        for kind in (kind for kind in _KINDS if kind not in changes):
            implied[kind] = None
            if "gap" not in given and len(given) == 1 and not callable(old[kind]):
                opening, extending = _gap(old[kind], kind)
                implied[kind] = given.get("gap_open", opening), given.get("gap_extend", extending)
    return implied


def warn_if_hidden(given: Mapping[str, object]) -> None:
    """Warn of a gap score that was given together with both of the fields that replace it."""
    hidden = [name for name in _BASE_FIELDS if given.get(name) is not None]
    if hidden and all(given.get(kind) is not None for kind in _KINDS):
        warn(
            f"{hidden[0]} has no effect, since insertion and deletion score every gap. "
            "Leave out one of the three."
        )


def _base_gap(options: Mapping[str, object]) -> tuple[Gap, ...]:
    affine = [name for name in ("gap_open", "gap_extend") if name in options]
    if "gap" in options and affine:
        raise InputError(
            f"gap and {affine[0]} contradict each other. "
            "Give gap for linear gaps, or gap_open with gap_extend for affine ones."
        )
    if callable(options.get("gap")):
        return ()
    scores = [_gap_score(options[name], name) for name in affine or ["gap"]]
    if len(affine) == 1:
        raise InputError(
            f"{affine[0]} was given alone. Give both gap_open and gap_extend, "
            "or gap for the same score at every step."
        )
    return ((scores[0], scores[-1]),)


def _gap(value: object, name: str) -> Gap:
    if not isinstance(value, Sequence) or isinstance(value, str | bytes):
        score = _gap_score(value, name)
        return score, score
    if len(value) != 2:
        raise InputError(f"{name} must be one score or (open, extend), not {quoted(value)}.")
    return _gap_score(value[0], name), _gap_score(value[1], name)


def _gap_score(value: object, name: str) -> Fraction:
    if callable(value):
        raise InputError(f"{name} cannot be a function. Give that as gap, insertion or deletion.")
    score = exact(value, name)
    if score > 0:
        raise InputError(
            f"{name} is {show(score)}, but scores are added, so a gap must score zero or less. "
            f"Did you mean {show(-score)}?"
        )
    return score
