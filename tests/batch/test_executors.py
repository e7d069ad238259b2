"""Wherever a batch runs, it gives one right result for each pair, or says why it cannot."""

import os
import pickle
import signal
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from multiprocessing import get_context
from pathlib import Path

import dask
import pytest
from distributed import Client, LocalCluster

import coalign
from coalign import CoalignError, CoalignWarning, InputError, align_many
from coalign._batch import cluster as watching
from coalign._cli.terminal import Terminal

from samples import related_pair

VARIED = [related_pair(30, 0.3, seed) for seed in range(300)]
# Whole chunks repeat, and more of them than are under way at once.
PAIRS = [("GAAT", "GAT")] * 2048 + [("CCCC", "CC")] * 10 + VARIED * 2


def facts(result):
    return result.a, result.b, result.score, result.count, result[-1].steps


FACTS = {pair: facts(coalign.align(*pair)) for pair in set(PAIRS)}
EXPECTED = [FACTS[pair] for pair in PAIRS]


class Caching(Executor):
    """Gives equal tasks the same future, and remembers what each result held."""

    def __init__(self):
        self.futures, self.contents = {}, {}

    def submit(self, function, *arguments):
        key = pickle.dumps((function, arguments))
        if key not in self.futures:
            self.futures[key] = Future()
            self.futures[key].set_result(function(*arguments))
            self.contents[key] = repr(self.futures[key].result())
        return self.futures[key]

    def shutdown(self, wait):
        assert {key: repr(each.result()) for key, each in self.futures.items()} == self.contents


class Repeating(ThreadPoolExecutor):
    def submit(self, function, *arguments):
        super().submit(function, *arguments).result()
        return super().submit(function, *arguments)


@contextmanager
def dask_client(workers, **options):
    options |= {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        LocalCluster(n_workers=workers, threads_per_worker=1, protocol="tcp", **options) as cluster,
        Client(cluster, timeout=10) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client():
    with dask_client(2) as client:
        yield client


@pytest.fixture
def family(cli):
    Path("family.fa").write_text("".join(f">{k}\n{a}\n" for k, (a, _) in enumerate(VARIED[:80])))
    return "family.fa"


def after_300_rows(monkeypatch, action):
    waiting = [action]

    def progress(_, stage, done, total):
        if stage == "Aligning" and done >= 300 and waiting:
            waiting.pop()()

    monkeypatch.setattr(Terminal, "progress", progress)


PLACES = {
    "own threads": lambda _: nullcontext(),
    "threads": lambda _: ThreadPoolExecutor(2),
    "processes": lambda _: ProcessPoolExecutor(2, get_context("spawn")),
    "caching": lambda _: Caching(),
    "repeating": lambda _: Repeating(2),
    "dask": lambda request: request.getfixturevalue("client").get_executor(),
}


@pytest.mark.parametrize("place", PLACES)
def test_one_right_result_for_each_pair_in_order(place, request):
    pairs = [*PAIRS, ("A", None), ((letter for letter in "GAAT"), "GAT")]
    with PLACES[place](request) as executor:
        *results, bad, once = align_many(pairs, executor=executor, workers=2, return_errors=True)
    assert list(map(facts, results)) == EXPECTED
    assert isinstance(bad, InputError)
    assert (once.a, once.count) == (tuple("GAAT"), 2)


def test_closing_one_batch_leaves_its_twin_running(client):
    closed, kept = (align_many(PAIRS, executor=client.get_executor(), workers=2) for _ in "12")
    next(closed)
    results = [next(kept)]
    closed.close()
    assert list(map(facts, [*results, *kept])) == EXPECTED


@pytest.mark.parametrize("kind", [AttributeError, TypeError, ValueError])
def test_a_result_that_dask_drops_is_asked_for_again(client, monkeypatch, kind):
    executor, dropped = client.get_executor(), Future()
    dropped.set_exception(kind("Dask takes a report for an exception's three parts."))
    first, submit = [dropped], executor.submit
    monkeypatch.setattr(executor, "submit", lambda *task: first.pop() if first else submit(*task))
    results = align_many(VARIED, executor=executor)
    assert list(map(facts, results)) == [FACTS[pair] for pair in VARIED]


def test_a_client_is_not_an_executor(client):
    with pytest.raises(InputError, match="get_executor"):
        align_many(PAIRS, executor=client)


@pytest.mark.parametrize(
    ("version", "words"), [("0.0.1", "has coalign 0.0.1"), (None, "cannot import coalign")]
)
def test_a_worker_without_this_coalign(cli, client, family, version, words):
    def install(version):
        module = sys.modules.setdefault("real_coalign", sys.modules.get("coalign"))
        module.__version__, sys.modules["coalign"] = version, version and module

    worker = min(client.nthreads())
    client.run(exec, "import coalign", {})
    client.run(install, version, workers=[worker])
    try:
        cli("batch", family, "--scheduler", client.scheduler.address).fails(worker, words)
    finally:
        client.run(install, coalign.__version__, workers=[worker])


@pytest.mark.parametrize(
    "line",
    [
        "batch --format sam --rule right --distinct --minimize gap_opens",
        "batch --add cigar,spans,length --maximize identity",
        "batch --margin 1 --add cigar --minimize gap_opens",
        "variants --format vcf --distinct",
        "variants --format jsonl",
    ],
)
def test_reads_give_the_same_on_a_cluster(cli, client, line):
    Path("ref.fa").write_text(f">ref\n{VARIED[0][0]}\n")
    reads = [*(b for _, b in VARIED), "AC!", "MKLE"]
    Path("reads.fq").write_text("".join(f"@{b}\n{b}\n+\n{b}\n" for b in reads))
    command = *line.split(), "reads.fq", "--reference=ref.fa", "--mode=fit", "--strand=both"
    expected = cli(*command, "--workers=1")
    found = cli(*command, "--scheduler", client.scheduler.address)
    assert (found.status, found.out) == (1, expected.out)
    assert sorted(found.err.splitlines()) == sorted(expected.err.splitlines())
    assert len(found.out.splitlines()) > 50


def test_a_cluster_that_loses_a_worker(cli, client, family, monkeypatch):
    expected = cli("batch", family, "--workers=1")
    address, pid = min(client.run(os.getpid).items())
    after_300_rows(monkeypatch, lambda: os.kill(pid, signal.SIGKILL))
    assert cli("batch", family, "--scheduler", client.scheduler.address) == expected
    client.wait_for_workers(2)
    assert address not in client.nthreads()


def test_a_cluster_that_loses_every_worker(monkeypatch):
    monkeypatch.setattr(watching, "_CHECK_SECONDS", 0.01)
    monkeypatch.setattr(watching, "_WORKERLESS_SECONDS", 0)
    with dask_client(1, processes=False) as client:
        results = align_many(PAIRS, executor=client.get_executor(), workers=1)
        next(results)
        client.sync(client.cluster.workers[0].close)
        with (
            pytest.warns(CoalignWarning, match="no workers left"),
            pytest.raises(CoalignError, match="has had no workers"),
        ):
            list(results)


def test_a_cluster_that_loses_its_scheduler(cli, family, monkeypatch):
    brief = {"distributed.comm.timeouts.connect": "1s"}  # for closing what is left of it
    with dask.config.set(brief), dask_client(1, processes=False) as client:
        address = client.scheduler.address
        client.close()
        after_300_rows(monkeypatch, lambda: client.cluster.sync(client.cluster.scheduler.close))
        finished = cli("batch", family, "--scheduler", address, "-o", "out.tsv")
    finished.fails("connection to the Dask scheduler was lost")
    assert os.listdir() == [family]
