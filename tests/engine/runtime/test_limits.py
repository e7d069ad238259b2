import math
import random

import pytest

import coalign
from coalign import LimitError

from fills import aligned, encoded, vector
from samples import related_pair, unrelated_pair


def test_the_cell_limit_says_what_would_pass():
    pair = unrelated_pair(20_000)
    with pytest.raises(LimitError, match=r"max_cells \(--max-cells\)") as caught:
        coalign.align(*pair, max_cells=10**8)
    needed = int(str(caught.value).split()[5].replace(",", ""))
    assert coalign.score(*pair, max_cells=needed) == coalign.score(*pair)


def test_only_the_band_counts_towards_the_cell_limit():
    pair = related_pair(50_000, 0.01)
    assert coalign.align(*pair, "blastn", max_cells="1e8").score == coalign.score(*pair, "blastn")


def test_a_tight_memory_limit_thins_the_checkpoints():
    pair = unrelated_pair(30_000)
    assert coalign.align(*pair, max_memory="12MB").count == coalign.align(*pair).count


def test_large_scouts_that_give_up_early_lose_nothing():
    def count(a, b):
        return aligned(encoded(a, b, {}), vector(cheap_scout=0), max_cells=6e8)[1].count

    a, b = related_pair(60_000, 0.002)
    b = b[:10_000] + b[11_000:50_000] + unrelated_pair(1000)[0] + b[50_000:]
    assert count(a, b) == coalign.align(a, b).count
    with pytest.raises(LimitError):
        count(*unrelated_pair(60_000))


DENSE = "A" * 300, "A" * 600


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: coalign.align(*DENSE, max_memory="1MB"), "The graph of ties needs about"),
        (lambda: coalign.align(*unrelated_pair(10**5), max_memory="1MB"), "The fill needs"),
        (lambda: coalign.align(*DENSE, max_memory="6MB")[5], "Indexing"),
        (lambda: coalign.align(*DENSE, max_memory="6MB").graph(), "networkx graph"),
        (lambda: coalign.align(*DENSE, max_memory="6MB").support(), "support"),
        (lambda: coalign.align(*DENSE, max_memory="6MB").distribution("gap_opens"), "distribution"),
        (lambda: coalign.align("CO", "P").sample(10**12), "samples"),
        (lambda: coalign.fill(*unrelated_pair(5000)), "The table needs about 5 GB"),
        (lambda: coalign.align("A" * 300, "A" * 300, match=2**70, max_memory="100kB"), "The fill"),
        (lambda: coalign.align(range(9000), range(9000), matrix=max), "table of pair scores"),
    ],
)
def test_the_memory_limit(job, words):
    with pytest.raises(LimitError, match=rf"{words}.*max_memory \(--max-memory\)"):
        job()


def test_dense_ties_count_and_list_without_a_count_for_each_node():
    result = coalign.align(*DENSE, max_memory="6MB")
    assert result.count == math.comb(600, 300)
    assert [result.index(each) for each in (result[0], result[-1])] == [0, result.count - 1]
    assert len(list(result[:5])) == 5


def test_long_work_reports_progress():
    calls = []
    coalign.align(*unrelated_pair(30_000), progress=lambda *call: calls.append(call))
    filling = [done for stage, done, total in calls if stage == "Filling"]
    assert filling == sorted(filling)
    assert filling[0] < filling[-1]
    assert all(0 <= done <= total for _, done, total in calls)


@pytest.mark.parametrize(
    "stage", ["Filling", "Tracing", "Building the graph", "Counting", "Comparing"]
)
def test_every_compiled_stage_can_be_interrupted(stage):
    def interrupt(current, done, total):
        if current == stage:
            raise KeyboardInterrupt

    def work():
        pair = unrelated_pair(30_000) if stage == "Filling" else DENSE
        result = coalign.align(*pair, end_gaps={"b_end": (-2, -1)}, progress=interrupt)
        return result.count, result.minimize("length")

    with pytest.raises(KeyboardInterrupt):
        work()


def test_a_matrix_over_many_tokens():
    generator = random.Random(0)
    a = generator.sample(range(400), 400)
    b = a[:100] + a[105:]
    by_function = coalign.align(a, b, matrix=lambda x, y: 1 if x == y else -1)
    assert list(by_function) == list(coalign.align(a, b))
