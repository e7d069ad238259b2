# Following paths from the sink, which needs no counts.

def has_path(bytes dag, str steps):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t node = size_of(dag) - 1, position
    for position in range(len(steps) - 1, -1, -1):
        if node == ABSENT or steps[position] not in "MDI":
            return False
        node = nodes[node].before[step_of(steps[position])]
    return node == 0


cdef struct Choice:
    int32_t node
    int32_t rank  # of the step taken, in the priority
    Py_ssize_t position


@cython.final
cdef class Paths:
    cdef bytes dag
    cdef Block step_memory, choice_memory
    cdef Choice* choices  # the nodes on the current path that have a step left to try
    cdef Py_ssize_t source, depth, position, length
    cdef int order[3]
    cdef bint started

    def __init__(self, bytes dag, Py_ssize_t source, Py_ssize_t sink, str priority, str start=None):
        cdef const Node* nodes = nodes_of(dag)
        cdef int rank
        self.dag, self.source, self.started = dag, source, sink < 0
        if sink < 0:
            return
        for rank in range(3):
            self.order[rank] = step_of(priority[rank])
        self.length = nodes[sink].i + nodes[sink].j - nodes[source].i - nodes[source].j
        self.position = self.length
        self.step_memory = new_block(self.length)
        self.choice_memory = new_block(self.length * sizeof(Choice))
        self.choices = <Choice*>self.choice_memory.data
        if start is None:
            self.descend(sink)
        else:
            for letter in reversed(start):
                sink = self.take(sink, priority.index(letter))

    cdef inline Py_ssize_t take(self, Py_ssize_t node, int rank) noexcept:
        """Take the first step into `node` from `rank` on, and return the node before it."""
        cdef const int32_t* before = &nodes_of(self.dag)[node].before[0]
        while before[self.order[rank]] == ABSENT:
            rank += 1
        if (rank < 1 and before[self.order[1]] >= 0) or (rank < 2 and before[self.order[2]] >= 0):
            self.choices[self.depth] = Choice(node, rank, self.position)
            self.depth += 1
        self.position -= 1
        self.step_memory.data[self.position] = STEP_LETTERS[self.order[rank]]
        return before[self.order[rank]]

    cdef void descend(self, Py_ssize_t node) noexcept:
        while node != self.source:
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
