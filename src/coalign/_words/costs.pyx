"""The least cost from each pair of nodes of two `Readings` to their ends."""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memcpy

from coalign._engine.encode.codes cimport view_codes
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

cdef enum:
    NO_TOKEN = -1
    NOWHERE = -1
    FAR = 1 << 29

cdef struct Step:  # out of a node
    int32_t code, first, second


@cython.final
cdef class Costs:
    cdef object a_nodes, b_nodes, limits
    cdef const Step* a
    cdef const Step* b
    cdef Py_ssize_t n, m, lowest, width, top
    cdef int32_t substitution, gap
    cdef Buffer memory

    def __init__(self, a, b, substitution, gap, lowest, width, limits):
        self.a_nodes, self.b_nodes, self.limits, self.memory = a, b, limits, new_buffer()
        self.a, self.b = <const Step*>view_codes(a).data, <const Step*>view_codes(b).data
        self.n, self.m, self.lowest, self.width = len(a) // 3, len(b) // 3, lowest, width
        self.substitution, self.gap = substitution, gap

    def fill(self, Py_ssize_t top, Py_ssize_t bottom, bytes below):
        cdef Py_ssize_t i, j, left, row_bytes = 4 * self.width
        cdef int32_t* row
        self.top = top
        self.memory.reserve((bottom - top + 1) * row_bytes)
        for i in range(bottom, top - 1, -1):
            row = <int32_t*>self.memory.data + (i - top) * self.width
            if i == bottom and below:
                memcpy(row, <const char*>below, row_bytes)
                continue
            left = i + self.lowest
            for j in range(min(self.m, left + self.width - 1), max(0, left) - 1, -1):
                row[j - left] = self.least_from(i, j)
            if i % 64 == 0:
                check_in(self.limits, "Comparing readings", self.n - i, self.n)
        return self.memory.data[:row_bytes]

    cdef inline int32_t at(self, Py_ssize_t i, Py_ssize_t j) noexcept:
        cdef size_t place = j - i - self.lowest
        if i == NOWHERE or j == NOWHERE or place >= <size_t>self.width:
            return FAR
        return (<int32_t*>self.memory.data)[(i - self.top) * self.width + place]

    cdef inline int32_t least_from(self, Py_ssize_t i, Py_ssize_t j) noexcept:
        if i < self.n and self.a[i].code == NO_TOKEN:
            return min(self.at(self.a[i].first, j), self.at(self.a[i].second, j))
        if j < self.m and self.b[j].code == NO_TOKEN:
            return min(self.at(i, self.b[j].first), self.at(i, self.b[j].second))
        if i == self.n:
            return 0 if j == self.m else self.at(i, j + 1) + self.gap
        if j == self.m:
            return self.at(i + 1, j) + self.gap
        return min(
            self.at(i + 1, j + 1) + self.substitution * (self.a[i].code != self.b[j].code),
            min(self.at(i + 1, j), self.at(i, j + 1)) + self.gap,
        )

    def moves(self, Py_ssize_t i, Py_ssize_t j):
        cdef list ways = []
        if i < self.n and self.a[i].code == NO_TOKEN:
            ways += (self.a[i].first, j, "", 0), (self.a[i].second, j, "", 0)
        elif j < self.m and self.b[j].code == NO_TOKEN:
            ways += (i, self.b[j].first, "", 0), (i, self.b[j].second, "", 0)
        else:
            if i < self.n and j < self.m:
                differ = self.a[i].code != self.b[j].code
                ways.append((i + 1, j + 1, "S" * differ, self.substitution * differ))
            if i < self.n:
                ways.append((i + 1, j, "D", self.gap))
            if j < self.m:
                ways.append((i, j + 1, "I", self.gap))
        return [way[:3] for way in ways if self.at(way[0], way[1]) + way[3] == self.at(i, j)]
