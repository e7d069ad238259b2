import os
import threading
from concurrent.futures import Executor, Future
from itertools import count, islice

import pytest
from Bio.Seq import MutableSeq
from Bio.SeqRecord import SeqRecord

import coalign
from coalign import CoalignError, CoalignWarning, InputError, align_many
from coalign._batch.cores import local_cores

from samples import related_pair

PAIRS = [related_pair(30, 0.3, seed) for seed in range(1000)]
COUNTS = [coalign.align(*pair).count for pair in PAIRS]


@pytest.mark.parametrize("workers", [None, 1, 3])
def test_results_come_in_input_order(workers):
    results = list(align_many(PAIRS, matrix=lambda x, y: 1 if x == y else -1, workers=workers))
    assert [result.count for result in results] == COUNTS
    assert list(results[-1]) == list(coalign.align(*PAIRS[-1]))


def test_an_endless_input_is_read_only_a_little_ahead():
    taken = count()
    results = align_many((("CO", "P") for _ in taken), workers=2)
    assert [result.count for result in islice(results, 3000)] == [2] * 3000
    results.close()
    assert next(taken) < 5000


def test_a_bad_pair():
    pairs = [("MK", "MK"), ("MK", "M1"), "MK", ("MU", "MK")]
    with pytest.warns(CoalignWarning, match="scores as X"):
        outcomes = list(align_many(pairs, "blastp", return_errors=True))
    assert [isinstance(each, InputError) for each in outcomes] == [False, True, True, False]
    results = align_many(pairs[:2], "blastp")
    assert next(results).score == 10
    with pytest.raises(InputError, match="'1'"):
        next(results)


@pytest.mark.parametrize("options", [{"workers": 0}, {"gap": 1}, {"executor": "dask"}])
def test_bad_arguments_are_not_put_off(options):
    with pytest.raises(InputError):
        align_many(PAIRS, **options)


def test_progress():
    calls = []
    list(align_many(PAIRS[:3], progress=lambda *call: calls.append(call)))
    assert calls == [("Aligning", done, 3) for done in (1, 2, 3)]


def test_the_workers_are_threads_that_end_with_the_batch(monkeypatch):
    monkeypatch.delattr(os, "fork")
    before = set(threading.enumerate())
    results = align_many(PAIRS, workers=2)
    next(results)
    started = set(threading.enumerate()) - before
    results.close()
    assert started
    assert not any(thread.is_alive() for thread in started)


@pytest.mark.parametrize(
    ("buffer", "wrap"),
    [
        (list("AAAA"), lambda letters: letters),
        (MutableSeq("AAAA"), lambda letters: letters),
        (MutableSeq("AAAA"), lambda letters: SeqRecord(letters, id="mutant")),
    ],
)
def test_an_input_may_reuse_its_sequence(buffer, wrap):
    def pairs():
        for place in range(4):
            buffer[place] = "C"
            yield wrap(buffer), "CCCC"

    assert [result.score for result in align_many(pairs())] == [-2, 0, 2, 4]


def test_a_record_keeps_its_name(tmp_path):
    (result,) = align_many([(SeqRecord(MutableSeq("AC"), id="gene"), "A")])
    coalign.write_alignments(result, tmp_path / "out.fa")
    assert (tmp_path / "out.fa").read_text().startswith(">gene ")


def test_an_exception_from_a_matrix_function_waits_for_its_turn():
    scores = {"A": 1}
    results = align_many([("A", "A")] * 300 + [("C", "C")], matrix=lambda x, _: scores[x])
    assert len(list(islice(results, 300))) == 300
    with pytest.raises(KeyError):
        next(results)


def test_an_error_that_others_hold_is_not_changed():
    error = InputError("Unreadable.")
    with pytest.raises(InputError, match="In pair 1"):
        list(align_many([("A", "A"), error]))
    assert not hasattr(error, "__notes__")


def test_an_executor_that_cancels():
    class Cancelling(Executor):
        def submit(self, *_):
            future = Future()
            future.cancel()
            return future

    with pytest.raises(CoalignError, match="executor cancelled"):
        next(align_many(PAIRS, executor=Cancelling()))


def test_an_executor_with_another_version(monkeypatch):
    class Elsewhere(Executor):
        def submit(self, function, *arguments):
            monkeypatch.setattr("coalign._batch.work.__version__", "0.0.1")
            return function(*arguments)

    with pytest.raises(CoalignError, match=r"A worker has coalign 0\.0\.1"):
        next(align_many(PAIRS, executor=Elsewhere()))


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        (None, {}, 64),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/", {"cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "10000 100000"}, 1),
        ("0::/", {"cpu.max": "9900000 100000"}, 64),
        ("0::/pod/job", {"pod/cpu.max": "200000 100000", "pod/job/cpu.max": "max 100000"}, 2),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
        (
            "2:cpu,cpuacct:/docker/1f\n1:memory:/",
            {"cpu,cpuacct/cpu.cfs_quota_us": "400000", "cpu,cpuacct/cpu.cfs_period_us": "100000"},
            4,
        ),
    ],
)
def test_a_cpu_quota_limits_the_cores(groups, files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups} if groups else {}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert local_cores(tmp_path) == cores


def test_a_warning_comes_once_for_a_run():
    with pytest.warns(coalign.CoalignWarning, match="Both strands") as caught:
        list(coalign.align_many([("AT", "AT")] * 1000, strand="both"))
    assert len(caught) == 1
