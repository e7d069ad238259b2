import csv
import io
import json
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import combinations, count, islice
from multiprocessing import get_context
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import coalign
from coalign import CoalignWarning, InputError, align_many
from coalign._io.summaries import SummaryWriter

from samples import related_pair

PAIRS = [related_pair(30, 0.3, seed) for seed in range(1000)]
COUNTS = [coalign.align(*pair).count for pair in PAIRS]
FAMILY = {"=x": "MKVLAAG", "y": "MKVAG", "z": "MKLAG"}


def write_fasta(path, records):
    Path(path).write_text("".join(f">{name}\n{letters}\n" for name, letters in records.items()))


def rows(finished):
    return list(csv.DictReader(io.StringIO(finished.out), delimiter="\t"))


@pytest.mark.parametrize("workers", [None, 1, 3])
def test_results_come_in_input_order(workers):
    results = list(align_many(PAIRS, matrix=lambda x, y: 1 if x == y else -1, workers=workers))
    assert [result.count for result in results] == COUNTS
    assert list(results[-1]) == list(coalign.align(*PAIRS[-1]))


def test_pairs_that_cannot_be_pickled_still_finish():
    pairs = [((letter for letter in a), b) for a, b in PAIRS[:300]] + PAIRS[300:]
    assert [result.count for result in align_many(pairs, workers=2)] == COUNTS


def test_from_a_thread_where_forking_is_unsafe():
    counts = []
    thread = threading.Thread(
        target=lambda: counts.extend(result.count for result in align_many(PAIRS, workers=2))
    )
    thread.start()
    thread.join()
    assert counts == COUNTS


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))]
)
def test_on_any_executor(pool):
    with pool(2) as executor:
        assert [result.count for result in align_many(PAIRS, executor=executor)] == COUNTS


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


def test_all_pairs_of_a_file(cli):
    write_fasta("family.fa", FAMILY)
    lines = map(json.loads, cli("batch", "family.fa", "--format=jsonl").out.splitlines())
    for line, (x, y) in zip(lines, combinations(FAMILY, 2), strict=True):
        result = coalign.align(FAMILY[x], FAMILY[y])
        least, greatest = map(float, result.bounds("identity"))
        assert line == {
            "a_id": x,
            "b_id": y,
            "score": result.score,
            "count": str(result.count),
            "regions": len(result.regions()),
            "identity_min": least,
            "identity_max": greatest,
            "error": None,
        }


def test_against_a_reference_and_side_by_side(cli):
    write_fasta("family.fa", FAMILY)
    write_fasta("two.fa", {"p": "MKV", "q": "MKA"})
    cli("batch", "family.fa", "--reference=two.fa").fails("--reference-record")
    against = rows(cli("batch", "family.fa", "--reference=two.fa", "--reference-record=q"))
    assert [(row["a_id"], row["b_id"]) for row in against] == [("q", "'=x"), ("q", "y"), ("q", "z")]
    uneven = cli("batch", "two.fa", "family.fa")
    assert [(row["a_id"], row["b_id"]) for row in rows(uneven)] == [
        ("p", "'=x"),
        ("q", "y"),
        ("", "z"),
    ]
    assert (uneven.status, rows(uneven)[2]["error"].split()[:3]) == (1, ["two.fa", "has", "fewer"])


@pytest.mark.parametrize(("bad", "words"), [("MK?", "no score for '?'"), ("MK!", "line 2")])
def test_one_bad_record_spoils_only_its_own_rows(cli, bad, words):
    write_fasta("family.fa", {"bad": bad, **FAMILY})
    finished = cli("batch", "family.fa", "--scoring=blastp")
    assert (finished.status, "3 pairs failed" in finished.err) == (1, True)
    assert [words in row["error"] for row in rows(finished)] == [True] * 3 + [False] * 3
    assert [bool(row["count"]) for row in rows(finished)] == [False] * 3 + [True] * 3


def test_a_file_that_breaks_off_keeps_the_rows_before_it(cli):
    Path("reads.fq").write_text("@r\nACGT\n+\nIIII\n" * 600 + "@cut\nAC")
    Path("reference").write_text("ACGGT")
    finished = cli("batch", "reads.fq", "--reference=reference", "--workers=2")
    assert (finished.status, len(rows(finished))) == (1, 600)
    assert "truncated" in finished.err


def test_the_memory_limit_applies_to_each_streamed_record(cli):
    write_fasta("reads.fa", {f"r{k}": "ACGT" * 250 for k in range(3000)})
    Path("reference").write_text("ACGGT")
    finished = cli("batch", "reads.fa", "--reference=reference", "--max-memory=3MB")
    assert (finished.status, len(rows(finished))) == (0, 3000)


@pytest.fixture
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as c,
    ):
        yield c


def test_equal_chunks_on_a_cluster(client):
    pairs = [("GAAT", "GAT")] * 768 + [("CCCC", "CC")] * 10
    closed, kept = (align_many(pairs, executor=client.get_executor(), workers=2) for _ in "12")
    next(closed)
    results = [next(kept)]
    closed.close()
    assert [(result.a, result.b) for result in [*results, *kept]] == pairs


def test_on_a_cluster_that_loses_a_worker(cli, client):
    def kill_a_worker():
        address, pid = next(iter(client.run(os.getpid).items()))
        os.kill(pid, signal.SIGKILL)
        return address

    pairs, counts = PAIRS * 6, []
    for result in align_many(pairs, executor=client.get_executor(), workers=2):
        counts.append(result.count)
        if len(counts) == 300:
            killed = kill_a_worker()
    assert counts == COUNTS * 6
    client.wait_for_workers(2)
    assert killed not in client.nthreads()

    write_fasta("family.fa", {f"s{k}": a for k, (a, _) in enumerate(PAIRS[:120])})
    expected = cli("batch", "family.fa", "--workers=1")
    written = []

    def write_then_kill(self, ids, summary, write=SummaryWriter.write):
        write(self, ids, summary)
        written.append(kill_a_worker() if len(written) == 300 else None)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SummaryWriter, "write", write_then_kill)
        finished = cli("batch", "family.fa", "--scheduler", client.scheduler.address)
    assert (finished.status, finished.out) == (0, expected.out)
    assert written[300] not in client.nthreads()
    with pytest.raises(InputError, match="get_executor"):
        align_many(pairs, executor=client)
