"""Following paths through the DAG, which needs no counts."""

cimport cython
from cpython.unicode cimport PyUnicode_DecodeASCII
from libc.stdint cimport int32_t
from libc.string cimport memset

from coalign._engine.dag.nodes cimport *
from coalign._engine.runtime.memory cimport Buffer, new_buffer


def has_path(bytes dag, str steps):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t node = size_of(dag) - 1, position = len(steps), run
    cdef int step
    while position and node > 0:
        step = step_of(steps[position - 1])
        if nodes[node].before[step] == ABSENT:
            return False
        run = run_length(nodes, node, step)
        if run > position:
            return False
        for _ in range(run):
            position -= 1
            if steps[position] != <Py_UCS4>letter_of(step):
                return False
        node = nodes[node].before[step]
    return position == 0 and node == 0


cdef struct Choice:
    int32_t node
    int32_t rank  # of the step taken, in the priority
    Py_ssize_t position


@cython.final
cdef class Paths:
    cdef bytes dag
    cdef Buffer step_memory, choice_memory
    cdef Choice* choices  # the nodes on the current path that have a step left to try
    cdef Py_ssize_t depth, position, length
    cdef int order[3]
    cdef bint started

    def __init__(self, bytes dag, str priority, str start=None):
        cdef const Node* nodes = nodes_of(dag)
        cdef Py_ssize_t sink = size_of(dag) - 1
        cdef int rank
        self.dag, self.started = dag, sink < 0
        if sink < 0:
            return
        for rank in range(3):
            self.order[rank] = step_of(priority[rank])
        self.position = self.length = <Py_ssize_t>nodes[sink].i + nodes[sink].j
        self.step_memory, self.choice_memory = new_buffer(), new_buffer()
        self.step_memory.reserve(self.length)
        cdef Py_ssize_t deepest = min(self.length, sink)
        self.choices = <Choice*>self.choice_memory.reserve(deepest * sizeof(Choice))
        if start is None:
            self.descend(sink)
            return
        while sink:
            rank = priority.index(start[len(start) - 1 - (self.length - self.position)])
            sink = self.take(sink, rank)

    cdef inline Py_ssize_t take(self, Py_ssize_t node, int rank) noexcept:
        """Take the first edge into `node` from `rank` on, and return its tail."""
        cdef const Node* nodes = nodes_of(self.dag)
        cdef const int32_t* before = &nodes[node].before[0]
        while before[self.order[rank]] == ABSENT:
            rank += 1
        if (rank < 1 and before[self.order[1]] >= 0) or (rank < 2 and before[self.order[2]] >= 0):
            self.choices[self.depth] = Choice(node, rank, self.position)
            self.depth += 1
        cdef int step = self.order[rank]
        cdef Py_ssize_t run = run_length(nodes, node, step)
        self.position -= run
        memset(self.step_memory.data + self.position, letter_of(step), run)
        return before[step]

    cdef void descend(self, Py_ssize_t node) noexcept:
        while node:
            node = self.take(node, 0)

    def __iter__(self):
        return self

    def __next__(self):
        cdef Choice choice
        if self.started:
            if self.depth == 0:
                raise StopIteration
            self.depth -= 1
            choice = self.choices[self.depth]
            self.position = choice.position
            self.descend(self.take(choice.node, choice.rank + 1))
        self.started = True
        return PyUnicode_DecodeASCII(
            self.step_memory.data + self.position, self.length - self.position, NULL
        )


def first_from_the_start(bytes dag):
    # One string of steps can reach several nodes, and lie part of the way along several edges. So
    # sweep the nodes, and follow all the edges that spell the best string so far.
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t size = size_of(dag), node, first = 0, stop = 1, length = 0, run
    cdef Buffer head_memory = new_buffer(), reached_memory = new_buffer(), steps = new_buffer()
    # last_heads[3 * node + step] is the last node that `step` leads to from `node`, or 0.
    cdef int32_t* last_heads = <int32_t*>head_memory.zeroed(12 * size)
    cdef char* reached = reached_memory.zeroed(size)
    cdef Py_ssize_t turn = 0  # the first node of the cell where the current run began
    cdef Py_ssize_t last_head = 0  # of the edges that the current run is following
    cdef int step, current = M
    for node in range(size):
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                last_heads[3 * nodes[node].before[step] + step] = node
    steps.reserve(<Py_ssize_t>nodes[size - 1].i + nodes[size - 1].j)
    reached[0] = True
    while stop < size:
        # The path has reached the cell of nodes first to stop - 1.
        step = current if last_head >= stop else I
        for node in range(first, stop):
            if reached[node] and last_heads[3 * node + M]:
                step = M
            elif reached[node] and last_heads[3 * node + D]:
                step = min(step, D)
        if step != current:
            current, turn, last_head = step, first, 0
        for node in range(first, stop):
            if reached[node]:
                last_head = max(last_head, last_heads[3 * node + step])
        node = stop
        while nodes[node].before[step] < turn or not reached[nodes[node].before[step]]:
            node += 1
        run = nodes[node].j - nodes[first].j if step == I else nodes[node].i - nodes[first].i
        memset(steps.data + length, letter_of(step), run)
        length += run
        first = stop = node
        while stop < size and same_cell(&nodes[stop], &nodes[first]):
            reached[stop] = nodes[stop].before[step] >= turn and reached[nodes[stop].before[step]]
            stop += 1
    return PyUnicode_DecodeASCII(steps.data, length, NULL)


def longest_end_insertion(bytes dag):
    return end_insertion(nodes_of(dag), size_of(dag))


cdef Py_ssize_t end_insertion(const Node* nodes, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t node, longest = 0
    for node in range(size):
        if nodes[node].i == 0:
            longest = max(longest, nodes[node].j)
    node = size - 1
    while node > 0 and nodes[node].before[I] != ABSENT:
        node = nodes[node].before[I]
        longest = max(longest, nodes[size - 1].j - nodes[node].j)
    return longest


def pairs_any(bytes dag):
    return has_pairs(nodes_of(dag), size_of(dag))


cdef bint has_pairs(const Node* nodes, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t node
    for node in range(size):
        if nodes[node].before[M] != ABSENT:
            return True
    return False
