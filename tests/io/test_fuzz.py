"""Seeded damage to a file of reads, so that the sanitizers see what the fuzzer would try."""

from hypothesis import given
from hypothesis import strategies as st

from fuzz.readers import SEEDS, read

edits = st.tuples(st.integers(0, 200), st.integers(0, 3), st.binary(max_size=2))


@given(st.sampled_from(SEEDS["reads"]), st.lists(edits, max_size=3))
def test_damaged_reads_give_results_or_a_clear_error(tmp_path, content, damage):
    for place, length, new in damage:
        content = content[:place] + new + content[place + length :]
    read("reads", content, tmp_path / "reads")
