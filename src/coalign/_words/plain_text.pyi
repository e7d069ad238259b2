from collections.abc import Callable, Iterable
from typing import Any, final

from coalign._words.results import UtteranceErrors
from coalign._words.scorer import Scorer

@final
class PlainText:
    def __init__(
        self,
        scorer: Scorer,
        prepare: Callable[[str], str | None] | None,
        prepares_all: bool,
        odd: str,
        any_space_splits: bool,
    ) -> None:
        """`prepare` spells equal tokens alike, but for A to Z, or says that a text is not plain.

        It gets each text beyond ASCII, or all of them. Without it, they are only normalised.
        One with an `odd` letter is not plain.
        """

    def score(
        self,
        pairs: Iterable[Any],
        general: Callable[[Any], UtteranceErrors],
        utterances: list[UtteranceErrors],
        tallies: dict[tuple[int, ...], list[Any]],
    ) -> None:
        """Add each pair's errors to `utterances`. `general` scores those that are not plain.

        `tallies` has each breakdown of the plain ones, with how many have it.
        """

def attached(errors: UtteranceErrors, scorer: object, pair: object) -> UtteranceErrors:
    """A copy that can make its alignments."""
