"""Draws the README's pictures from the real output of the commands. Run it to redraw them."""

import io
import os
import subprocess
import sys
from pathlib import Path

from rich.console import Console
from rich.text import Text

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"
COMMANDS = {
    "regions": "regions GCATTTAGCCGATCTCTGGACGT GCATTAGCCGATCTGGACGT --scoring blastn",
    "table": "table ATTAC AATTC",
}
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
    command = COMMANDS[name]
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"}
    environment |= {"FORCE_COLOR": "1", "TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
    line = [sys.executable, "-m", "coalign", *command.split(), "--width=80"]
    output = subprocess.check_output(line, env=environment).decode()
    console = Console(file=io.StringIO(), record=True, width=80)
    console.print(Text(f"$ coalign {command}", "bold"), Text.from_ansi(output.rstrip()), sep="\n")
    return console.export_svg(title="", code_format=SVG, unique_id=name)


if __name__ == "__main__":
    for name in COMMANDS:
        (FOLDER / f"{name}.svg").write_text(draw(name))
