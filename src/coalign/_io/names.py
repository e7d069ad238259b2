"""Ids as the names that SAM, VCF and BED allow."""

import re
from collections import OrderedDict, deque
from typing import Any

from coalign._errors import quoted, warn

_REMEMBERED_READS = 50_000  # so that memory stays flat over any number of them
_LONGEST_READ_NAME = 254
_RNA = re.compile("[ACGTUMRSVWYHKDBN]+", re.IGNORECASE)
_NOT_IN_A_READ_NAME = re.compile(r"[^!-?A-~]")
_PLAIN_NAME = rf"\w[!-?A-~]{{0,{_LONGEST_READ_NAME - 1}}}+"
_PLAIN_NAMES = re.compile(rf"{_PLAIN_NAME}(?:\n{_PLAIN_NAME})*+", re.ASCII)
_NOT_IN_A_REFERENCE_NAME = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=]")


def reference_name(id: str, format: str) -> str:
    name = _NOT_IN_A_REFERENCE_NAME.sub("_", id)
    if format != "SAM":  # There the name starts a line, which # would turn into a comment.
        name = re.sub("^#", "_", name)
    if name != id:
        warn(
            f"{format} cannot hold the name {quoted(id)}, so the reference is {quoted(name)} "
            "there. Give it that name in its own file too, or other tools will not find it."
        )
    return name


def warn_if_rna(reference: object, format: str) -> None:
    if isinstance(reference, str) and _RNA.fullmatch(reference) and "U" in reference.upper():
        warn(f"{format} has T for U, so give samtools and bcftools the reference with T too.")


def read_name(id: str) -> str:
    if id == "*" or id.startswith(("=", '"')):
        id = f"_{id[1:]}"
    return _NOT_IN_A_READ_NAME.sub("_", id)[:_LONGEST_READ_NAME]


def forget_oldest(reads: OrderedDict[str, Any]) -> None:
    if len(reads) > _REMEMBERED_READS:
        reads.popitem(last=False)


class ReadNames:
    """Gives each read a name that no recent one has, since SAM takes equal names for one read."""

    def __init__(self) -> None:
        self._names: set[str] = set()
        self._changed: set[str] = set()  # those of them that are not their read's id
        self._order: deque[str] = deque()
        self._reads = 0

    def __contains__(self, id: str) -> bool:
        return id in self._names and id not in self._changed

    def take_all(self, ids: list[str]) -> bool:
        """If each of these can be its own name, as is usual, take them at once."""
        are_new = len(named := set(ids)) == len(ids) and self._names.isdisjoint(named)
        if not (are_new and _PLAIN_NAMES.fullmatch("\n".join(ids))):
            return False
        self._remember(ids)
        return True

    def new(self, id: str) -> str:
        name, number = read_name(id), self._reads
        while name in self._names:
            number += 1
            name = f"{read_name(id)[: _LONGEST_READ_NAME - 20]}_{number}"
        if name != id:
            self._changed.add(name)
        self._remember([name])
        return name

    def _remember(self, names: list[str]) -> None:
        self._names.update(names)
        self._order += names
        self._reads += len(names)
        oldest = [self._order.popleft() for _ in range(len(self._order) - _REMEMBERED_READS)]
        self._names.difference_update(oldest)
        if self._changed:
            self._changed.difference_update(oldest)
