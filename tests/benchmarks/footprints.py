"""Jobs whose memory is measured, each in a process of its own (Linux only)."""

import math
import pickle
import signal
import subprocess
import sys
import time
import tracemalloc
from collections import deque
from contextlib import suppress
from itertools import islice
from pathlib import Path

import coalign

from samples import unrelated_pair


def measure(job, *arguments):
    """Run a job in a new process; return its result, its seconds and the process's peak bytes."""
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks.footprints"],
        input=pickle.dumps((job.__name__, arguments)),
        cwd=Path(__file__).parents[1],
        stdout=subprocess.PIPE,
        check=True,
    )
    return pickle.loads(done.stdout)


def process_bytes(field):
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) * 1024 for line in lines if line.startswith(field))


def count(a, b, scoring):
    return coalign.align(a, b, **scoring).count


def count_within(a, b, scoring, margin):
    return coalign.align_within(a, b, margin=margin, **scoring).count


def score(a, b, scoring):
    return coalign.score(a, b, **scoring)


def count_and_ask(a, b, scoring):
    """The count, the seconds that it took, and the seconds for a few questions after it."""
    start = time.perf_counter()
    result = coalign.align(a, b, **scoring)
    total, counted = result.count, time.perf_counter()
    assert result.regions()
    assert all(each in result for each in (result.pick("right"), *result.sample(10, seed=0)))
    return total, counted - start, time.perf_counter() - counted


def command_line(arguments):
    from coalign._cli.main import run  # Here, so that no other job's process holds it.

    assert run(arguments) == 0


def held_by_result(a, b):
    tracemalloc.start()
    result = coalign.align(a, b, "edit")
    return result.count and tracemalloc.get_traced_memory()[0]


def list_rows(a, b, scoring, how_many):
    deque((each.rows for each in islice(coalign.align(a, b, **scoring), how_many)), maxlen=0)


def dense(sample):
    result = coalign.align("A" * 2000, "A" * 4000)
    assert result.count == math.comb(4000, 2000)
    assert (result.sample(10, seed=0)[0] if sample else next(iter(result))).length == 4000


def unrelated(length):
    try:
        coalign.align(*unrelated_pair(length), "blastn")
    except coalign.LimitError:
        return "refused"
    return "finished"


def small_calls(calls):
    """A mix of small calls. Three in eight fail, one of them inside the compiled code."""
    scoring, result = coalign.Scoring.preset("blastp"), coalign.align("GAAT", "GGAT", "lcs")
    jobs = [
        lambda k: [each.rows for each in coalign.align("COELACANTH", "PELICAN")],
        lambda k: coalign.align("HEAGAWGHEE", "PAWHEAE", scoring).sample(2, seed=k),
        lambda k: coalign.align([k, 1, 2], [1, 2, 2], match=k + 1).minimize("identity")[0].cigar,
        lambda k: result.distinct().index(result[0]),
        lambda k: coalign.score("ACGT", "AGT", matrix=lambda x, y: k * (x == y)),
        lambda k: coalign.align("MK1", "MK", scoring),
        lambda k: coalign.align("A", "C", gap=k + 1),
        lambda k: coalign.align("A" * 20, "A" * 40, max_memory=5000),
    ]
    for k in range(calls):
        with suppress(coalign.CoalignError):
            jobs[k % len(jobs)](k)


def growth(calls):
    small_calls(5000)
    before = process_bytes("VmRSS")
    small_calls(calls)
    return process_bytes("VmRSS") - before


def longest_deafness():
    """The longest that a signal waited, over large jobs of every kind."""
    heard = [time.perf_counter()]
    signal.signal(signal.SIGALRM, lambda *_: heard.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    result = coalign.align("A" * 2000, "A" * 4000, end_gaps={"b_end": (-2, -1)})
    result.sample(2), result.minimize("gap_opens"), result.pick("right"), result.distinct()
    unrelated(100_000), unrelated(10_000_000)
    signal.setitimer(signal.ITIMER_REAL, 0)
    return max(map(float.__sub__, heard[1:], heard))


if __name__ == "__main__":
    name, arguments = pickle.load(sys.stdin.buffer)
    start = time.perf_counter()
    result = globals()[name](*arguments)
    pickle.dump((result, time.perf_counter() - start, process_bytes("VmHWM")), sys.stdout.buffer)
