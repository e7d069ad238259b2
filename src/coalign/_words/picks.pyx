"""The tie that a tool takes, and how far the others' deletions lie from its own."""

from cpython.unicode cimport PyUnicode_DecodeASCII
from libc.string cimport memset

from coalign._engine.dag.nodes cimport *
from coalign._engine.dag.weights cimport Ratio, Terms, terms_of
from coalign._engine.encode.kinds cimport kind_at, view_letters
from coalign._engine.runtime.memory cimport Buffer, new_buffer

from coalign._queries.statistics import named

cdef Terms DELETIONS = terms_of(named("deletions").top)


cdef class Picker:
    def __init__(self, str priority, limits):
        self.weigher, self.as_rapidfuzz = Weigher(limits), not priority
        self.order = [step_of(letter) for letter in priority or "DIM"]

    def steps(self, bytes dag, pair):
        cdef Letters letters = view_letters(pair)
        cdef Py_ssize_t most = letters.a.length + letters.b.length
        cdef Buffer memory = new_buffer()
        cdef char* end = memory.reserve(most) + most
        cdef Py_ssize_t length = letters.b.length + self.follow(
            nodes_of(dag), size_of(dag), &letters, end
        )
        return PyUnicode_DecodeASCII(end - length, length, NULL)

    def deletions(self, bytes dag, pair):
        cdef Letters letters = view_letters(pair)
        cdef Deletions found = self.count(nodes_of(dag), size_of(dag), &letters)
        return found.own, found.least, found.greatest

    cdef Py_ssize_t follow(
        self, const Node* nodes, Py_ssize_t size, const Letters* letters, char* end
    ) noexcept:
        """Return the tie's deletions, and write its steps before `end`, unless that is NULL."""
        cdef Py_ssize_t n = letters.a.length, m = letters.b.length, node = size - 1, run
        cdef Py_ssize_t deleted = 0, start = 0, tail = 0  # the common start and end
        cdef int step
        if self.as_rapidfuzz:
            while start < min(n, m) and kind_at(letters, start, start) == b"=":
                start += 1
            while start + tail < min(n, m) and kind_at(letters, n - 1 - tail, m - 1 - tail) == b"=":
                tail += 1
        while node:
            for step in self.order:
                if nodes[node].before[step] != ABSENT:
                    break
            if self.as_rapidfuzz:
                step = rapidfuzz_step(&nodes[node], letters, start, n - tail, step)
            run = run_length(nodes, node, step)
            deleted += run * (step == D)
            if end:
                end = <char*>memset(end - run, letter_of(step), run)
            node = nodes[node].before[step]
        return deleted

    cdef Deletions count(self, const Node* nodes, Py_ssize_t size, const Letters* letters) except *:
        cdef Ratio least, greatest
        self.weigher.letters = letters[0]
        self.weigher.load(nodes, size, False)
        self.weigher.weigh_edges(&DELETIONS, NULL)
        self.weigher.find_extreme(-1, &least)
        self.weigher.find_extreme(1, &greatest)
        return Deletions(self.follow(nodes, size, letters, NULL), least.top, greatest.top)


cdef int rapidfuzz_step(
    const Node* node, const Letters* letters, Py_ssize_t start, Py_ssize_t stop, int by_order
) noexcept:
    """Pair the common start and end. Between them, prefer D, a substitution, I, and a match."""
    if node.i > stop:
        return M
    if min(node.i, node.j) <= start:
        return M if node.i == node.j else D if node.i > node.j else I
    if by_order == I and node.before[M] != ABSENT:
        return I if kind_at(letters, node.i - 1, node.j - 1) == b"=" else M
    return by_order
