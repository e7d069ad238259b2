"""A few words that name a scoring, for the header of a view."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from coalign._arguments import plain
from coalign._scoring.matrices import Matrix
from coalign._scoring.numbers import exact, show

_USUAL = {"mode": "global", "ignore_case": True, "same": (), "compatible": ()}
_SCORES = {"match", "mismatch", "gap", "gap_open", "gap_extend", "insertion", "deletion"}
_SCORES |= {"long_gap", "end_gaps"}
_LONGEST_VALUE = 40


def label_of(options: Mapping[str, Any], presets: Mapping[str, Mapping[str, Any]]) -> str:
    """A preset's name if all its scores hold, and then each other field that is not the usual."""
    shown = {n: _text(n, v) for n, v in options.items() if n not in _USUAL or v != _USUAL[n]}
    for name, preset in presets.items():
        if all(shown.get(field) == _text(field, value) for field, value in preset.items()):
            others = (text for field, text in shown.items() if field not in preset)
            return ", ".join([name, *others])
    return ", ".join(shown.values())


def _text(name: str, value: Any) -> str:
    if type(value) is int and abs(value) < 10**9:  # The usual case, which a loop may repeat.
        return f"{name.replace('_', ' ')} {value}"
    if name == "ignore_case":
        return "case matters"
    if name == "matrix" and isinstance(value, Matrix):
        return PurePath(value.name).name.removeprefix("the ")
    text = "function" if callable(value) else _value(value, name in _SCORES)
    if len(text) > _LONGEST_VALUE:
        text = f"{text[:_LONGEST_VALUE]}..."
    return text if name == "matrix" and not callable(value) else f"{name.replace('_', ' ')} {text}"


def _value(value: Any, is_score: bool) -> str:
    if isinstance(value, Mapping):
        return " ".join(f"{key}={_value(item, is_score)}" for key, item in value.items())
    if isinstance(value, tuple | list):
        items = (_value(item, is_score) for item in value)
        return f"({', '.join(items)})" if is_score else " ".join(items)
    return show(exact(value, "a score")) if is_score else str(plain(value))
