"""Colours and symbols. No view relies on colour alone, or on the background being dark or light."""

import sys
from typing import Any, NoReturn, TextIO

from rich.console import Console, ConsoleOptions
from rich.style import Style
from rich.text import Text

from coalign._digits import counted
from coalign._display.model.grades import BARS
from coalign._display.model.wording import MOST_DIGITS, REVERSED, how_many, score_name, size_of
from coalign._queries.printing import printable, text_width
from coalign._results.inside import pair_of
from coalign._results.result import Result
from coalign._scoring.numbers import show

PLAIN = Style()
STRONG = Style(bold=True)
FAINT = Style(dim=True)
ACCENT = Style(color="cyan", bold=True)
MISMATCH = Style(color="red")
GAP = Style(color="magenta")
ADDED = Style(color="green")
CHANGED = Style(reverse=True, bold=True)
OPTIMAL = Style(color="green", bold=True)

BAR_STYLES = dict(
    zip(BARS, map(Style.parse, ["red", "red", "yellow", "cyan", "none"]), strict=True)
)


_ASCII = str.maketrans("·×↖↑←│╰╯─⋮▁▂▃▄▅▆▇█…", "|x\\^<|\\/_:.,:;+*#@~")
_USUAL_WIDTH = 80
_OPTIONS: dict[str, Any] = {
    "markup": False,
    "highlight": False,
    "emoji": False,
    "force_jupyter": False,  # In a notebook, rich would show the text and not write it.
    "height": 25,  # Without a height, rich ignores the width where TERM is dumb.
}


def symbols(text: str, options: ConsoleOptions) -> str:
    """Our own symbols, each one column wide, in a form that the output can encode."""
    return text.translate(_ASCII) if options.ascii_only else text


def encodable(text: str, options: ConsoleOptions) -> str:
    """Users' text, escaped before it is measured so that columns still line up."""
    if text.isascii():
        return text
    return text.encode(options.encoding, "backslashreplace").decode(options.encoding)


def padded(text: str, width: int) -> str:
    """As `str.ljust`, but in cells of the screen."""
    return text + " " * (width - text_width(text))


def facts(first: str, *others: str, options: ConsoleOptions) -> str:
    """Phrases in a row, which breaks between two of them if it must."""
    lines = [first]
    for fact in others:
        if text_width(f"{lines[-1]} · {fact}") <= options.max_width:
            lines[-1] += f" · {fact}"
        else:
            lines.append(fact)
    return symbols("\n".join(lines), options)


def fold(count: int, noun: str, options: ConsoleOptions) -> Text:
    return Text(symbols(f"  ⋮ {counted(count, noun)}", options), FAINT)


def scoring(label: str, options: ConsoleOptions) -> Text:
    """The line that names the scoring. A label can hold users' letters and a file's name."""
    return Text.assemble(("scoring: ", FAINT), encodable(printable(label), options))


def headline(result: Result, options: ConsoleOptions) -> Text:
    text = Text()
    for label, name, sequence in zip(
        "ab", pair_of(result).names, (result.a, result.b), strict=True
    ):
        if pair_of(result).names != ("a", "b"):
            text.append(f"{label} ", FAINT).append(encodable(printable(name), options))
            text.append(f" ({size_of(sequence)})\n", FAINT)
    if result.strand == "-":
        text.append(f"{REVERSED}\n", ACCENT)
    text.append(scoring(pair_of(result).scores.label, options)).append("\n")
    text.append(f"{score_name(result)} ")
    text.append(show(result.exact_score), STRONG).append(symbols(" · ", options))
    return text.append(how_many(result, MOST_DIGITS), STRONG)


class _Console(Console):
    def on_broken_pipe(self) -> NoReturn:
        # rich would end the whole program, which is for the caller to decide.
        raise BrokenPipeError


def new_console(file: TextIO, width: int | None = None) -> Console:
    """For the command line, whose standard output follows COLUMNS and FORCE_COLOR in a pipe too."""
    return _screen_console(file, width) if file is sys.stdout else file_console(file, width)


def file_console(file: TextIO, width: int | None = None) -> Console:
    """Writes the same text wherever it runs, unless the file is a terminal."""
    if hasattr(file, "isatty") and file.isatty():
        return _screen_console(file, width)
    width = width or _USUAL_WIDTH
    return _Console(file=file, width=width, legacy_windows=False, _environ={}, **_OPTIONS)


def _screen_console(file: TextIO, width: int | None) -> Console:
    console = _Console(file=file, width=width, **_OPTIONS)
    if not console.width:  # COLUMNS=0, at which rich prints nothing
        console.width = _USUAL_WIDTH
    return console
