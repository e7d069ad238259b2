"""Takes in a caller's integers and strings, whichever library or enum they come from."""

import operator
from collections.abc import Sequence
from typing import Any, TypeVar, cast

from coalign._errors import InputError, quoted, unknown

_Value = TypeVar("_Value")


def plain(value: _Value) -> _Value:
    """A `str` for any kind of string, and anything else as it is.

    Compiled code takes only `str` itself, and `str()` of an enum's member gives its name.
    """
    return cast(_Value, str.__str__(value)) if isinstance(value, str) else value


def integer(value: Any) -> int | None:
    """An `int` for anything that can be an index, such as NumPy's integers."""
    try:
        return operator.index(value)
    except TypeError:
        return None


def whole_number(value: object, name: str, least: int) -> int:
    if (number := integer(value)) is None or number < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {quoted(value)}.")
    return number


def one_of(choices: Sequence[_Value], value: object, kind: str) -> _Value:
    """The choice that equals a caller's string."""
    for choice in choices if isinstance(value, str) else ():
        if choice == value:
            return choice
    raise unknown(kind, value, map(str, choices))
