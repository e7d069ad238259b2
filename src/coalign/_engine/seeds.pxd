cimport cython
from libc.stdint cimport int32_t, int64_t

from coalign._engine.dag.nodes cimport Node
from coalign._engine.runtime.budget cimport Budget
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.tasks cimport Task

# Where the pieces of one strand occur.
cdef struct Hits:
    int size  # of the pieces, or 0 before the search
    Py_ssize_t pieces
    Py_ssize_t count  # or -1 if there are too many
    int32_t* diagonals  # for each, in rising order: where b would start in a
    Py_ssize_t densest  # the most of them that lie close together
    Py_ssize_t middle  # the diagonal in the middle of those

# A stretch of a.
cdef struct Window:
    Py_ssize_t start
    Py_ssize_t stop
    Py_ssize_t row  # where it starts once the windows are joined


@cython.final
cdef class Seeds:
    cdef Budget budget
    cdef Buffer hit_memory, piece_memory, window_memory
    cdef int forced_size  # or -1
    cdef int size  # to start with, or 0 if this task has no use for pieces
    cdef Py_ssize_t most_hits
    cdef Hits hits[2]  # by strand
    cdef Window* windows
    cdef Py_ssize_t window_count
    cdef Py_ssize_t rows_filled  # in all the windows of this task

    cdef int start(self, const Task* task) except -1 nogil
    cdef int likelier_strand(self, const Task* task) except -1 nogil
    cdef int64_t likely_loss(self, const Task* task) except -2 nogil
    cdef bint find_windows(self, const Task* task, int64_t loss) except -1 nogil
    cdef bint windows_pay(self, const Task* task) noexcept nogil
    cdef void restore_rows(self, Node* nodes, Py_ssize_t size, Py_ssize_t n) noexcept nogil
