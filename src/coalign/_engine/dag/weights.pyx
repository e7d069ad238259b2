"""Weighing the columns of each path, and finding the heaviest paths."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport INT64_MIN, int32_t, int64_t, uint16_t

from coalign._engine.dag.nodes cimport *
from coalign._engine.encode.kinds cimport Letters, kind_at, view_letters
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer, new_bytes

cdef int64_t UNREACHABLE = INT64_MIN // 2

# The weight of each kind of column.
cdef struct Columns:
    int64_t match
    int64_t mismatch
    int64_t deletion
    int64_t insertion
    int64_t gap_open
    int64_t only_overhangs
    int64_t wildcard

cdef struct Pairs:  # on an edge. The rest are mismatches.
    int32_t matches
    int32_t wildcards


@cython.final
cdef class Weigher:
    cdef bytes dag
    cdef object limits
    cdef Buffer memory
    cdef Pairs* pairs  # on the M edge into each node
    cdef Py_ssize_t n, m
    cdef bint a_start, a_end, b_start, b_end  # whether each end is an overhang

    def __init__(self, bytes dag, pair, limits):
        cdef const Node* nodes = nodes_of(dag)
        cdef Py_ssize_t size = size_of(dag), head, tail, known
        limits.require_memory(size * (sizeof(Node) + 34), "Comparing the ties")
        self.dag, self.limits, self.memory = dag, limits, new_buffer()
        self.pairs = <Pairs*>self.memory.reserve(size * sizeof(Pairs))
        cdef Letters letters = view_letters(pair)
        self.n, self.m = letters.a.length, letters.b.length
        ends = pair.scores.overhangs
        if ends:
            self.a_start, self.a_end = "a_start" in ends, "a_end" in ends
            self.b_start, self.b_end = "b_start" in ends, "b_end" in ends
        # Edges out of one node overlap, so each goes on from the longest so far.
        cdef Buffer longest_memory = new_buffer()
        cdef int32_t* longest = <int32_t*>longest_memory.zeroed(4 * size)
        for head in range(1, size):
            tail = nodes[head].before[M]
            if tail != ABSENT:
                known = longest[tail] or tail
                self.pairs[head] = Pairs(0, 0) if known == tail else self.pairs[known]
                add_pairs(&self.pairs[head], &letters, &nodes[known], nodes[head].i)
                longest[tail] = head

    cdef inline bint overhangs(self, const Node* node, int step) noexcept:
        """Whether `step` is part of an overhang, into or out of a node."""
        if step == D:
            return self.b_start if node.j == 0 else self.b_end and node.j == self.m
        return step == I and (self.a_start if node.i == 0 else self.a_end and node.i == self.n)

    cdef inline bint leaves_only_overhangs(self, const Node* node, int step) noexcept:
        """Whether this overhang takes up a whole sequence, and the other can only overhang too."""
        if step == D:
            return node.j == 0 and node.i == self.n and (self.a_end or self.m == 0)
        return node.i == 0 and node.j == self.m and (self.b_end or self.n == 0)

    cdef inline int64_t edge_weight(
        self, const Node* nodes, Py_ssize_t head, int step, const Columns* weights
    ) noexcept:
        cdef int64_t run = run_length(nodes, head, step)
        if step == M:
            return (
                run * weights.mismatch
                + self.pairs[head].matches * (weights.match - weights.mismatch)
                + self.pairs[head].wildcards * (weights.wildcard - weights.mismatch)
            )
        if self.overhangs(&nodes[head], step):
            return weights.only_overhangs * self.leaves_only_overhangs(&nodes[head], step)
        return run * (weights.deletion if step == D else weights.insertion)

    def weigh(self, Py_ssize_t head, int step, int previous, weights):
        cdef Columns each = columns_of(weights)
        cdef int64_t weight = self.edge_weight(nodes_of(self.dag), head, step, &each)
        if step == M or step == previous or self.overhangs(&nodes_of(self.dag)[head], step):
            return weight
        return weight + each.gap_open

    def heaviest(self, weights):
        cdef Columns each = columns_of(weights)
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t size = size_of(self.dag), node, matches = 0, length = 0
        cdef bytes masks = new_bytes(size * sizeof(uint16_t))
        cdef uint16_t* tied = <uint16_t*>PyBytes_AS_STRING(masks)
        cdef Buffer memory = new_buffer()
        # best[3 * node + step] is the best weight into a node, with the gap that `step` would open.
        cdef int64_t* best = <int64_t*>memory.reserve(24 * size)
        cdef int64_t into[3]
        cdef int64_t open_d = 0 if self.b_start else each.gap_open
        cdef int64_t open_i = 0 if self.a_start else each.gap_open
        cdef int step, mask
        best[M], best[D], best[I], tied[0] = 0, open_d, open_i, 0
        for node in range(1, size):
            for step in range(3):
                into[step] = UNREACHABLE
                if nodes[node].before[step] != ABSENT:
                    into[step] = best[3 * nodes[node].before[step] + step]
                    into[step] += self.edge_weight(nodes, node, step, &each)
            open_d = 0 if self.overhangs(&nodes[node], D) else each.gap_open
            open_i = 0 if self.overhangs(&nodes[node], I) else each.gap_open
            tied[node] = (
                ties(into[M], into[D], into[I], &best[3 * node + M]) << 3 * M
                | ties(into[M] + open_d, into[D], into[I] + open_d, &best[3 * node + D]) << 3 * D
                | ties(into[M] + open_i, into[D] + open_i, into[I], &best[3 * node + I]) << 3 * I
            )
            if node % NODES_BETWEEN_CHECKS == 0:
                check_in(self.limits, "Comparing", node, size)
        node, step = size - 1, M
        while node:
            mask = ties_before(tied[node], step)
            step = M if mask & 1 << M else D if mask & 1 << D else I
            matches += self.pairs[node].matches if step == M else 0
            if self.overhangs(&nodes[node], step):  # With no column, an identity is 0 out of 1.
                length += self.leaves_only_overhangs(&nodes[node], step)
            else:
                length += run_length(nodes, node, step)
            node = nodes[node].before[step]
        return best[3 * (size - 1) + M], matches, length, masks


cdef Columns columns_of(weights) except *:
    cdef Columns each
    each.match, each.mismatch, each.deletion, each.insertion = weights[:4]
    each.gap_open, each.only_overhangs, each.wildcard = weights[4:]
    return each


cdef void add_pairs(
    Pairs* pairs, const Letters* letters, const Node* start, Py_ssize_t stop
) noexcept:
    """Count along the diagonal from a node's cell to row `stop`."""
    cdef Py_ssize_t i, shift = start.j - start.i
    cdef int32_t matches = 0, wildcards = 0
    cdef char kind
    for i in range(start.i, stop):
        kind = kind_at(letters, i, i + shift)
        matches, wildcards = matches + (kind == b"="), wildcards + (kind == b"M")
    pairs.matches += matches
    pairs.wildcards += wildcards


cdef inline int ties(int64_t m, int64_t d, int64_t i, int64_t* best) noexcept:
    """Store the greatest of three weights, and return the mask of those that equal it."""
    best[0] = max(m, d, i)
    return (m == best[0]) << M | (d == best[0]) << D | (i == best[0]) << I
