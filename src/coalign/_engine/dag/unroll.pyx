"""Gives each node of a `MarginDag` a copy for each loss that a path into it can have.

Losses are Python's integers, because those of scores with many digits outgrow 64 bits.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t

from coalign._engine.dag.minimise cimport keep_ancestors, minimise, to_bytes
from coalign._engine.dag.nodes cimport (
    ABSENT, NODES_BETWEEN_CHECKS, Node, cut_before, nodes_of, size_of,
)
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

from coalign._errors import OutOfMemoryError

cdef enum:
    BYTES_PER_COPY = 90
    COPIES_BETWEEN_SAMPLES = 1021  # of the size of a count, which changes slowly


def least_onward(bytes dag, list losses, limits):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t size = size_of(dag), node, tail
    cdef list onward = [None] * (size - 1) + [0]
    cdef int step
    for node in range(size - 1, 0, -1):
        for step in range(3):
            tail = nodes[node].before[step]
            if tail != ABSENT:
                loss = onward[node] + losses[3 * node + step]
                if onward[tail] is None or loss < onward[tail]:
                    onward[tail] = loss
        if node % NODES_BETWEEN_CHECKS == 0:
            check_in(limits, "Walking back", size - node, size)
    return onward


def unrolled(within, most, bint exactly):
    cdef Unroller unroller = Unroller(within)
    cdef Py_ssize_t last = size_of(unroller.dag) - 1
    unroller.unroll(0, last, most, exactly)
    if unroller.starts[last] == unroller.size:
        return b""
    if exactly and unroller.lost[unroller.size - 1] != most:
        return b""
    cdef Buffer memory = new_buffer()
    cdef int32_t* places = <int32_t*>memory.reserve(4 * unroller.size)
    cdef Py_ssize_t size = keep_ancestors(unroller.copies, unroller.size - 1, places)
    return to_bytes(unroller.copies, minimise(unroller.copies, size, places))


def count_parts(within):
    cdef Unroller unroller = Unroller(within)
    cdef Py_ssize_t first, last = size_of(unroller.dag) - 1
    parts = []
    while last > 0:
        first = cut_before(nodes_of(unroller.dag), last)
        if last - first > 1:
            unroller.unroll(first, last, within.margin, True)
            parts.append(unroller.count(first, last))
        last = first
    return parts


@cython.final
@cython.internal
cdef class Unroller:
    cdef bytes dag
    cdef list losses, onward
    cdef object limits
    cdef Buffer copy_memory, start_memory
    cdef Node* copies  # of each node in turn, by rising loss
    cdef list lost  # on the way into each copy
    cdef int32_t* starts  # the first copy of each node, counted from the first node
    cdef Py_ssize_t size, capacity
    cdef double done  # the share of the nodes so far, which tells of a hopeless job early

    def __init__(self, within):
        self.dag, self.limits = within.steps.data, within.limits
        self.losses, self.onward = within.losses, within.onward
        self.copy_memory, self.start_memory = new_buffer(), new_buffer()

    cdef int unroll(self, Py_ssize_t first, Py_ssize_t last, most, bint exactly) except -1:
        """Copy the nodes between two cuts, for the paths that lose at most `most` in all.

        The paths into a copy lose `exactly` its loss, or else at most that.
        """
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t node
        self.starts = <int32_t*>self.start_memory.reserve(4 * (last - first + 2))
        self.starts[0], self.size, self.lost, self.done = 0, 0, [], 1
        self.add_copy(&nodes[first], 0)
        for node in range(first + 1, last + 1):
            self.starts[node - first] = self.size
            self.done = (node - first) / <double>(last - first)
            self.merge(node, first, most - self.onward[node], exactly)
        self.starts[last + 1 - first] = self.size
        return 0

    cdef int merge(self, Py_ssize_t node, Py_ssize_t first, room, bint exactly) except -1:
        """Merge the rising losses of a node's tails, as far as `room`."""
        cdef const Node* original = &nodes_of(self.dag)[node]
        cdef Py_ssize_t start[3]
        cdef Py_ssize_t place[3]
        cdef Py_ssize_t stop[3]
        cdef int step, tied
        cdef Node* copy
        for step in range(3):
            start[step] = place[step] = stop[step] = 0
            if original.before[step] != ABSENT:
                start[step] = place[step] = self.starts[original.before[step] - first]
                stop[step] = self.starts[original.before[step] - first + 1]
        while True:
            least, tied = room, 0
            for step in range(3):
                if place[step] < stop[step]:
                    loss = self.lost[place[step]] + self.losses[3 * node + step]
                    if loss == least:
                        tied |= 1 << step
                    elif loss < least:
                        least, tied = loss, 1 << step
            if not tied:
                return 0
            copy = self.add_copy(original, least)
            for step in range(3):
                place[step] += tied >> step & 1
                if tied >> step & 1 or not exactly and place[step] > start[step]:
                    copy.before[step] = place[step] - 1

    cdef int grow(self) except -1:
        cdef double needed = self.size * <double>BYTES_PER_COPY, limit = self.limits.max_memory
        if needed > limit / 16 and needed / self.done > 4 * limit:
            needed /= self.done
        self.limits.require_memory(int(needed), "Sorting the alignments by score")
        self.capacity += self.capacity // 8 + 1024
        if self.capacity > INT32_MAX:
            raise OutOfMemoryError(needed)
        self.copies = <Node*>self.copy_memory.reserve(self.capacity * sizeof(Node))
        return 0

    cdef Node* add_copy(self, const Node* original, loss) except NULL:
        if self.size == self.capacity:
            self.grow()
        if (self.size + 1) % NODES_BETWEEN_CHECKS == 0:
            check_in(self.limits, "Sorting by score", <Py_ssize_t>(100 * self.done), 100)
        cdef Node* copy = &self.copies[self.size]
        copy.i, copy.j = original.i, original.j
        copy.before[0] = copy.before[1] = copy.before[2] = ABSENT
        self.lost.append(loss)
        self.size += 1
        return copy

    cdef dict count(self, Py_ssize_t first, Py_ssize_t last):
        """The paths into the last node by their loss. A count is dropped after its last use."""
        cdef Buffer memory = new_buffer()
        cdef int32_t* last_use = <int32_t*>memory.reserve(4 * self.size)
        cdef list counts = [1] * self.size
        cdef Py_ssize_t copy, tail, held = 1
        cdef int step
        for copy in range(1, self.size):
            for step in range(3):
                if self.copies[copy].before[step] != ABSENT:
                    last_use[self.copies[copy].before[step]] = copy
        for copy in range(1, self.size):
            count = None
            for step in range(3):
                tail = self.copies[copy].before[step]
                if tail != ABSENT:
                    count = counts[tail] if count is None else count + counts[tail]
                    if last_use[tail] == copy:
                        counts[tail], held = None, held - 1
            counts[copy], held = count, held + 1
            if copy % COPIES_BETWEEN_SAMPLES == 0:
                needed = self.size * BYTES_PER_COPY + held * (count.bit_length() // 7)
                self.limits.require_memory(needed, "Counting")
            if copy % NODES_BETWEEN_CHECKS == 0:
                check_in(self.limits, "Counting", copy, self.size)
        copy = self.starts[last - first]
        return dict(zip(self.lost[copy:], counts[copy:]))
