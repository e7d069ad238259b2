"""Prints, as JSON, the memory that each job takes under the tightest limit that lets it finish.

The arguments name the jobs, and the default is all of them.

The compiled code allocates where tracemalloc cannot see, so each job runs in a forked process and
is measured by its resident size (Linux with glibc only).
"""

import ctypes
import gc
import json
import sys
from contextlib import suppress
from multiprocessing import get_context
from pathlib import Path

import coalign

from benchmarks.footprints import process_bytes
from benchmarks.jobs import JOBS, SCALES, SHAPES, applies, subject

LIMITS = (1_000_000, 2_000_000, 4_000_000, 8_000_000, 16_000_000)
_TINY = 0.05


def _peak(job, start):
    """Run a job; return how far the process grew, and whether the job finished."""
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)  # Or the job would reuse freed memory unseen.
    Path("/proc/self/clear_refs").write_text("5")  # Resets the high-water mark.
    before, finished = process_bytes("VmRSS") - process_bytes("RssFile"), False
    with suppress(coalign.LimitError):
        job(start)
        finished = True
    return process_bytes("VmHWM") - process_bytes("RssFile") - before, finished


def _in_a_fork(function, *arguments):
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=lambda: sender.send(function(*arguments)))
    process.start()
    sender.close()
    try:
        return receiver.recv()
    finally:
        process.join()


def measure(shape, names):
    """`{job: [(scale, limit, peak, finished), ...]}`, with a row for each limit that was tried."""
    jobs = {name: JOBS[name] for name in names if applies(name, shape)}
    for job in jobs.values():  # Imports and caches are no part of a job.
        job(subject(shape, _TINY))
    gc.freeze()
    runs = {name: [] for name in jobs}
    for scale in SCALES:
        waiting = dict(jobs)
        for limit in LIMITS:
            try:
                start = subject(shape, scale, max_memory=limit)
            except coalign.LimitError:
                continue
            for name, job in list(waiting.items()):
                peak, finished = _in_a_fork(_peak, job, start)
                runs[name].append((scale, limit, peak, finished))
                if finished:
                    del waiting[name]
    return runs


if __name__ == "__main__":
    print(json.dumps({shape: measure(shape, sys.argv[1:] or JOBS) for shape in SHAPES}))
