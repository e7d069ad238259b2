"""`tie_breaks` against six tracebacks, each written out as a textbook would have it."""

from hypothesis import given
from hypothesis import strategies as st

import coalign


class Textbook:
    """A filled table, and a position in it that a traceback moves."""

    def __init__(self, a, b, match, mismatch, gap):
        self.gap, self.i, self.j, self.steps = gap, len(a), len(b), ""
        self.pair = lambda i, j: match if a[i - 1] == b[j - 1] else mismatch
        self.f = f = [[(i + j) * gap for j in range(len(b) + 1)] for i in range(len(a) + 1)]
        for i in range(1, len(a) + 1):
            for j in range(1, len(b) + 1):
                f[i][j] = max(
                    f[i - 1][j - 1] + self.pair(i, j), max(f[i - 1][j], f[i][j - 1]) + gap
                )

    def diagonal(self):
        f, i, j = self.f, self.i, self.j
        return i and j and f[i][j] == f[i - 1][j - 1] + self.pair(i, j) and self.move("M", 1, 1)

    def up(self):
        f, i, j = self.f, self.i, self.j
        return i and f[i][j] == f[i - 1][j] + self.gap and self.move("D", 1, 0)

    def left(self):
        f, i, j = self.f, self.i, self.j
        return j and f[i][j] == f[i][j - 1] + self.gap and self.move("I", 0, 1)

    def move(self, step, rows, columns):
        self.i, self.j, self.steps = self.i - rows, self.j - columns, step + self.steps
        return True


TRACEBACKS = {
    "MDI": lambda t: t.diagonal() or t.up() or t.left(),
    "MID": lambda t: t.diagonal() or t.left() or t.up(),
    "DMI": lambda t: t.up() or t.diagonal() or t.left(),
    "DIM": lambda t: t.up() or t.left() or t.diagonal(),
    "IMD": lambda t: t.left() or t.diagonal() or t.up(),
    "IDM": lambda t: t.left() or t.up() or t.diagonal(),
}
letters = st.text("ACG", max_size=25)


@given(letters, letters, st.integers(0, 2), st.integers(-2, 0), st.integers(-2, 0))
def test_tie_breaks_equal_six_textbook_tracebacks(a, b, match, mismatch, gap):
    expected = {}
    for priority, step_back in TRACEBACKS.items():
        table = Textbook(a, b, match, mismatch, gap)
        while step_back(table):
            pass
        expected[priority] = table.steps
    found = coalign.align(a, b, match=match, mismatch=mismatch, gap=gap).tie_breaks()
    assert {priority: alignment.steps for priority, alignment in found.items()} == expected
