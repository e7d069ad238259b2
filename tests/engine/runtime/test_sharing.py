"""Threads, and long-running processes."""

import gc
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import coalign

from samples import related_pair, unrelated_pair


def answers(result):
    middle = result[result.count // 2]
    return (
        result.index(middle),
        middle,
        result.sample(5, seed=1),
        list(result[:20]),
        result.bounds("identity"),
        result.minimize("gap_opens").count,
        [region.count for region in result.regions()],
    )


def test_threads_share_a_result_and_a_scoring():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        for seed in range(10):
            pair = related_pair(1500, 0.2, seed)
            options = {"matrix": "EDNAFULL", "gap_open": -6, "gap_extend": -2}
            expected = answers(coalign.align(*pair, **options))
            scoring, shared = coalign.Scoring(**options), coalign.align(*pair, **options)
            start = threading.Barrier(6)

            def work(_, pair=pair, scoring=scoring, shared=shared, start=start):
                start.wait()
                return answers(shared), answers(coalign.align(*pair, scoring))

            with ThreadPoolExecutor(6) as pool:
                assert list(pool.map(work, range(6))) == [(expected, expected)] * 6
    finally:
        sys.setswitchinterval(interval)


def test_the_fill_releases_the_gil():
    """With switching off, another thread gets a turn only when this one lets go."""
    ticks, seen, finished = [0], [], threading.Event()

    def tick():
        while not finished.wait(0.0001):
            ticks[0] += 1

    pair, interval, other = (
        unrelated_pair(60_000),
        sys.getswitchinterval(),
        threading.Thread(target=tick),
    )
    sys.setswitchinterval(100)
    other.start()
    try:
        coalign.score(*pair, progress=lambda *_: seen.append(ticks[0]))
    finally:
        finished.set()
        other.join()
        sys.setswitchinterval(interval)
    assert seen[0] < seen[-1]


def test_small_calls_leave_no_objects_behind():
    """The benchmark watches the whole process over 100,000 calls; this counts Python's blocks."""
    from benchmarks.footprints import small_calls

    def blocks_after(calls):
        small_calls(calls)
        gc.collect()
        sys._clear_type_cache()  # It holds on to as many as 4,096 names.
        return sys.getallocatedblocks()

    warm = blocks_after(2000)
    assert blocks_after(10_000) - warm < 500
