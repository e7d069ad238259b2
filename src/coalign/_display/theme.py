"""Colours and symbols. No view relies on colour alone, or on the background being dark or light."""

from typing import NoReturn, TextIO

from rich.console import Console, ConsoleOptions
from rich.style import Style
from rich.text import Text

from coalign._digits import counted
from coalign._results.alignments import Alignments
from coalign._results.columns import printable
from coalign._scoring.numbers import show

PLAIN = Style()
STRONG = Style(bold=True)
FAINT = Style(dim=True)
ACCENT = Style(color="cyan", bold=True)
MISMATCH = Style(color="red")
GAP = Style(color="magenta")
CHANGED = Style(reverse=True, bold=True)
OPTIMAL = Style(color="green", bold=True)

_ASCII = str.maketrans("·×↖↑←│╰╯─⋮▁▂▃▄▅▆▇█…", "|x\\^<|\\/_:.,:;+*#@~")
_MOST_DIGITS = 40


def symbols(text: str, options: ConsoleOptions) -> str:
    """Our own symbols, each one column wide, in a form that the output can encode."""
    return text.translate(_ASCII) if options.ascii_only else text


def encodable(text: str, options: ConsoleOptions) -> str:
    """Users' text, escaped before it is measured so that columns still line up."""
    if text.isascii():
        return text
    return text.encode(options.encoding, "backslashreplace").decode(options.encoding)


def headline(result: Alignments, options: ConsoleOptions) -> Text:
    text = Text()
    for label, name, sequence in zip("ab", result._pair.names, (result.a, result.b), strict=True):
        if result._pair.names != ("a", "b"):
            size = counted(len(sequence), "letter" if isinstance(sequence, str) else "token")
            text.append(f"{label} ", FAINT).append(encodable(printable(name), options))
            text.append(f" ({size})\n", FAINT)
    text.append("score ").append(show(result.exact_score), STRONG).append(symbols(" · ", options))
    return text.append(counted(result.count, "optimal alignment", _MOST_DIGITS), STRONG)


class _Console(Console):
    def on_broken_pipe(self) -> NoReturn:
        # rich would end the whole program, which is for the caller to decide.
        raise BrokenPipeError


def new_console(file: TextIO, width: int | None = None) -> Console:
    return _Console(file=file, width=width, markup=False, highlight=False, emoji=False)
