"""Converting between a path and its index in the documented order.

An index is a mixed-radix number with a digit for each region, and the leftmost region's digit is
the least significant. A product tree splits and joins the digits, so long counts stay cheap.
"""

cimport cython
from cpython.unicode cimport PyUnicode_DecodeASCII
from libc.string cimport memset

from coalign._engine.dag.nodes cimport *
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

from coalign._engine.dag.counts import product_tree

cdef enum:
    NODES_BETWEEN_SAMPLES = 61  # of the size of a count, which changes slowly


@cython.final
cdef class Ranks:
    cdef bytes dag
    cdef list counts  # for each node, the paths into it from the start of its region
    cdef list lasts  # the last node of each region
    cdef list radixes  # the product tree of the regions' counts

    def __init__(self, bytes dag, list regions, limits):
        cdef const Node* nodes = nodes_of(dag)
        cdef Py_ssize_t size = size_of(dag), node, last, held = size * (sizeof(Node) + 8), each = 0
        cdef int step
        limits.require_memory(held, "Indexing the ties")
        self.dag, self.counts, self.lasts = dag, [1] * size, [region[1] for region in regions]
        cdef list counts = self.counts, totals = []
        for region in regions:
            last = region[1]
            for node in range(region[0] + 1, last + 1):
                step = first_step(&nodes[node])
                count = counts[nodes[node].before[step]]
                for step in range(step + 1, 3):
                    if nodes[node].before[step] != ABSENT:
                        count = count + counts[nodes[node].before[step]]
                        held += each
                counts[node] = count
                if node % NODES_BETWEEN_SAMPLES == 0:
                    each = 40 + <Py_ssize_t>count.bit_length() * 2 // 15
                    limits.require_memory(held, "Indexing the ties only this far")
                if node % NODES_BETWEEN_CHECKS == 0:
                    check_in(limits, "Counting", node, size)
            totals.append(counts[last])
            counts[last] = 1
        self.radixes = product_tree(totals)

    cdef list digits_of(self, index):
        cdef list digits = [index], halves, radixes
        cdef Py_ssize_t level, k
        for level in range(len(self.radixes) - 2, -1, -1):
            radixes, halves = self.radixes[level], []
            for k in range(len(radixes) // 2):
                high, low = divmod(digits[k], radixes[2 * k])
                halves.append(low)
                halves.append(high)
            if len(radixes) % 2:
                halves.append(digits[len(digits) - 1])
            digits = halves
        return digits

    cdef object index_from(self, list digits):
        cdef list joined, radixes
        cdef Py_ssize_t k
        for radixes in self.radixes:
            joined = [
                digits[k] + radixes[k] * digits[k + 1] for k in range(0, len(digits) - 1, 2)
            ]
            digits = joined + digits[2 * len(joined):]
        return digits[0] if digits else 0

    def steps_at(self, index):
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t node = size_of(self.dag) - 1, region = len(self.lasts) - 1, run
        cdef Py_ssize_t length = <Py_ssize_t>nodes[node].i + nodes[node].j, position = length
        cdef Buffer steps = new_buffer()
        cdef list digits = self.digits_of(index)
        cdef int step
        steps.reserve(length)
        while node:
            step = first_step(&nodes[node])
            if edges_into(&nodes[node]) > 1:
                if region >= 0 and node == <Py_ssize_t>self.lasts[region]:
                    digit = digits[region]
                    region -= 1
                for step in range(step, 3):
                    if nodes[node].before[step] != ABSENT:
                        count = self.counts[nodes[node].before[step]]
                        if digit < count:
                            break
                        digit -= count
            run = run_length(nodes, node, step)
            position -= run
            memset(steps.data + position, letter_of(step), run)
            node = nodes[node].before[step]
        return PyUnicode_DecodeASCII(steps.data + position, length - position, NULL)

    def index_of(self, str steps):
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t node = size_of(self.dag) - 1, region = len(self.lasts)
        cdef Py_ssize_t position = len(steps)
        cdef list digits = [0] * region
        cdef int step, earlier
        while node:
            if region and node == <Py_ssize_t>self.lasts[region - 1]:
                region -= 1
            step = step_of(steps[position - 1])
            for earlier in range(step):
                if nodes[node].before[earlier] != ABSENT:
                    digits[region] += self.counts[nodes[node].before[earlier]]
            position -= run_length(nodes, node, step)
            node = nodes[node].before[step]
        return self.index_from(digits)
