# The edges that have a head, and wait for the trace to reach their tails.
#
# The trace visits cells from last to first. So the single steps of one kind come in order, and need
# only a queue. Longer edges go into a heap.

cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t

from coalign._engine.runtime.memory cimport Buffer

cdef enum:  # Lists 0 to 2 are the queues of single steps.
    LONG = 3
    DEFERRED = 4  # a heap by the fill's rank, of the edges whose tails are not loaded

cdef struct Edge:
    int64_t key  # the greatest comes first
    int64_t cell  # of the tail
    int64_t slack  # how much a path through it may still lose
    int32_t head
    int32_t run  # of the tail's `State`
    int16_t step
    int16_t lone  # whether it is the only edge into its head

cdef struct EdgeList:
    Edge* edges
    Py_ssize_t first
    Py_ssize_t stop
    Py_ssize_t capacity


@cython.final
cdef class Frontier:
    cdef Buffer memory
    cdef EdgeList lists[5]

    cdef int make_room(self, int which) except -1 nogil
    cdef int push(self, int heap, Edge edge) except -1 nogil
    cdef void pop(self, int heap) noexcept nogil

    cdef inline Edge* append(self, int which) except NULL nogil:
        cdef EdgeList* edges = &self.lists[which]
        if edges.stop == edges.capacity:
            self.make_room(which)
        edges.stop += 1
        return &edges.edges[edges.stop - 1]

    cdef inline Edge* peek(self, int which) noexcept nogil:
        cdef EdgeList* edges = &self.lists[which]
        return &edges.edges[edges.first] if edges.first < edges.stop else NULL

    cdef inline void drop(self, int which) noexcept nogil:
        if which < LONG:
            self.lists[which].first += 1
        else:
            self.pop(which)


cdef inline int64_t cell_number(Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    """A number that sorts by row, and then by column."""
    return <int64_t>i << 32 | j
