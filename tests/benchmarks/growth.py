"""How the time of every query and writer grows when its pair is ten times the size."""

import time

from benchmarks.jobs import JOBS, SCALES, SHAPES, applies, subject
from benchmarks.timing import duration, ratio, row, table

_SECONDS_EACH = 0.3


def growth(*_):
    table("Job", *(f"{shape}: usual, ten times, growth" for shape in SHAPES))
    for name, job in JOBS.items():
        row(name, *(_cell(job, shape) if applies(name, shape) else "-" for shape in SHAPES))


def _cell(job, shape):
    job(subject(shape, SCALES[0]))  # Imports are no part of a job.
    usual, large = (_best_time(job, shape, scale) for scale in SCALES)
    return f"{duration(usual)}, {duration(large)}, {ratio(large, usual)}"


def _best_time(job, shape, scale):
    times, deadline = [], time.perf_counter() + _SECONDS_EACH
    while not times or time.perf_counter() < deadline:
        fresh = subject(shape, scale)  # A result remembers its counts.
        start = time.perf_counter()
        job(fresh)
        times.append(time.perf_counter() - start)
    return min(times)
