"""What the plots share: finding the axes, and labelling them with the sequences."""

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from coalign._errors import InputError
from coalign._results.alignments import Alignments
from coalign._results.columns import printable, token_text
from coalign._results.near import NearOptimal


def new_axes(wide: bool) -> Axes:
    """On a figure that needs no display."""
    return Figure(figsize=(11, 4.2) if wide else (8.5, 8), layout="constrained").add_subplot()


def given_or_new(axes: Axes | None) -> Axes:
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.subplots(layout="constrained")[1]
    elif not isinstance(axes, Axes):
        raise InputError(
            f"ax must be a matplotlib Axes, not {type(axes).__name__}. "
            "To write a file, use plot().figure.savefig(path)."
        )
    return axes


def label_axis(
    axis: Axis, result: Alignments | NearOptimal, row: int, start: int, stop: int, letters: bool
) -> None:
    """Letters stand between the grid lines, since each belongs to a step and not to a cell."""
    positions = f", {start + 1}-{stop}" if stop > start else ""
    axis.set_label_text(axis_name(result, row) + positions, parse_math=False)
    if not letters:
        axis.set_major_locator(MaxNLocator(integer=True))
        return
    labels = [token_text(token) for token in (result.a, result.b)[row][start:stop]]
    axis.set_ticks(
        [k + 0.5 for k in range(start, stop)],
        [label if len(label) <= 20 else f"{label[:19]}…" for label in labels],
        parse_math=False,
        fontsize=11 if stop - start <= 30 else 7,
        rotation=90 if row and any(len(label) > 2 for label in labels) else 0,
    )
    axis.set_ticks(range(start, stop + 1), minor=True)
    axis.set_tick_params(which="both", length=0)
    axis.grid(which="minor", color="0.5", alpha=0.25, linewidth=0.5)
    axis.axes.set_axisbelow(True)


def axis_name(result: Alignments | NearOptimal, row: int) -> str:
    label, name = "ab"[row], printable(result._pair.names[row])
    details = [name] * (name != label) + ["reverse complement"] * (row and result.strand == "-")
    return f"{label} ({', '.join(details)})" if details else label
