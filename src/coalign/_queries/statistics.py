"""What a statistic is: a user's functions, or a name that stands for weights of columns."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeGuard

from coalign._arguments import plain
from coalign._digits import counted
from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError, quoted, unknown
from coalign._queries.gaps import Gap

Value = int | Fraction


@dataclass(frozen=True, kw_only=True)
class Statistic:
    """A sum over an alignment's pairs and gaps, which leaves overhangs out.

    >>> transitions = Statistic(pair=lambda x, y, i, j: x + y in ("AG", "GA", "CT", "TC"))
    >>> frameshifts = Statistic(gap=lambda gap, letters: len(letters) % 3 != 0, name="frameshifts")

    Args:
        pair: Called with `x`, `y`, `i` and `j`, where `x` is `a[i]` and `y` is `b[j]`.
        gap: Called with a `Gap`, and the letters opposite its dashes.
        name: For errors and `summary`. By default that of a function, or else "statistic".

    Each returns a bool or any number that a score may be, and the sums are exact. They are called
    only for the pairs and the gaps that some alignment of the result has.
    """

    __module__ = "coalign"

    pair: Callable[[Any, Any, int, int], Any] | None = None
    gap: Callable[[Gap, Any], Any] | None = None
    name: str = ""

    def __post_init__(self) -> None:
        functions = [each for each in (self.pair, self.gap) if each is not None]
        if not (functions and all(map(callable, functions))):
            raise InputError(
                "A Statistic needs pair, a function of (x, y, i, j), or gap, a function of "
                f"(gap, letters), or both. It was given {quoted(self.pair)} and {quoted(self.gap)}."
            )
        if not isinstance(self.name, str | None):
            raise InputError(f"A Statistic's name must be a string, not {quoted(self.name)}.")
        own = getattr(functions[0], "__name__", "")
        object.__setattr__(
            self, "name", plain(self.name) or (own if own.isidentifier() else "statistic")
        )


class Terms(NamedTuple):
    """What each kind of column adds to a named statistic. Compiled code reads them by position."""

    match: int = 0
    mismatch: int = 0
    wildcard: int = 0
    transition: int = 0
    transversion: int = 0
    deletion: int = 0
    insertion: int = 0
    before: int = 0  # a letter of a that overhangs at the start
    only_overhangs: int = 0  # an alignment that has no other column
    gap: int = 0  # a gap that touches a point from after letter `first` of a to after `last`
    first: int = 0
    last: int = 2**62


class Named(NamedTuple):
    name: str
    top: Terms
    bottom: Terms | None = None  # the divisor of a ratio


Stat = Named | Statistic

_LENGTH = Terms(match=1, mismatch=1, wildcard=1, deletion=1, insertion=1)
_NAMED = {
    each.name: each
    for each in (
        Named("length", _LENGTH),
        Named("matches", Terms(match=1)),
        Named("mismatches", Terms(mismatch=1)),
        Named("insertions", Terms(insertion=1)),
        Named("deletions", Terms(deletion=1)),
        Named("gap_opens", Terms(gap=1)),
        Named("identity", Terms(match=1), _LENGTH._replace(only_overhangs=1)),
        Named("transitions", Terms(transition=1)),
        Named("transversions", Terms(transversion=1)),
        Named("start", Terms(before=1)),
        Named("stop", _LENGTH._replace(insertion=0, before=1)),
    )
}
NAMES = (*_NAMED, "gaps_at:K", "gaps_at:K-L")
STATS = NAMES[:7]  # those that an `Alignment` has as fields, and that `stats` always shows

_SITE = re.compile(r"gaps_at:([0-9]{1,18})(?:-([0-9]{1,18}))?")
_NO_NUCLEOTIDE = re.compile("[^ACGTURYKMBVDHSWNX?*.-]", re.IGNORECASE | re.ASCII)


def check_stat(stat: object) -> Stat:
    if isinstance(stat, str):
        return named(plain(stat))
    if isinstance(stat, Stat):
        return stat
    if is_several(stat):
        raise InputError(
            "Only distribution and where take a tuple of statistics. Give them one at a time, "
            "or to summary as separate arguments."
        )
    raise unknown(
        "statistic",
        stat,
        NAMES,
        "Give a name, or a function as Statistic(pair=...) or Statistic(gap=...).",
    )


def is_several(stat: object) -> TypeGuard[Sequence[object]]:
    return isinstance(stat, tuple | list)


def check_stats(stat: object) -> list[Stat]:
    """One statistic, or a tuple of them."""
    if is_several(stat) and not stat:
        raise InputError("The tuple of statistics is empty. Give one or more.")
    return list(map(check_stat, stat if is_several(stat) else [stat]))


@lru_cache(maxsize=256)
def named(name: str) -> Named:
    if name in _NAMED:
        return _NAMED[name]
    if not name.startswith("gaps_at"):
        raise unknown("statistic", name, NAMES)
    if not (site := _SITE.fullmatch(name)) or int(site[1]) > int(site[2] or site[1]):
        raise InputError(
            f"{quoted(name)} names no site. Write gaps_at:55 for the point after letter 55 of a, "
            "or gaps_at:50-60 for any point from after letter 50 to after letter 60."
        )
    return Named(name, Terms(gap=1, first=int(site[1]), last=int(site[2] or site[1])))


def check_sequences(stat: Named, a: Tokens, b: Tokens) -> tuple[str, str]:
    """Refuse a statistic that means nothing for these. Return their bases, if it needs them."""
    if stat.name.startswith("gaps_at") and stat.top.last > len(a):
        raise InputError(
            f"{stat.name} lies outside a, which has only {counted(len(a), 'letter')}. "
            "Count along a, the first sequence."
        )
    if stat.top.transition or stat.top.transversion:
        return _bases(stat, a), _bases(stat, b)
    return "", ""


def _bases(stat: Named, sequence: Tokens) -> str:
    odd: Hashable = None
    if not isinstance(sequence, str):
        odd = next((x for x in sequence if not isinstance(x, str) or len(x) != 1), None)
    if odd is None:
        bases = sequence if isinstance(sequence, str) else "".join(map(plain, sequence))  # type: ignore[arg-type]
        if not (found := _NO_NUCLEOTIDE.search(bases)):
            return bases
        odd = found[0]
    raise InputError(
        f"{stat.name} is for DNA and RNA, and {quoted(odd)} is no nucleotide. "
        "Use mismatches, or in Python a Statistic of your own."
    )
