"""The scalar fill for gap functions, which tries each length of gap into each cell."""

cimport cython

from coalign._engine.encode.codes cimport code_at
from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.fills.fill cimport nothing_into
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport pair_score, unreachable

cdef enum:
    WORK_PER_GAP = 8


@cython.final
cdef class WholeGapFill(Fill):
    def __cinit__(self):
        self.memory = new_buffer()

    cdef int run(self, const Problem* problem) except -1 nogil:
        cdef Py_ssize_t n = problem.n, m = problem.m, cells = (n + 1) * (m + 1), i, j
        cdef Into into
        self.problem = problem[0]
        self.budget.hold(32 * cells, "The fill")  # with the tables of gap scores
        self.openings[D] = <int64_t*>self.memory.reserve(16 * cells)
        self.openings[I] = self.openings[D] + cells
        for i in range(n + 1):
            for j in range(m + 1):
                self.look(i, j, &into)
                self.openings[D][j * (n + 1) + i] = max(into.by[M][0], into.by[I][0])
                self.openings[I][i * (m + 1) + j] = max(into.by[M][0], into.by[D][0])
            self.budget.spend(0, "Filling", i, n)
        self.score = best_into(self, n, m)
        return 0

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        into[0] = nothing_into()
        if i and j:
            into.by[M][0] = best_into(self, i - 1, j - 1) + pair_score(
                self.problem.scores, code_at(self.problem.a, i - 1), code_at(self.problem.b, j - 1)
            )
        elif i == j:  # The empty alignment counts as ending in M, so that a first gap opens.
            into.by[M][0] = 0
        into.by[D][0], into.by[I][0] = self.lengthened(i, j, D, 0), self.lengthened(i, j, I, 0)
        return True

    cdef int64_t lengthened(
        self, Py_ssize_t i, Py_ssize_t j, int step, Py_ssize_t run
    ) noexcept nogil:
        """A gap opens only after a different step, so that no run is scored in two ways."""
        cdef Py_ssize_t line = j * (self.problem.n + 1) if step == D else i * (self.problem.m + 1)
        cdef Py_ssize_t place = i if step == D else j, start
        cdef const int64_t* openings = self.openings[step] + line
        cdef const int64_t* by_length = self.problem.scores.gap_tables[step] + line
        cdef int64_t best = unreachable()
        for start in range(place):
            best = max(best, openings[start] + by_length[place - start + run])
        self.budget.work += place * WORK_PER_GAP
        return best - by_length[run]


cdef inline int64_t best_into(WholeGapFill self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    return max(
        self.openings[D][j * (self.problem.n + 1) + i],
        self.openings[I][i * (self.problem.m + 1) + j],
    )
