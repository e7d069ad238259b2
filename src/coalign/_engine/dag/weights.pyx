"""Weighs each edge by a named statistic, and finds the heaviest paths."""

cimport cython
from cpython.unicode cimport PyUnicode_DATA
from libc.stdint cimport INT64_MIN, int32_t
from libc.string cimport memcpy

from coalign._engine.dag.minimise cimport minimise, to_bytes
from coalign._engine.dag.nodes cimport *
from coalign._engine.dag.overhangs cimport mark_overhangs
from coalign._engine.encode.kinds cimport A_END, B_END, kind_at, view_letters
from coalign._engine.runtime.memory cimport new_buffer

cdef enum:
    WORK_PER_NODE = 2048

cdef int BASES[128]  # 1 and 3 for the purines, 2 and 4 for the pyrimidines
BASES = [dict(zip(b"ACGTUacgtu", b"\1\2\3\4\4" * 2)).get(code, 0) for code in range(128)]


@cython.final
cdef class Weigher:
    def __init__(self, limits):
        self.budget, self.memory, self.marks = Budget(), new_buffer(), new_buffer()
        self.budget.start(limits)

    def take(self, bytes dag, pair, int split):
        self.owners, self.letters = (dag, pair), view_letters(pair)
        self.load(nodes_of(dag), size_of(dag), split)

    def weigh(self, top, bottom, str a, str b):
        cdef Terms tops = terms_of(top), bottoms = terms_of(bottom or top)
        self.letters.a_text, self.letters.b_text = text_of(a), text_of(b)
        self.weigh_edges(&tops, &bottoms if bottom else NULL)

    def weigh_only(self, list edges):
        cdef Terms nothing = terms_of([0] * (sizeof(Terms) // 8))
        self.weigh_edges(&nothing, NULL)
        for edge in edges:
            self.tops[<Py_ssize_t>edge] = 1

    def extreme(self, int sign):
        cdef Ratio found
        self.find_extreme(sign, &found)
        return found.top, found.bottom

    def nodes_and_copies(self):
        copies = (<const char*>self.copies)[:self.size * sizeof(Copy)] if self.copies else b""
        return to_bytes(self.nodes, self.size), copies

    def weights(self):
        return [self.tops[edge] for edge in range(3 * self.size)]

    def heaviest_paths(self):
        cdef Buffer memory = new_buffer()
        cdef Py_ssize_t size = self.size, node
        cdef int step
        self.budget.hold(2 * size * sizeof(Node), "The graph of ties")
        cdef Node* kept = <Node*>memory.reserve(size * sizeof(Node))
        memcpy(kept, self.nodes, size * sizeof(Node))
        for node in range(1, size):
            for step in range(3):
                if kept[node].before[step] != ABSENT and not is_best(self, node, step):
                    kept[node].before[step] = ABSENT
            self.budget.spend(WORK_PER_NODE, "Building the graph", node, size)
        return to_bytes(kept, minimise(kept, size, <int32_t*>self.best))

    cdef int load(self, const Node* nodes, Py_ssize_t size, int split) except -1 nogil:
        self.nodes, self.size, self.copies, self.budget.held = nodes, size, NULL, 0
        if split:
            if self.splitter is None:
                with gil:
                    self.splitter = Splitter(self.budget)
            self.splitter.split(nodes, size, split > 1)
            self.nodes, self.copies = self.splitter.nodes, self.splitter.copies
            self.size = self.splitter.size
        mark_overhangs(self.nodes, self.size, &self.letters, self.marks.reserve(self.size))
        return 0

    cdef bint overhangs(self, Py_ssize_t node, int step) noexcept nogil:
        return self.marks.data[node] >> step & 1

    def is_overhang(self, Py_ssize_t node, int step):
        return self.overhangs(node, step)

    cdef int weigh_edges(self, const Terms* top, const Terms* bottom) except -1 nogil:
        cdef Py_ssize_t needed = 8 * self.size * (7 if bottom else 4)
        self.budget.hold(needed, "Comparing the ties")
        self.budget.held -= needed  # The next statistic takes the same room.
        self.best = <int64_t*>self.memory.reserve(needed)
        self.tops = self.best + self.size
        self.bottoms = self.tops + 3 * self.size if bottom else NULL
        weigh_by(self, top, self.tops)
        return weigh_by(self, bottom, self.bottoms) if bottom else 0

    cdef int find_extreme(self, int sign, Ratio* found) except -1 nogil:
        """A ratio is no sum. But a path beats p / q just when q * top - p * bottom is positive.

        So move to the best path by that sum, until none is better (Dinkelbach's method).
        """
        found[0] = Ratio(0, 1)
        while True:
            self.factors = Ratio(sign * found.bottom, -sign * found.top)
            find_heaviest(self)
            if self.bottoms == NULL:
                found.top = sign * self.best[self.size - 1]
                return 0
            found[0] = sums_of_a_best_path(self)
            if self.best[self.size - 1] == 0:
                return 0


cdef Terms terms_of(fields) except *:
    cdef Terms terms
    cdef Py_ssize_t k
    for k in range(sizeof(Terms) // 8):
        (<int64_t*>&terms)[k] = fields[k]
    return terms


cdef inline const char* text_of(str ascii) noexcept:
    return <const char*>PyUnicode_DATA(ascii)


cdef int weigh_by(Weigher self, const Terms* terms, int64_t* weights) except -1 nogil:
    cdef const Node* nodes = self.nodes
    cdef Py_ssize_t head, tail, known
    cdef int step
    # Edges out of one node overlap, so each goes on from the longest so far.
    cdef int64_t* longest = self.best
    for head in range(self.size):
        longest[head] = 0
        for step in range(3):
            tail, weights[3 * head + step] = nodes[head].before[step], 0
            if tail != ABSENT and step == M:
                known, longest[tail] = longest[tail], head
                weights[3 * head] = weights[3 * known] + pairs_weight(
                    &self.letters, terms, &nodes[known or tail], nodes[head].i
                )
            elif tail != ABSENT:
                weights[3 * head + step] = steps_weight(self, terms, head, step)
    for head in range(1, self.size if terms.gap else 0):
        for step in range(3):
            if nodes[head].before[step] != ABSENT:
                weights[3 * head + step] += terms.gap * gaps_at_site(self, terms, head, step)
    return 0


cdef int64_t pairs_weight(
    const Letters* letters, const Terms* terms, const Node* start, Py_ssize_t stop
) noexcept nogil:
    """Along the diagonal from a node's cell to row `stop`."""
    cdef Py_ssize_t i, shift = start.j - start.i
    cdef bint by_base = terms.transition or terms.transversion
    cdef int64_t weight = 0
    cdef int x, y
    cdef char kind
    if terms.match == terms.mismatch == terms.wildcard and not by_base:
        return (stop - start.i) * terms.match
    for i in range(start.i, stop):
        kind = kind_at(letters, i, i + shift)
        if kind != b"X":
            weight += terms.match if kind == b"=" else terms.wildcard
            continue
        weight += terms.mismatch
        if by_base:
            x, y = BASES[<int>letters.a_text[i]], BASES[<int>letters.b_text[i + shift]]
            if x and y and x != y:
                weight += terms.transversion if (x - y) & 1 else terms.transition
    return weight


cdef int64_t steps_weight(
    Weigher self, const Terms* terms, Py_ssize_t head, int step
) noexcept nogil:
    """Of a run of D or of I, apart from any gap that it starts or ends."""
    cdef const Node* node = &self.nodes[head]
    cdef Py_ssize_t run = run_length(self.nodes, head, step)
    cdef Py_ssize_t n = self.letters.a.length, m = self.letters.b.length
    if not self.overhangs(head, step):
        return run * (terms.deletion if step == D else terms.insertion)
    # Does this overhang take up a whole sequence, where the other can only overhang too?
    if step == D and node.j == 0:
        return run * terms.before + terms.only_overhangs * (
            node.i == n and (self.letters.overhangs & A_END != 0 or m == 0)
        )
    if step == I and node.i == 0 and node.j == m:
        return terms.only_overhangs * (self.letters.overhangs & B_END != 0 or n == 0)
    return 0


cdef int gaps_at_site(Weigher self, const Terms* terms, Py_ssize_t head, int step) noexcept nogil:
    """Count the gaps that start by the end of a site, less those that stop before it."""
    cdef const Node* node = &self.nodes[head]
    cdef int following = self.copies[head].following, gaps = 0
    if step != M and not self.overhangs(head, step):
        gaps = (node.before[step] == 0) - (following != step and node.i < terms.first)
    if following != M and following != step and not self.overhangs(head, following):
        gaps += node.i <= terms.last
    return gaps


cdef inline int64_t weight_through(Weigher self, Py_ssize_t head, int step) noexcept nogil:
    cdef int64_t weight = self.factors.top * self.tops[3 * head + step]
    if self.bottoms:
        weight += self.factors.bottom * self.bottoms[3 * head + step]
    return self.best[self.nodes[head].before[step]] + weight


cdef inline bint is_best(Weigher self, Py_ssize_t head, int step) noexcept nogil:
    return weight_through(self, head, step) == self.best[head]


cdef int find_heaviest(Weigher self) except -1 nogil:
    cdef Py_ssize_t head
    cdef int64_t best
    cdef int step
    self.best[0] = 0
    for head in range(1, self.size):
        best = INT64_MIN
        for step in range(3):
            if self.nodes[head].before[step] != ABSENT:
                best = max(best, weight_through(self, head, step))
        self.best[head] = best
        self.budget.spend(WORK_PER_NODE, "Comparing", head, self.size)
    return 0


cdef Ratio sums_of_a_best_path(Weigher self) noexcept nogil:
    cdef Ratio sums = Ratio(0, 0)
    cdef Py_ssize_t node = self.size - 1
    cdef int step
    while node:
        step = M
        while self.nodes[node].before[step] == ABSENT or not is_best(self, node, step):
            step += 1
        sums.top += self.tops[3 * node + step]
        sums.bottom += self.bottoms[3 * node + step]
        node = self.nodes[node].before[step]
    return sums
