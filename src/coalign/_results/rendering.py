"""Lets rich, notebooks and matplotlib draw a result.

This is the one place where results reach the display package, and it does so only when asked.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from rich.console import RenderableType


class InNotebook:
    __slots__ = ()

    def _repr_html_(self) -> str | None:
        from coalign._display.html.notebook import html_of

        return html_of(self)


class Rendered(InNotebook):
    __slots__ = ()

    def __rich__(self) -> "RenderableType":
        from coalign._display.terminal.views import view_of

        return view_of(self)


def draw(result: object, axes: "Axes | None", region: object = None) -> "Axes":
    from coalign._display.plots.canvas import canvas_of
    from coalign._display.plots.figures import figure_of

    return figure_of(result, canvas_of(axes), region)
