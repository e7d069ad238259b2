"""Which letters count as equal."""

import unicodedata
from collections.abc import Hashable, Iterable, Mapping

from coalign._errors import InputError


class Letters:
    """Maps each letter or token to a key. Letters are equal when their keys are."""

    def __init__(self, ignore_case: bool, same: Iterable[Iterable[Hashable]]) -> None:
        self.ignore_case = ignore_case
        self._leaders: dict[Hashable, Hashable] = {}
        self.spelled_groups: list[str] = []  # those given as strings of letters
        for group in same:
            if isinstance(group, str):
                self.spelled_groups.append(group)
            self.join(group)

    def key(self, letter: Hashable) -> Hashable:
        if self.ignore_case and isinstance(letter, str):
            letter = letter.casefold()
            if not letter.isascii():  # An accent may be typed as a character of its own.
                letter = unicodedata.normalize("NFC", letter)
        return self._leaders.get(letter, letter)

    def join(self, group: Iterable[Hashable]) -> None:
        keys = [self.key(letter) for letter in group]
        members = [*keys, *(key for key, leader in self._leaders.items() if leader in keys)]
        self._leaders.update(dict.fromkeys(members, keys[0]))

    def groups(self) -> frozenset[frozenset[Hashable]]:
        leaders = self._leaders
        return frozenset(frozenset(k for k in leaders if leaders[k] == v) for v in leaders.values())


def read_groups(same: object) -> tuple[str | tuple[Hashable, ...], ...]:
    """Check the `same` option, and return it frozen."""
    problem = InputError(
        "same must list groups of two or more letters or tokens, such as ['UT'] or "
        f"[('colour', 'color')], not {same!r}."
    )
    if not isinstance(same, Iterable) or isinstance(same, Mapping):
        raise problem
    try:
        groups = tuple(
            group if isinstance(group, str) else tuple(group)
            for group in ([same] if isinstance(same, str) else same)
        )
        hash(groups)
    except TypeError:
        raise problem from None
    if any(len(group) < 2 for group in groups):
        raise problem
    return groups
