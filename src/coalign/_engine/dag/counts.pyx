"""Finding the regions, and counting their paths. Counts restart in each, so most stay small."""

from libc.stdint cimport INT32_MAX, UINT32_MAX, UINT64_MAX, int32_t, uint64_t

from coalign._engine.dag.nodes cimport *
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

cdef enum:
    WORD_BITS = 63  # of a long count, whose lowest word comes first. The last bit takes the carry.

cdef bytes ONE = (1).to_bytes(8, "little")


cdef class CountedNodes:
    def __init__(self, bytes data, limits, count=None):
        self.data, self.limits, self.known_count = data, limits, count

    @property
    def count(self):
        if self.known_count is None:
            self.known_count = count_paths(self.data, self.limits)
        return self.known_count


def find_regions(bytes dag):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t first, last = size_of(dag) - 1
    cdef Region each
    regions = []
    while last > 0:
        first = cut_before(nodes, last)
        if last - first > 1:
            each = region_between(nodes, first, last)
            regions.append((first, last, each.a_start, each.a_stop, each.b_start, each.b_stop))
        last = first
    regions.reverse()
    return regions


cdef Region region_between(const Node* nodes, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    cdef int step = M
    cdef Py_ssize_t shared = shared_steps(nodes, first, last, &step)
    return Region(
        nodes[first].i + shared * (step != I), nodes[last].i,
        nodes[first].j + shared * (step != D), nodes[last].j,
    )


cdef Py_ssize_t shared_steps(
    const Node* nodes, Py_ssize_t first, Py_ssize_t last, int* shared_step
) noexcept nogil:
    """How far the edges out of `first` run together before one of the paths turns off."""
    cdef Py_ssize_t shared = INT32_MAX, head
    cdef int step
    shared_step[0] = first_step(&nodes[first + 1])
    for head in range(first + 1, last + 1):
        for step in range(3):
            if nodes[head].before[step] == first:
                if step != shared_step[0]:
                    return 0
                shared = min(shared, run_length(nodes, head, step))
    return shared


cdef object count_paths(bytes dag, limits):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t first, last = size_of(dag) - 1
    cdef Buffer memory = new_buffer()
    cdef uint64_t count, word = last >= 0
    cdef list factors = []
    while last > 0:
        first = cut_before(nodes, last)
        if last - first > 1:
            memory.reserve(8 * (last - first + 1))
            count = small_count(nodes, first, last, <uint64_t*>memory.data)
            if count == 0:
                factors.append(large_count(dag, first, last, limits))
            elif max(word, count) > UINT32_MAX:
                factors.append(word)
                word = count
            else:
                word *= count
        last = first
    if not factors:
        return word
    factors.append(word)
    return product_tree(factors).pop()[0]


def product_tree(list factors):
    cdef list levels = [factors], products
    cdef Py_ssize_t k
    while len(factors) > 1:
        products = [factors[k] * factors[k + 1] for k in range(0, len(factors) - 1, 2)]
        factors = products + factors[2 * len(products):]
        levels.append(factors)
    return levels


def count_region(bytes dag, Py_ssize_t first, Py_ssize_t last, limits):
    cdef Buffer memory = new_buffer()
    cdef uint64_t* counts = <uint64_t*>memory.reserve(8 * (last - first + 1))
    return small_count(nodes_of(dag), first, last, counts) or large_count(dag, first, last, limits)


cdef uint64_t small_count(
    const Node* nodes, Py_ssize_t first, Py_ssize_t last, uint64_t* counts
) noexcept nogil:
    """The paths between two cuts, or 0 if a word might not hold them. `counts` is room to work."""
    cdef uint64_t count = 1
    cdef Py_ssize_t node
    cdef int step
    counts[0] = 1
    for node in range(first + 1, last + 1):
        count = 0
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                count += counts[nodes[node].before[step] - first]
        if count > UINT64_MAX // 4:
            return 0
        counts[node - first] = count
    return count


cdef object large_count(bytes dag, Py_ssize_t first, Py_ssize_t last, limits):
    """Dense ties make long counts. Each is a bytearray of words, which its last user takes over."""
    cdef const Node* nodes = nodes_of(dag)
    cdef Buffer memory = new_buffer()
    cdef int32_t* last_use = <int32_t*>memory.reserve(4 * (last - first + 1))
    cdef list counts = [None] * (last - first + 1)
    cdef Py_ssize_t node, tail
    cdef int step
    for node in range(first + 1, last + 1):
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                last_use[nodes[node].before[step] - first] = node
    cdef bytearray count = bytearray(ONE)
    counts[0] = count
    for node in range(first + 1, last + 1):
        count = None
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                tail = nodes[node].before[step] - first
                if count is not None:
                    add_to(count, <bytearray>counts[tail])
                else:
                    count = <bytearray>counts[tail] if last_use[tail] == node else counts[tail][:]
                if last_use[tail] == node:
                    counts[tail] = None
        counts[node - first] = count
        if node % NODES_BETWEEN_CHECKS == 0:
            check_in(limits, "Counting", node, size_of(dag))
    total = 0
    for node in reversed(range(len(count) // 8)):
        total = total << WORD_BITS | (<uint64_t*><char*>count)[node]
    return total


cdef inline int add_to(bytearray total, bytearray more) except -1:
    cdef Py_ssize_t k, words = len(more) // 8
    cdef uint64_t carry = 0, low_bits = UINT64_MAX >> 1
    if len(total) < len(more):
        total += bytes(len(more) - len(total))
    cdef uint64_t* sums = <uint64_t*><char*>total
    cdef const uint64_t* addends = <const uint64_t*><char*>more
    for k in range(words):
        carry += sums[k] + addends[k]
        sums[k], carry = carry & low_bits, carry >> WORD_BITS
    for k in range(words, len(total) // 8 if carry else 0):
        carry += sums[k]
        sums[k], carry = carry & low_bits, carry >> WORD_BITS
    if carry:
        total += ONE
    return 0
