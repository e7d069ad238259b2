"""Every query and writer stays within max_memory or refuses, at a usual size and at ten times."""

import json
import platform
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.jobs import JOBS, SCALES, SHAPES, applies

pytestmark = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs /proc and glibc")

# The allocator's granularity, the pages that a fork copies, and a library's fixed needs.
SLACK = 1_500_000


@pytest.fixture(scope="module")
def peaks():
    command = [sys.executable, "-m", "benchmarks.peaks"]
    return json.loads(subprocess.check_output(command, cwd=Path(__file__).parent))


def test_each_job_stays_within_its_limit_or_refuses(peaks):
    over = [
        f"{job} of {shape} x{scale} took {peak:,} bytes of {limit:,}"
        for shape, runs in peaks.items()
        for job in runs
        for scale, limit, peak, _ in runs[job]
        if peak > limit + SLACK
    ]
    assert over == []


def test_each_job_runs_at_both_sizes_and_finishes_at_the_usual_one(peaks):
    for shape in SHAPES:
        for job in (job for job in JOBS if applies(job, shape)):
            finished = {scale: finished for scale, _, _, finished in peaks[shape][job]}
            assert tuple(finished) == SCALES, (job, shape)
            assert finished[SCALES[0]], (job, shape)
