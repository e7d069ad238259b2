"""The memory that each job takes under rising limits, until one lets it finish.

`python -m benchmarks.peaks [JOB...]`, in `tests`, takes out each check that refuses a job, one at
a time, and prints whether some job then takes more than it may.

The compiled code allocates through Python, so tracemalloc sees that too.
"""

import re
import sys
import tracemalloc
from collections import defaultdict
from contextlib import suppress
from functools import cache
from typing import NamedTuple
from unittest.mock import patch

import coalign
from coalign._errors import OutOfMemoryError
from coalign._limits import Limits

from benchmarks.jobs import JOBS, SCALES, SHAPES, applies, subject

LEAST, MOST = 10_000, 16_000_000
_TINY = 0.05

# A limit bounds an estimate for one stage, and a job also holds what earlier stages left.
_SHARE, _FIXED, _COPIES_OF_THE_SEQUENCES = 1.25, 50_000, 8
# What does not grow with the job: matplotlib's axes, a block of a file, a view's bounded text.
_ALSO_FIXED = {"plot": 1_300_000, "^read": 1_100_000, "view|print": 200_000}
# An alignment keeps no limit, and these make an object for each of its columns.
_ALSO_FOR_A_LETTER = {"alignment's fields": 70, "write pretty": 50, "rescore": 10}


class Check(NamedTuple):
    """Compiled code has no frame, so its checks go by the Python that called it."""

    module: str
    line: int
    guards: str


class Run(NamedTuple):
    limit: int
    peak: int
    allowed: int
    refusal: Check | None


def cases(name):
    return [*((s, scale) for s in SHAPES if applies(name, s) for scale in SCALES), ("twins", 1)]


def is_usual(shape, scale):
    return shape in SHAPES and scale == SCALES[0]


def runs(name, shape, scale, is_out=lambda check: False):
    """Yield a Run for each limit, without the checks that `is_out` chooses."""
    job, least = JOBS[name], _tightest(shape, scale)
    job(subject(shape, _TINY))  # Imports and caches are no part of a job.
    # A query can meet only the limits that its result has passed.
    limit = LEAST if name.startswith(("align", "score", "read", "fill")) else least
    while limit <= (MOST if is_usual(shape, scale) else MOST // 4):  # Tracing a large job is slow.
        for _ in range(2):  # A cache that the small pair left empty is filled only once.
            start = subject(shape, scale, max_memory=max(limit, least))
            start.options["max_memory"] = limit
            allowed = _allowed(name, start, limit)
            peak, refusal, needed = _trace(job, start, is_out)
            if peak <= allowed:
                break
        yield Run(limit, peak, allowed, refusal)
        if refusal is None:
            return
        limit = max(needed, 2 * limit)  # A limit that only just passes a check is the hardest.


def overruns(*arguments):
    return (run for run in runs(*arguments) if run.peak > run.allowed)


def _allowed(name, start, limit):
    def also(sizes):
        return sum(size for jobs, size in sizes.items() if re.search(jobs, name))

    own = also(_ALSO_FIXED) + also(_ALSO_FOR_A_LETTER) * (len(start.a) + len(start.b))
    copies = _COPIES_OF_THE_SEQUENCES * (sys.getsizeof(start.a) + sys.getsizeof(start.b))
    pairs = 3 if name == "align_many" else 1  # The limit holds for each pair of a chunk.
    return pairs * (int(_SHARE * limit) + copies) + _FIXED + own


@cache
def _tightest(shape, scale):
    """The least limit, to within a tenth, under which the pair can be aligned."""
    limit = LEAST
    while True:
        with suppress(coalign.LimitError):
            subject(shape, scale, max_memory=limit)
            return limit
        limit += limit // 10


def _trace(job, start, is_out):
    """Run a job; return its peak, the check that refused it, and what that check asked for."""
    require_memory, refused = Limits.require_memory, [None, 0]

    def watched(limits, needed, guards):
        if needed > limits.max_memory:
            caller = sys._getframe(1)
            check = Check(caller.f_globals["__name__"], caller.f_lineno, guards.split(" /")[0])
            if not is_out(check):
                refused[:] = check, needed
                require_memory(limits, needed, guards)

    with patch.object(Limits, "require_memory", watched):
        tracemalloc.start()
        try:
            job(start)
            return tracemalloc.get_traced_memory()[1], None, 0
        except OutOfMemoryError:  # The job ran out of room, and no check said so first.
            return sys.maxsize, None, 0
        except coalign.LimitError:
            return tracemalloc.get_traced_memory()[1], *refused
        finally:
            tracemalloc.stop()


def _take_out_each_check(names):
    refused = defaultdict(dict)
    for name in names:
        for case in cases(name):
            for run in runs(name, *case):
                if run.peak > run.allowed:
                    print("With every check in:", name, *case, run, flush=True)
                elif run.refusal:
                    refused[run.refusal][name, *case] = None
    for check, jobs in sorted(refused.items()):
        by_scale = sorted(jobs, key=lambda job: job[-1])
        caught = next((job for job in by_scale if any(overruns(*job, check.__eq__))), None)
        print(*check, f"is caught by {caught}" if caught else "is NOT caught", flush=True)


if __name__ == "__main__":
    _take_out_each_check(sys.argv[1:] or JOBS)
