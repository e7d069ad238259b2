cimport cython
from libc.stdint cimport int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.fills.fill cimport Into, Problem
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.encode.scores cimport Gap, Scores

# The best scores into a cell of the last row or column: by M, by the gap step that crosses the
# line, and by each piece of the gap that runs along it.
cdef struct RimCell:
    int64_t paired
    int64_t crossed
    int64_t along[2]

# An alignment that reaches the last row or column can only run along it.
cdef struct Line:
    Gap gap
    Py_ssize_t next  # the next cell to fill
    int64_t along[2]  # the best scores into it, by a step along the line
    Py_ssize_t first  # Only the cells from `first` to `stop` - 1 can be entered from inside.
    Py_ssize_t stop
    RimCell* cells  # those cells, or NULL if nothing will be traced


@cython.final
cdef class Rim:
    cdef Budget budget
    cdef Buffer row_memory, column_memory
    cdef Line lines[3]  # by the step that runs along them: the column for D, the row for I
    cdef Py_ssize_t n, m
    cdef bint traced
    cdef Into corner

    cdef void start(self, const Problem* problem, const Scores* scores, bint traced) noexcept nogil
    cdef Line* open_line(self, int step, Py_ssize_t first, Py_ssize_t stop) except NULL nogil
    cdef int64_t finish(self, int64_t paired) noexcept nogil
    cdef void look(self, Py_ssize_t i, Py_ssize_t j, Into* into) noexcept nogil


cdef inline void extend_line(Line* line, int64_t paired, int64_t crossed) noexcept nogil:
    """Fill the next cell of an open line."""
    cdef RimCell* cell
    cdef int piece
    if line.cells:
        cell = &line.cells[line.next - line.first]
        cell.paired, cell.crossed = paired, crossed
        cell.along[0], cell.along[1] = line.along[0], line.along[1]
    for piece in range(2):
        line.along[piece] = max(
            max(paired, crossed) + line.gap.open[piece], line.along[piece] + line.gap.extend[piece]
        )
    line.next += 1
    line.stop = line.next
