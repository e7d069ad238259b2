"""The whole table, a cell at a time: for tables too small to repay any set-up."""

cimport cython
from libc.stdint cimport int64_t

from coalign._engine.encode.codes cimport Codes, code_at
from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.fills.fill cimport nothing_into
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport START, Gap, Scores, gap_at, pair_score, unreachable

cdef enum:
    WORK_PER_CELL = 64


@cython.final
cdef class ScalarFill(Fill):
    def __cinit__(self):
        self.memory = new_buffer()

    cdef int run(self, const Problem* problem) except -1 nogil:
        self.problem = problem[0]
        cdef const Scores* scores = problem.scores
        cdef Py_ssize_t n = problem.n, m = problem.m, i, j
        self.budget.require_cells(n * m)
        self.budget.hold((n + 1) * (m + 1) * sizeof(Into), "The fill")
        self.cells = <Into*>self.memory.reserve((n + 1) * (m + 1) * sizeof(Into))
        self.cells[0] = nothing_into()
        # The empty alignment scores 0. It counts as ending in M, so that a first gap opens.
        self.cells[0].by[M][0] = 0
        for j in range(1, m + 1):
            self.cells[j] = nothing_into()
            take_gap_step(&self.cells[j], &self.cells[j - 1], I, &scores.gaps[I][START], 2)
        for i in range(1, n + 1):
            if scores.pieces == 2:
                fill_row(problem, self.cells + i * (m + 1), i, 2)
            else:
                fill_row(problem, self.cells + i * (m + 1), i, 1)
            self.budget.spend(m * WORK_PER_CELL, "Filling", i, n)
        cdef const Into* last = &self.cells[n * (m + 1) + m]
        self.score = max(last.by[M][0], best_by(last, D, 2), best_by(last, I, 2))
        return 0

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        into[0] = self.cells[i * (self.problem.m + 1) + j]
        return True

    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        cdef Py_ssize_t count = 0
        cdef const Into* cell
        while count < min(i, j):
            cell = &self.cells[(i - count) * (self.problem.m + 1) + j - count]
            if max(best_by(cell, D, 2), best_by(cell, I, 2)) >= cell.by[M][0] - self.problem.margin:
                break
            count += 1
        return count


# `pieces` is a constant in each copy that the compiler makes of these.

cdef inline void fill_row(
    const Problem* problem, Into* row, Py_ssize_t i, int pieces
) noexcept nogil:
    cdef Py_ssize_t m = problem.m, letter = code_at(problem.a, i - 1), j
    cdef const Scores* scores = problem.scores
    cdef const Into* above = row - (m + 1)
    cdef Gap insertion = gap_at(scores, I, i, problem.n)[0]
    cdef Codes b = problem.b
    row[0] = nothing_into()
    take_gap_step(row, above, D, &scores.gaps[D][START], pieces)
    for j in range(1, m + 1):
        row[j].by[M][1] = row[j].by[D][1] = row[j].by[I][1] = unreachable()
        row[j].by[M][0] = pair_score(scores, letter, code_at(b, j - 1)) + max(
            above[j - 1].by[M][0],
            best_by(&above[j - 1], D, pieces),
            best_by(&above[j - 1], I, pieces),
        )
        take_gap_step(&row[j], &above[j], D, gap_at(scores, D, j, m), pieces)
        take_gap_step(&row[j], &row[j - 1], I, &insertion, pieces)


cdef inline int64_t best_by(const Into* cell, int step, int pieces) noexcept nogil:
    return max(cell.by[step][0], cell.by[step][pieces - 1])


cdef inline void take_gap_step(
    Into* cell, const Into* tail, int step, const Gap* gap, int pieces
) noexcept nogil:
    """A gap opens only after a different step, so that no run is scored in two ways."""
    cdef int64_t other = max(tail.by[M][0], best_by(tail, I if step == D else D, pieces))
    cdef int piece
    for piece in range(pieces):
        cell.by[step][piece] = max(
            other + gap.open[piece], tail.by[step][piece] + gap.extend[piece]
        )
