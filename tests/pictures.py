"""Draws the docs' pictures from the real output of the commands. Run it to redraw them."""

import io
import os
import re
import subprocess
import sys
from pathlib import Path

from rich.console import Console
from rich.text import Text

import coalign

DOCS = Path(__file__).parents[1] / "docs"
FOLDER = DOCS / "pictures"
COMMANDS = {
    "regions": "regions GCATTTAGCCGATCTCTGGACGT GCATTAGCCGATCTGGACGT --scoring blastn",
    "table": "table ATTAC AATTC",
}
# Each command on the page of figures writes the picture that is shown below it.
FIGURES = {
    name: command
    for command, name in re.findall(
        r"^\$ coalign (.*) -o (.*)\.svg$", (DOCS / "figures.md").read_text("utf-8"), re.MULTILINE
    )
}
NAMES = [*COMMANDS, *FIGURES]
# rich's own template loads a font from the web.
SVG = """<svg viewBox="0 0 {width} {height}" width="640" xml:space="preserve"
 xmlns="http://www.w3.org/2000/svg">
<style>
.{unique_id}-matrix {{ font: {char_height}px/{line_height}px "DejaVu Sans Mono", Menlo, monospace }}
{styles}
</style>
<defs>{lines}</defs>
{chrome}
<g transform="translate({terminal_x}, {terminal_y})">{backgrounds}
<g class="{unique_id}-matrix">{matrix}</g>
</g>
</svg>
"""


def draw(name):
    return draw_figure(name) if name in FIGURES else draw_terminal(name)


def draw_figure(name):
    line = [sys.executable, "-m", "coalign", *FIGURES[name].split(), "--format=svg", "-o", "-"]
    svg = subprocess.check_output(line, cwd=DOCS / "examples").decode()
    # Hundredths of a point are finer than any screen, and the indents are a tenth of the file.
    svg = re.sub(r"(\.\d\d)\d+(?=[ \")])", r"\1", svg)
    return re.sub(r" *\n *", "\n", svg)


def draw_terminal(name):
    command = COMMANDS[name]
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"}
    environment |= {"FORCE_COLOR": "1", "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    line = [sys.executable, "-m", "coalign", *command.split(), "--width=80"]
    output = subprocess.check_output(line, env=environment).decode()
    console = Console(file=io.StringIO(), record=True, width=80)
    console.print(Text(f"$ coalign {command}", "bold"), Text.from_ansi(output.rstrip()), sep="\n")
    return console.export_svg(title="", code_format=SVG, unique_id=name)


def draw_notebook():
    """The view itself, with its second region open, inside an image."""
    result = coalign.align(*COMMANDS["regions"].split()[1:3], "blastn")
    closed, _, rest = result._repr_html_().rpartition("<details>")
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="300">\n'
        '<rect width="640" height="300" rx="6" fill="white"/>\n'
        '<foreignObject x="12" y="8" width="616" height="284">\n'
        f'<div xmlns="http://www.w3.org/1999/xhtml">{closed}<details open="">{rest}</div>\n'
        "</foreignObject>\n</svg>\n"
    )


if __name__ == "__main__":
    for name in NAMES:
        (FOLDER / f"{name}.svg").write_text(draw(name), "utf-8")
    (FOLDER / "notebook.svg").write_text(draw_notebook(), "utf-8")
