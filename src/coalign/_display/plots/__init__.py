"""Pictures, which need matplotlib."""

from coalign._errors import CoalignError

try:
    import matplotlib  # noqa: F401
except ImportError:
    raise CoalignError(
        "Plots need matplotlib. Install the plot extra (pip install '.[plot]' in coalign's "
        "folder), or run: pip install matplotlib"
    ) from None
