"""The last row and the last column, where end gaps have scores of their own.

They are filled a cell at a time, which leaves the vector loops a single set of scores.
"""

cimport cython

from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport END, START, run_score, unreachable


@cython.final
cdef class Rim:
    def __init__(self, Budget budget):
        self.budget, self.row_memory, self.column_memory = budget, new_buffer(), new_buffer()

    cdef void start(self, const Problem* problem, const Scores* scores, bint traced) noexcept nogil:
        self.n, self.m, self.traced = problem.n, problem.m, traced
        start_line(&self.lines[D], &scores.gaps[D][END], run_score(&scores.gaps[I][START], self.m))
        start_line(&self.lines[I], &scores.gaps[I][END], run_score(&scores.gaps[D][START], self.n))

    cdef Line* open_line(self, int step, Py_ssize_t first, Py_ssize_t stop) except NULL nogil:
        """Get ready for `extend_line` on the cells from `first` to at most `stop` - 1."""
        cdef Line* line = &self.lines[step]
        cdef Py_ssize_t size = (stop - first) * sizeof(RimCell)
        skip_to(line, first)
        line.first = line.stop = first
        if self.traced:
            self.budget.hold(size, "The fill")
            if step == D:
                line.cells = <RimCell*>self.column_memory.reserve(size)
            else:
                line.cells = <RimCell*>self.row_memory.reserve(size)
        return line

    cdef int64_t finish(self, int64_t paired) noexcept nogil:
        """Fill the last cell, given its best score by M, and return the optimum."""
        cdef int64_t best = paired
        cdef int step, piece
        skip_to(&self.lines[D], self.n)
        skip_to(&self.lines[I], self.m)
        self.corner.by[M][0], self.corner.by[M][1] = paired, unreachable()
        for step in range(D, I + 1):
            for piece in range(2):
                self.corner.by[step][piece] = self.lines[step].along[piece]
                best = max(best, self.lines[step].along[piece])
        return best

    cdef void look(self, Py_ssize_t i, Py_ssize_t j, Into* into) noexcept nogil:
        if i == self.n and j == self.m:
            into[0] = self.corner
            return
        cdef int along = I if i == self.n else D, across = D if i == self.n else I
        cdef Py_ssize_t place = j if i == self.n else i
        cdef const Line* line = &self.lines[along]
        cdef RimCell cell
        if line.first <= place < line.stop:
            cell = line.cells[place - line.first]
        else:
            cell.paired = cell.crossed = unreachable()
            cell.along[0] = cell.along[1] = 0
        into.by[M][0], into.by[across][0] = cell.paired, cell.crossed
        into.by[M][1] = into.by[across][1] = unreachable()
        into.by[along][0], into.by[along][1] = cell.along[0], cell.along[1]


cdef void start_line(Line* line, const Gap* gap, int64_t score) noexcept nogil:
    """Its cell 0 ends the other sequence's starting gap, which has that `score`."""
    line.gap, line.next, line.first, line.stop, line.cells = gap[0], 1, 0, 0, NULL
    line.along[0], line.along[1] = score + gap.open[0], score + gap.open[1]


cdef void skip_to(Line* line, Py_ssize_t cell) noexcept nogil:
    """Run along the line, past cells that nothing enters from inside."""
    cdef int piece
    for piece in range(2):
        line.along[piece] += (cell - line.next) * line.gap.extend[piece]
    line.next = cell
