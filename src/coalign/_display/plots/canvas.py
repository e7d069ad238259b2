"""Where a plot is drawn, and how it is saved."""

import warnings
from collections.abc import Callable
from typing import Any, BinaryIO, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from coalign._errors import InputError, warn

Canvas = Callable[[float, float], Axes]  # gives the axes, for a plot that wants so many inches

# An SVG keeps its text as text. Like the other formats, it has the same bytes on every run.
_SAVING: dict[Any, Any] = {"svg.fonttype": "none", "svg.hashsalt": "coalign"}
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def off_screen(width: float, height: float) -> Axes:
    return Figure(figsize=(width, height), layout="constrained").add_subplot()


def canvas_of(axes: Axes | None) -> Canvas:
    """The caller's axes, or else a new figure of pyplot's."""
    if axes is None:
        return _on_screen
    if not isinstance(axes, Axes):
        raise InputError(
            f"ax must be a matplotlib Axes, not {type(axes).__name__}. "
            "To write a file, use plot().figure.savefig(path)."
        )
    return lambda width, height: axes


def _on_screen(width: float, height: float) -> Axes:
    from matplotlib import pyplot

    return pyplot.figure(figsize=(width, height), layout="constrained").add_subplot()


def save(axes: Axes, file: BinaryIO, format: str) -> None:
    with matplotlib.rc_context(_SAVING), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        cast(Figure, axes.figure).savefig(
            file, format=format, dpi=150, bbox_inches="tight", metadata=_NO_DATE.get(format)
        )
    # matplotlib warns of each letter that its font lacks, and gives no remedy.
    for message in dict.fromkeys(str(each.message) for each in caught):
        if not message.startswith(("Glyph ", "Matplotlib currently does not support")):
            warn(message)
    if format != "svg" and any(str(each.message).startswith("Glyph ") for each in caught):
        warn(
            "The font lacks some of these letters, and draws boxes for them. "
            "Write an SVG, which uses the fonts of whoever opens it."
        )
