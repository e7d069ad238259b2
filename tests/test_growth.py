"""Every query and writer stays within max_memory or refuses, at a usual size and at ten times."""

import pytest

from benchmarks.jobs import JOBS
from benchmarks.peaks import cases, is_usual, overruns, runs


@pytest.mark.parametrize("job", JOBS)
def test_a_job_stays_within_its_limit_or_refuses(job):
    for shape, scale in cases(job):
        tried = list(runs(job, shape, scale))
        assert [run for run in tried if run.peak > run.allowed] == [], (shape, scale)
        if is_usual(shape, scale):
            assert tried[-1].refusal is None, f"no limit let it finish on the usual {shape}"


@pytest.mark.parametrize(
    ("guards", "job", "shape", "scale"),
    [
        ("The fill", "align", "words", 1),
        ("The graph of ties", "align", "repeat", 10),
        ("The table", "fill, by state", "gene", 1),
        ("The table of gap scores", "align, with a gap function", "gene", 1),
        ("The support", "support", "repeat", 1),
        ("The networkx graph", "graph", "gene", 1),
        ("Indexing the ties only this far", "sample many", "repeat", 10),
        ("Splitting", "read words", "gene", 10),
        ("A list of 1,000 samples", "sample many", "gene", 1),
    ],
)
def test_taking_out_a_check_is_caught(guards, job, shape, scale):
    assert any(overruns(job, shape, scale, lambda check: check.guards == guards))
