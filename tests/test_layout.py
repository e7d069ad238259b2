import re
import tomllib
from importlib import metadata
from pathlib import Path

import coalign

# Imports point to the left. Names that a | joins may not import each other.
LAYERS = {
    "": """_digits _errors _arguments _progress _limits _compression _text
        _scoring _engine _queries _results _api _words _display|_io _batch _cli""",
    "_engine": "runtime encode dag fills trace ties tasks seeds solver job",
    "_display": "model terminal|html|plots",
}
CROSSINGS = {
    ("rendering.py", "_display"),  # when rich, a notebook or matplotlib asks a result to draw
    ("formats.py", "_display"),  # the format pretty
    ("scores.pxd", "dag"),  # the names of the steps
    ("scores.pyx", "dag"),
}


def upward_imports(package):
    upward = set()
    for path in (*package.rglob("*.py"), *package.rglob("*.py[ix]"), *package.rglob("*.pxd")):
        own = ["", *path.relative_to(package).with_suffix("").parts]
        pattern = r"(?:from|c?import) coalign([.\w]*)(?: c?import ([a-z_]\w*))?"
        for module, name in re.findall(pattern, path.read_text()):
            other = [*module.split("."), name]
            # They part ways at the first folder that differs.
            depth = next((k for k, (x, y) in enumerate(zip(own, other, strict=False)) if x != y), 0)
            layers = LAYERS.get(own[depth - 1], "").split()
            rank = {each: k for k, layer in enumerate(layers) for each in layer.split("|")}
            ranked = rank and not any(re.match("__|$", each[depth]) for each in (own, other))
            if ranked and rank[other[depth]] >= rank[own[depth]]:
                upward.add((path.name, other[depth]))
    return upward


def test_imports_point_one_way():
    package = Path(__file__).parents[1] / "src" / "coalign"  # A wheel has no .pyx files.
    assert upward_imports(package) == CROSSINGS


def test_a_crossing_is_found_in_every_kind_of_file(tmp_path):
    lines = {
        "_engine/job.py": ("from coalign import _cli", "_cli"),
        "_engine/ties.pyi": ("import coalign._cli.main", "_cli"),
        "_engine/dag/a.pyx": ("from coalign._engine.trace.trace cimport Trace", "trace"),
        "_queries/b.pxd": ("cimport coalign._results.near", "_results"),
        "_display/html/c.py": ("from coalign._display import terminal", "terminal"),
    }
    for name, (line, _) in lines.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(line)
    assert upward_imports(tmp_path) == {(Path(name).name, to) for name, (_, to) in lines.items()}


def test_the_version_is_written_once_and_is_the_one_that_is_installed():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert "version" not in project
    assert metadata.version("coalign") == coalign.__version__
