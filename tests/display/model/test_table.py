from hypothesis import given

import coalign
from coalign._display.model.table import grids_of, remarks_on

import oracle
from strategies import small_cases


@given(small_cases(longest=4))
def test_the_steps_taken_are_those_of_the_optimal_alignments(case):
    a, b, options = case
    grids, expected = grids_of(coalign.fill(a, b, **options)), set()
    for steps in oracle.optimal(a, b, options)[1]:
        for cell, step, before in zip(oracle.cells(steps)[1:], steps, "M" + steps, strict=False):
            expected.add((*cell, step, before) if len(grids) > 1 else (*cell, step))
    assert expected == {
        (i, j, *("MDI"[each] for each in (grid.step, step) if each is not None))
        for grid in grids
        for i, row in enumerate(grid.rows)
        for j, entry in enumerate(row)
        for step in entry.taken
    }


def test_a_local_table_says_why_a_highest_cell_has_no_mark(cli):
    remark = "A path ends where it first reaches 4, so a later 4 has no mark."
    assert remark in cli("table", "GATTCA", "GATTGA", "--mode=local").out
    assert remark in coalign.fill("GATTCA", "GATTGA", mode="local")._repr_html_()
    for table in (coalign.fill("GATT", "GATT", mode="local"), coalign.fill("GATTCA", "GATTGA")):
        assert remarks_on(table, grids_of(table)) == []
