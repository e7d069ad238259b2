"""The views as headless Chromium lays them out: in an executed notebook, and as a page.

A script added by the test measures the page, and Chromium prints what it found.
"""

import json
import os
import re
import shutil
import subprocess
from html import unescape

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbconvert import HTMLExporter

from coalign._cli.main import run

from samples import related_pair

BROWSER = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(BROWSER is None, reason="needs Chromium")

GENE = related_pair(400, 0.2)
CELLS = [
    f"import coalign; result = coalign.align(*{GENE}, 'blastn'); result",
    "result.regions()",
    "coalign.align_within('MWIIILLKWWM', 'MWVIILRWWM', 'blastp', margin=12)",
    "coalign.align('il il 日本語 किताब 👨‍👩‍👧 שלום עולם W'.split(), 'il 日本 🇮🇳 עולם W'.split())",
    "coalign.align('日本語語のe\\u0301😀😀iW', '日本語のe😀iM')",
    "coalign.fill('GA', 'GATTACA' * 12)",
]
MEASURE = """<script>
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const middle = box => (box.left + box.right) / 2;

// For each row of a line, where each of its columns lies.
function columns(line) {
  if (line.tagName != "PRE") {
    const rows = all("tr", line).filter(row => !row.querySelector("[colspan]"));
    return rows.map(row => all("td", row).map(cell => middle(cell.getBoundingClientRect())));
  }
  const rows = [[]], range = new Range(), walk = document.createTreeWalker(line, 4);
  for (let node; (node = walk.nextNode()); )
    for (let k = 0; k < node.length; k++) {
      range.setStart(node, k);
      range.setEnd(node, k + 1);
      const bar = node.parentNode.closest("samp");
      if (node.data[k] == "\\n") rows.push([]);
      else rows.at(-1).push(middle((bar || range).getBoundingClientRect()));
    }
  return rows;
}

// A colour as it looks on the backgrounds behind an element.
function seen(element, colours) {
  const pen = new OffscreenCanvas(1, 1).getContext("2d");
  for (let each = element; each; each = each.parentElement)
    colours.unshift(getComputedStyle(each).backgroundColor);
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = "Canvas";
  for (pen.fillStyle of [getComputedStyle(probe).color, ...colours]) pen.fillRect(0, 0, 1, 1);
  return [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

const regions = all(".coalign details").map(region => {
  const isVisible = () => region.querySelector(".ca-line").checkVisibility();
  const before = isVisible();
  region.querySelector("summary").click();
  return [before, isVisible()];
});
const found = {
  regions,
  lines: all(".coalign pre.ca-line, .coalign .ca-tokens").map(columns),
  colours: all(".coalign :is(p, summary, span, td)").map(
    each => [seen(each, [getComputedStyle(each).color]), seen(each, [])]),
  tables: all(".ca-cells").map(each => ((each.scrollLeft = 100), each.scrollLeft)),
  spill: document.documentElement.scrollWidth - innerWidth,
};
document.body.innerHTML = "<pre id=found></pre>";
document.getElementById("found").textContent = JSON.stringify(found);
</script>"""


def measure(html, folder, *options):
    page = folder / "measured.html"
    page.write_text(html.replace("</body>", f"{MEASURE}</body>"), "utf-8")
    # Containers lack what the sandbox needs, and the page is our own.
    command = [BROWSER, "--headless", "--no-sandbox", "--disable-background-networking", *options]
    command += [f"--user-data-dir={folder}", "--window-size=1100,800", "--dump-dom", page.as_uri()]
    printed = subprocess.run(command, capture_output=True, timeout=120, check=True).stdout.decode()
    return json.loads(unescape(re.search('<pre id="found">(.*?)</pre>', printed)[1]))


def luminance(colour):
    linear = (((value / 255 + 0.055) / 1.055) ** 2.4 for value in colour)
    return sum(weight * x for weight, x in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def check(found, theme):
    assert len(found["lines"]) > 10
    for top, *others in found["lines"]:
        for row in others:
            shared = min(len(top), len(row))
            assert row[:shared] == pytest.approx(top[:shared], abs=1)
    assert found["regions"]
    assert all(states == [False, True] for states in found["regions"])
    for ink, paper in (map(luminance, colours) for colours in found["colours"]):
        assert (ink > paper) == (theme == "dark")
        assert (max(ink, paper) + 0.05) / (min(ink, paper) + 0.05) >= 4.5
    assert found["spill"] <= 0


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    executed = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    # With no folder of kernels to search, the kernel is this Python.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    environment = os.environ | {"IPYTHONDIR": str(tmp_path_factory.mktemp("ipython"))}
    return NotebookClient(executed, km=manager).execute(env=environment, cleanup_kc=True)


def exported(notebook, theme):
    """nbconvert's own scripts come from the network, so they are left out."""
    html, _ = HTMLExporter(theme=theme).from_notebook_node(notebook)
    return re.sub("<script.*?</script>", "", html, flags=re.DOTALL)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_notebook(notebook, theme, tmp_path):
    found = measure(exported(notebook, theme), tmp_path)
    check(found, theme)
    assert found["tables"] == [100]


def test_a_notebook_without_our_style_sheet(notebook, tmp_path):
    html, dropped = re.subn(
        r"<style>\s*\.coalign.*?</style>", "", exported(notebook, "dark"), flags=re.DOTALL
    )
    assert dropped == len(CELLS)
    found = measure(html, tmp_path)
    check(found, "dark")
    assert found["tables"] == [100]


@pytest.mark.parametrize(("theme", "setting"), [("light", 1), ("dark", 0)])
def test_the_page(theme, setting, tmp_path):
    page = tmp_path / "ties.html"
    assert run(["regions", *GENE, "--scoring", "blastn", "-o", str(page)]) == 0
    option = f"--blink-settings=preferredColorScheme={setting}"
    check(measure(page.read_text("utf-8"), tmp_path, option), theme)
