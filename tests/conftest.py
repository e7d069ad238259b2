import io
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from coalign._cli.main import run

# Seeded and quick by default. HYPOTHESIS_PROFILE=deep searches further, from a new seed each time.
usual = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=200, **usual)
settings.register_profile("brief", derandomize=True, max_examples=50, **usual)
settings.register_profile("deep", derandomize=False, max_examples=4000, **usual)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


QUICK = (
    "queries/test_against_brute_force.py::test_the_list",
    "queries/test_against_brute_force.py::test_graph_regions",
    "queries/test_near_optimal.py::test_every_answer",
    "results/test_known_answers",
    "results/test_objects",
    "queries/test_tie_breaks",
    "scoring/test_scoring",
    "engine/fills/test_wavefronts.py::test_each_fill",
    "engine/fills/test_wavefronts.py::test_every_scoring",
    "cli/test_commands",
    "cli/test_digests.py::test_blocks",
    "words/test_word_errors.py::test_an_utterance",
    "queries/test_against_brute_force.py::test_local",
    "batch/test_align_many",
    "test_layout",
)


def pytest_ignore_collect(collection_path, config):
    """The quick tests should not wait for the others' imports, nor need them."""
    if config.option.markexpr == "quick" and collection_path.suffix == ".py":
        own = collection_path.relative_to(Path(__file__).parent).with_suffix("").as_posix()
        return not any(each.startswith(own) for each in QUICK) or None
    return None


def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.removeprefix("tests/").startswith(QUICK):
            item.add_marker("quick")


class Finished(NamedTuple):
    status: int
    out: str
    err: str

    def fails(self, *words, status=1):
        """Check for one clear line that has these words."""
        assert (self.status, self.out) == (status, "")
        assert status == 2 or len(self.err.splitlines()) == 1
        assert "Unexpected" not in self.err
        for word in words:
            assert word in self.err


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder, on an 80-column pipe."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    for name in ("FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)

    def run_command(*arguments, stdin=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = run([str(argument) for argument in arguments])
        return Finished(status, *capsys.readouterr())

    return run_command
