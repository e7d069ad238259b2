"""The lists of frontier.pxd, side by side in one buffer."""

cimport cython
from libc.string cimport memmove

from coalign._engine.runtime.memory cimport new_buffer


@cython.final
cdef class Frontier:
    def __cinit__(self):
        self.memory = new_buffer()

    cdef int make_room(self, int which) except -1 nogil:
        cdef EdgeList* full = &self.lists[which]
        if full.first > full.capacity // 2:
            memmove(full.edges, full.edges + full.first, (full.stop - full.first) * sizeof(Edge))
            full.first, full.stop = 0, full.stop - full.first
            return 0
        cdef Py_ssize_t old = full.capacity, new = max(2 * old, 32)
        cdef Edge* edges = <Edge*>self.memory.reserve(5 * new * sizeof(Edge))
        for which in range(4, -1, -1):
            memmove(edges + which * new, edges + which * old, self.lists[which].stop * sizeof(Edge))
            self.lists[which].edges, self.lists[which].capacity = edges + which * new, new
        return 0

    cdef int push(self, int heap, Edge edge) except -1 nogil:
        self.append(heap)
        cdef Edge* edges = self.lists[heap].edges
        cdef Py_ssize_t place = self.lists[heap].stop - 1
        while place and edges[(place - 1) >> 1].key < edge.key:
            edges[place] = edges[(place - 1) >> 1]
            place = (place - 1) >> 1
        edges[place] = edge
        return 0

    cdef void pop(self, int heap) noexcept nogil:
        cdef Edge* edges = self.lists[heap].edges
        self.lists[heap].stop -= 1
        cdef Py_ssize_t place = 0, child = 1, last = self.lists[heap].stop
        while child < last:
            child += edges[child + 1].key > edges[child].key
            if edges[child].key <= edges[last].key:
                break
            edges[place] = edges[child]
            place, child = child, 2 * child + 1
        edges[place] = edges[last]
