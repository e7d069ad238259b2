"""Spells out `**scores` for `help`, and for completion in a shell or a notebook."""

from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any, TypeVar

from coalign._scoring.scoring import FIELDS, Scoring

_Function = TypeVar("_Function", bound=Callable[..., Any])


def naming_scores(function: _Function) -> _Function:
    """The call itself stays as it is, since fifteen more arguments would slow a short pair."""
    own = signature(function)
    *others, _ = own.parameters.values()
    scores = [Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in FIELDS]
    vars(function)["__signature__"] = own.replace(parameters=[*others, *scores])
    return function


naming_scores(Scoring.__init__)
naming_scores(Scoring.replace)
