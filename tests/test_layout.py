import re
import tomllib
from importlib import metadata
from pathlib import Path

import coalign

LAYERS = """
_digits _errors _arguments _progress _limits _compression _text
_scoring _engine _results _api _words _display _io _batch _cli
"""


def test_imports_point_one_way():
    package, layers, upward = Path(coalign.__file__).parent, LAYERS.split(), set()
    for path in package.rglob("*.py"):
        own = path.relative_to(package).parts[0].removesuffix(".py")
        for imported in re.findall(r"(?:from|import) coalign\.(\w+)", path.read_text()):
            if not own.startswith("__") and layers.index(imported) > layers.index(own):
                upward.add((path.name, imported))
    assert upward == {("rendering.py", "_display")}


def test_the_version_is_written_once_and_is_the_one_that_is_installed():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert "version" not in project
    assert metadata.version("coalign") == coalign.__version__
