"""Gives each node of a `MarginDag` a copy for each loss that a path into it can have.

Losses are Python's integers, because those of scores with many digits outgrow 64 bits.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t

from coalign._engine.dag.minimise cimport keep_ancestors, minimise, to_bytes
from coalign._engine.dag.nodes cimport ABSENT, NODES_BETWEEN_CHECKS, Node, nodes_of, size_of
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

from coalign._errors import OutOfMemoryError

cdef enum:
    BYTES_PER_COPY = 90


def shift_to_losses(bytes dag, list weights, limits):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t size = size_of(dag), node
    cdef list least = [0] * size
    cdef int step
    for node in range(1, size):
        lightest = None
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                total = weights[3 * node + step] + least[nodes[node].before[step]]
                weights[3 * node + step] = total
                if lightest is None or total < lightest:
                    lightest = total
        least[node] = lightest
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                weights[3 * node + step] -= lightest
        if node % NODES_BETWEEN_CHECKS == 0:
            check_in(limits, "Comparing", node, size)
    return least[size - 1]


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
    if last < 0:
        return b""
    unroller.unroll(most, exactly)
    if unroller.starts[last] == unroller.size:
        return b""
    if exactly and unroller.lost[unroller.size - 1] != most:
        return b""
    cdef Buffer memory = new_buffer()
    cdef int32_t* places = <int32_t*>memory.reserve(4 * unroller.size)
    cdef Py_ssize_t size = keep_ancestors(unroller.copies, unroller.size - 1, places)
    return to_bytes(unroller.copies, minimise(unroller.copies, size, places))


@cython.final
@cython.internal
cdef class Unroller:
    cdef bytes dag
    cdef list losses, onward
    cdef object limits
    cdef Buffer copy_memory, start_memory
    cdef Node* copies  # of each node in turn, by rising loss
    cdef list lost  # on the way into each copy
    cdef int32_t* starts  # the first copy of each node
    cdef Py_ssize_t size, capacity
    cdef double done  # the share of the nodes so far, which tells of a hopeless job early

    def __init__(self, within):
        self.dag, self.limits = within.steps.data, within.limits
        self.losses, self.onward = within.losses, within.onward
        self.copy_memory, self.start_memory = new_buffer(), new_buffer()

    cdef int unroll(self, most, bint exactly) except -1:
        """Copy the nodes for the paths that lose at most `most` in all.

        The paths into a copy lose `exactly` its loss, or else at most that.
        """
        cdef Py_ssize_t size = size_of(self.dag), node
        self.starts = <int32_t*>self.start_memory.reserve(4 * (size + 1))
        self.starts[0], self.size, self.lost, self.done = 0, 0, [], 1
        self.add_copy(nodes_of(self.dag), 0)
        for node in range(1, size):
            self.starts[node], self.done = self.size, node / <double>(size - 1)
            self.merge(node, most - self.onward[node], exactly)
        self.starts[size] = self.size
        return 0

    cdef int merge(self, Py_ssize_t node, room, bint exactly) except -1:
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
                start[step] = place[step] = self.starts[original.before[step]]
                stop[step] = self.starts[original.before[step] + 1]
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
        self.limits.require_memory(int(needed), "Sorting the alignments")
        self.capacity += self.capacity // 8 + 1024
        if self.capacity > INT32_MAX:
            raise OutOfMemoryError(needed)
        self.copies = <Node*>self.copy_memory.reserve(self.capacity * sizeof(Node))
        return 0

    cdef Node* add_copy(self, const Node* original, loss) except NULL:
        if self.size == self.capacity:
            self.grow()
        if (self.size + 1) % NODES_BETWEEN_CHECKS == 0:
            check_in(self.limits, "Sorting", <Py_ssize_t>(100 * self.done), 100)
        cdef Node* copy = &self.copies[self.size]
        copy.i, copy.j = original.i, original.j
        copy.before[0] = copy.before[1] = copy.before[2] = ABSENT
        self.lost.append(loss)
        self.size += 1
        return copy
