"""Which letters count as equal."""

import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

from coalign._errors import InputError, quoted, warn


class Letters:
    """Maps each letter or token to a key. Letters are equal when their keys are."""

    def __init__(self, ignore_case: bool, same: Sequence[Iterable[Hashable]]) -> None:
        self.ignore_case = ignore_case
        self._leaders: dict[Hashable, Hashable] = {}
        self.spelled_groups = [group for group in same if isinstance(group, str)]
        # The first group, if any, that can do nothing for the characters of a string.
        self.token_group = next((group for group in same if _characters_in(group) < 2), None)
        self.join(same)

    def key(self, letter: Hashable) -> Hashable:
        if self.ignore_case and isinstance(letter, str):
            letter = letter.casefold()
            if not letter.isascii():  # An accent may be typed as a character of its own.
                letter = unicodedata.normalize("NFC", letter)
        return self._leaders.get(letter, letter)

    def join(self, groups: Iterable[Iterable[Hashable]]) -> None:
        """Make the letters of each group equal, by union-find."""
        parents = dict(self._leaders)

        def root(key: Hashable) -> Hashable:
            while (parent := parents.setdefault(key, key)) is not key:
                parents[key] = parents[parent]
                key = parents[parent]
            return key

        for group in groups:
            leader, *others = (root(self.key(letter)) for letter in group)
            parents.update(dict.fromkeys(others, leader))
        self._leaders = {key: root(key) for key in parents}
        self.any_joined = bool(parents)

    def groups(self) -> frozenset[frozenset[Hashable]]:
        members = defaultdict(list)
        for key, leader in self._leaders.items():
            members[leader].append(key)
        return frozenset(frozenset(keys) for keys in members.values() if len(keys) > 1)


def _characters_in(group: Iterable[Hashable]) -> int:
    return sum(isinstance(letter, str) and len(letter) == 1 for letter in group)


def warn_if_merged(same: Sequence[Iterable[Hashable]], ignore_case: bool) -> None:
    """Warn if groups that overlap make two letters equal that no group has together."""
    if len(same) < 2:
        return
    alone, joined = Letters(ignore_case, ()), Letters(ignore_case, same)
    classes: defaultdict[Hashable, dict[Hashable, Hashable]] = defaultdict(dict)
    groups_of = defaultdict(list)
    for group in same:
        keys = set(map(alone.key, group))
        for letter in group:
            classes[joined.key(letter)].setdefault(alone.key(letter), letter)
            groups_of[alone.key(letter)].append(keys)
    for spellings in classes.values():
        for key, letter in spellings.items():
            if any(len(keys) == len(spellings) for keys in groups_of[key]):
                break
            if len(partners := set().union(*groups_of[key])) < len(spellings):
                stranger = next(other for k, other in spellings.items() if k not in partners)
                warn(
                    f"Groups of same that share a letter merge, so {quoted(letter)} now equals "
                    f"{quoted(stranger)}. If you mean that, put them in one group. For a letter "
                    "that "
                    'matches several others, use wildcard="N" (--wildcard N) or compatible '
                    "(--compatible)."
                )
                return


def read_groups(same: object) -> tuple[str | tuple[Hashable, ...], ...]:
    """Check the `same` option, and return it frozen."""
    problem = InputError(
        "same must list groups of two or more letters or tokens, such as ['UT'] or "
        f"[('colour', 'color')], not {quoted(same)}."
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
