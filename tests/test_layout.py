import re
import tomllib
from importlib import metadata
from pathlib import Path

import coalign

LAYERS = """
_digits _errors _arguments _progress _limits _compression _text
_scoring _engine _queries _results _api _words _display _io _batch _cli
"""


def upward_imports(package):
    layers, upward = LAYERS.split(), set()
    for path in (*package.rglob("*.py"), *package.rglob("*.py[ix]"), *package.rglob("*.pxd")):
        own = path.relative_to(package).parts[0].removesuffix(path.suffix)
        pattern = r"(?:from|c?import) coalign(?:\.| c?import (?=_[a-z]))(\w+)"
        for imported in re.findall(pattern, path.read_text()):
            if not own.startswith("__") and layers.index(imported) > layers.index(own):
                upward.add((path.name, imported))
    return upward


def test_imports_point_one_way():
    package = Path(__file__).parents[1] / "src" / "coalign"  # A wheel has no .pyx files.
    assert upward_imports(package) == {("rendering.py", "_display")}


def test_an_upward_import_is_found_in_every_kind_of_file(tmp_path):
    lines = {
        "a.py": "from coalign import _cli",
        "b.pyi": "import coalign._cli.main",
        "c.pyx": "from coalign._cli.main cimport run",
        "d.pxd": "cimport coalign._cli.main",
    }
    (tmp_path / "_engine").mkdir()
    for name, line in lines.items():
        (tmp_path / "_engine" / name).write_text(line)
    assert upward_imports(tmp_path) == {(name, "_cli") for name in lines}


def test_the_version_is_written_once_and_is_the_one_that_is_installed():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert "version" not in project
    assert metadata.version("coalign") == coalign.__version__
