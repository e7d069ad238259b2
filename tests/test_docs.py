"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import os
import re
import shutil
import socket
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import coalign

import pictures

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.fixture
def shell(tmp_path, monkeypatch):
    """Runs a script among the example files, and returns all that it prints."""
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {
        k: v for k, v in os.environ.items() if k not in ("FORCE_COLOR", "TTY_COMPATIBLE")
    }
    environment |= {"PATH": path, "COLUMNS": "80", "PYTHONIOENCODING": "utf-8"}

    def run(script):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "env": environment}
        return subprocess.run(["bash", "-c", script], timeout=120, **options).stdout.decode()

    return run


def trimmed(text):
    return "".join(f"{line.rstrip()}\n" for line in text.rstrip().splitlines())


@each_page
def test_examples(page, shell):
    assert set(re.findall("^```(.+)", page.read_text(), re.MULTILINE)) <= {
        "pycon",
        "console",
        "sh",
        "text",
    }
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            printed = trimmed(shell(command))
            matches = doctest.OutputChecker().check_output(
                trimmed(shown), printed, doctest.ELLIPSIS
            )
            assert matches, f"{command}\n{printed}"
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


def test_the_jobs_of_the_readme(shell):
    commands = re.findall(r"^\| \[.*\| `(coalign [^`]*)`", PAGES[0].read_text(), re.MULTILINE)
    assert len(commands) == 5
    for command in commands:
        assert shell(f"{command} > /dev/null 2>&1; echo $?") == "0\n", command


def test_the_cluster_commands(shell):
    """The other `sh` blocks install or measure coalign. `.ci/run` runs those that install."""
    (script,) = blocks(ROOT / "docs" / "batches.md", "sh")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        script = script.replace("8786", str(unused.getsockname()[1]))
    script = script.replace("scheduler --host", "scheduler --dashboard-address 127.0.0.1:0 --host")
    script = script.replace(" &\n", " > /dev/null 2>&1 &\n")
    printed = shell(f"trap 'kill $(jobs -p); wait' EXIT\n{script.rstrip()} 2> notes")
    assert printed == shell("coalign batch globins.fa")


def test_docstrings():
    outcome = doctest.testmod(sys.modules[coalign.align.__module__])
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@each_page
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        headings = re.findall("^#+ (.*)", (page.parent / (target or page.name)).read_text(), re.M)
        assert anchor in ["", *(heading.lower().replace(" ", "-") for heading in headings)]


@pytest.mark.parametrize("name", pictures.NAMES)
def test_the_pictures_show_what_the_commands_print(name):
    def words(svg):
        texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
        return "".join("".join(text.text for text in texts).split())

    assert (
        words((pictures.FOLDER / f"{name}.svg").read_text("utf-8"))
        == words(pictures.draw(name))
        != ""
    )


def test_the_picture_of_a_notebook_is_the_view_itself():
    drawn = pictures.draw_notebook()
    assert (pictures.FOLDER / "notebook.svg").read_text("utf-8") == drawn
    assert "region 2" in "".join(ElementTree.fromstring(drawn).itertext())


def test_the_api_page_has_every_public_name():
    page = (ROOT / "docs" / "api.md").read_text() + (ROOT / "docs" / "scoring.md").read_text()
    classes = [
        coalign.Alignments,
        coalign.Alignment,
        coalign.Region,
        coalign.Table,
        coalign.Scoring,
    ]
    members = {name for kind in classes for name in dir(kind) if not name.startswith("_")}
    assert [n for n in [*coalign.__all__, *members] if not re.search(rf"`[^`]*\b{n}\b", page)] == []
