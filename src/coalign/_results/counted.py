"""The size of a collection whose count may outgrow `len()`."""

import sys

from coalign._digits import abbreviate
from coalign._results.rendering import Rendered


class Counted(Rendered):
    __slots__ = ()

    @property
    def count(self) -> int:
        raise NotImplementedError

    def __len__(self) -> int:
        if self.count > sys.maxsize:
            raise OverflowError(
                f"There are {abbreviate(self.count)} alignments, too many for len(). "
                "Use .count for the number, and a slice such as [:10] for some of them."
            )
        return self.count

    def __bool__(self) -> bool:
        return self.count > 0
