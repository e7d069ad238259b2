"""What a shell offers for a value when Tab is pressed."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


def files(_context: object, _option: object, typed: str) -> list["CompletionItem"]:
    from click.shell_completion import CompletionItem

    return [CompletionItem(typed, type="file")]


def one_of(names: Iterable[str]) -> Callable[[object, object, str], list[str]]:
    return lambda _context, _option, typed: [name for name in names if name.startswith(typed)]
