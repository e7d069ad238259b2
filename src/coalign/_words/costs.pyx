"""The least cost from each pair of nodes of two `Readings` to their ends, and its ways."""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memcpy, memset

from coalign._engine.encode.codes cimport view_codes
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

cdef enum:
    NO_TOKEN = -1
    NOWHERE = -1
    FAR = 1 << 29

cdef struct Step:  # out of a node
    int32_t code, first, second

cdef enum:  # the kinds of error
    NO_ERROR = 0
    ERRORS = 0  # in a range, all of them
    SUBSTITUTION = 1
    DELETION = 2
    INSERTION = 3

cdef struct Ranges:  # by the kind of error, over the cheapest ways into a cell
    int32_t least[4]
    int32_t greatest[4]


@cython.final
@cython.internal
cdef class Row:
    cdef Buffer memory
    cdef Ranges* ranges
    cdef list ranks  # the least of those ways', or None for a cell that none enters

    def __init__(self, Py_ssize_t width):
        self.memory, self.ranks = new_buffer(), [None] * width
        self.ranges = <Ranges*>self.memory.reserve(width * sizeof(Ranges))


@cython.final
cdef class Costs:
    cdef object a_nodes, b_nodes, limits
    cdef const Step* a
    cdef const Step* b
    cdef Py_ssize_t n, m, lowest, width, top
    cdef int32_t substitution, gap
    cdef Buffer memory
    cdef dict waiting  # the rows that some way has entered

    def __init__(self, a, b, substitution, gap, lowest, width, limits):
        self.a_nodes, self.b_nodes, self.limits, self.memory = a, b, limits, new_buffer()
        self.a, self.b = <const Step*>view_codes(a).data, <const Step*>view_codes(b).data
        self.n, self.m, self.lowest, self.width = len(a) // 3, len(b) // 3, lowest, width
        self.substitution, self.gap = substitution, gap
        cdef Row first = Row(width)
        self.waiting, first.ranks[-self.lowest] = {0: first}, 0
        memset(&first.ranges[-self.lowest], 0, sizeof(Ranges))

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

    def follow(self, Py_ssize_t top, Py_ssize_t stop, list a_ranks, list b_ranks):
        cdef Py_ssize_t i, j, place
        cdef Row row
        for i in range(top, stop):
            row = self.waiting.get(i)
            for place in range(0 if row is None else self.width):
                if (rank := row.ranks[place]) is None:
                    continue
                j = i + self.lowest + place
                if i < self.n and self.a[i].code == NO_TOKEN:
                    self.go(row, i, j, self.a[i].first, j, NO_ERROR, rank + a_ranks[2 * i])
                    self.go(row, i, j, self.a[i].second, j, NO_ERROR, rank + a_ranks[2 * i + 1])
                elif j < self.m and self.b[j].code == NO_TOKEN:
                    self.go(row, i, j, i, self.b[j].first, NO_ERROR, rank + b_ranks[2 * j])
                    self.go(row, i, j, i, self.b[j].second, NO_ERROR, rank + b_ranks[2 * j + 1])
                else:
                    if i < self.n and j < self.m:
                        self.go(row, i, j, i + 1, j + 1, self.a[i].code != self.b[j].code, rank)
                    if i < self.n:
                        self.go(row, i, j, i + 1, j, DELETION, rank)
                    if j < self.m:
                        self.go(row, i, j, i, j + 1, INSERTION, rank)
            if i < self.n:
                self.waiting.pop(i, None)
            if i % 64 == 0:
                check_in(self.limits, "Comparing readings", i, self.n)

    def at_the_ends(self):
        cdef Row row = self.waiting[self.n]
        cdef Py_ssize_t place = self.m - self.n - self.lowest
        return row.ranks[place], list(row.ranges[place].least), list(row.ranges[place].greatest)

    cdef int go(
        self, Row row, Py_ssize_t i, Py_ssize_t j, Py_ssize_t x, Py_ssize_t y, int error, rank
    ) except -1:
        """From cell (i, j) to (x, y), if that is on a cheapest way."""
        cdef int32_t cost = self.substitution if error == SUBSTITUTION else self.gap * (error > 0)
        if self.at(x, y) + cost != self.at(i, j):
            return 0
        cdef Row entered = self.waiting.get(x)
        if entered is None:
            entered = self.waiting[x] = Row(self.width)
        cdef Py_ssize_t place = y - x - self.lowest
        cdef const Ranges* before = &row.ranges[j - i - self.lowest]
        cdef Ranges* after = &entered.ranges[place]
        cdef int32_t least, most, added
        cdef int kind
        rival = entered.ranks[place]
        for kind in range(4):
            added = error != 0 and (kind == ERRORS or kind == error)
            least, most = before.least[kind] + added, before.greatest[kind] + added
            after.least[kind] = least if rival is None else min(least, after.least[kind])
            after.greatest[kind] = most if rival is None else max(most, after.greatest[kind])
        if rival is None or rank < rival:
            entered.ranks[place] = rank
        return 0
