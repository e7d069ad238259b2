import math
from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from coalign._engine.dag.polynomials import product
from coalign._limits import Limits

factors = st.dictionaries(st.integers(0, 6), st.integers(1, 10**20), min_size=1)


@given(st.lists(factors, max_size=40), st.sampled_from([1, 3]), st.sampled_from([10**9, 70]))
def test_a_product_is_the_tally_of_every_combination(parts, stride, beyond_least):
    parts = [{total * stride: count for total, count in part.items()} for part in parts]
    expected = Counter({0: 1})
    for part in parts:
        earlier, expected = expected, Counter()
        for x, many in earlier.items():
            for y, more in part.items():
                expected[x + y] += many * more
    most = min(expected) + beyond_least
    kept = sorted(term for term in expected.items() if term[0] <= most)
    assert list(product(parts, Limits(), most).items()) == kept


def test_counts_too_long_for_str():
    row = {k: math.comb(50, k) * 10**3000 + k for k in range(51)}
    squared = product([row, row], Limits())
    assert squared[50] == sum(row[k] * row[50 - k] for k in range(51))
