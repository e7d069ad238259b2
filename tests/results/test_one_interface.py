"""Results, margins, slices and regions list, index and sample alike."""

import pickle

import pytest

import coalign

TIES = coalign.align("CAAAAGTTTC", "CAAGTC")
NEAR = coalign.align_within("CAAAAG", "CAAG", margin=3)
KINDS = [TIES, NEAR, TIES[3:-2], TIES[::-2], NEAR[4:50:3], TIES.regions()[1]]


@pytest.mark.parametrize("kind", KINDS, ids=lambda each: type(each).__name__)
def test_the_same_questions(kind):
    listed = list(kind)
    assert (kind.count, len(kind), bool(kind)) == (len(listed), len(set(listed)), True)
    assert (
        [kind[k] for k in range(kind.count)] == listed == list(pickle.loads(pickle.dumps(kind, 0)))
    )
    assert (list(reversed(kind)), list(kind[1::2])) == (listed[::-1], listed[1::2])
    assert [kind.index(each.steps) for each in listed] == list(range(kind.count))
    assert [each in kind for each in (listed[-1].rows, "M", 3)] == [True, False, False]
    assert set(kind.sample(kind.count, seed=0, replace=False)) == set(listed)
