# Counting paths, and converting between a path and its index in the documented order.
#
# Counts restart at 1 in each region, so most stay small. An index is a mixed-radix number with a
# digit for each region, and the leftmost region's digit is the least significant.

def count_paths(bytes dag, list regions, bint keep, limits):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t size = size_of(dag), first, last, node, oldest, memory = 12 * size, each
    cdef int step
    cdef list counts = [None] * size, totals = []
    for first, last in regions:
        counts[first], oldest, each = 1, first, 0
        for node in range(first + 1, last + 1):
            step = first_step(&nodes[node])
            count = counts[nodes[node].before[step]]
            for step in range(step + 1, 3):
                if nodes[node].before[step] != ABSENT:
                    count = count + counts[nodes[node].before[step]]
            counts[node] = count
            if branches(&nodes[node]):
                if each == 0 or node % 61 == 0:  # A sample is enough for an estimate.
                    each = 40 + <Py_ssize_t>count.bit_length() * 2 // 15
                memory += each
            while not keep and nodes[oldest].i < nodes[node].i - 1:
                counts[oldest] = None
                oldest += 1
            if node & BETWEEN_CHECKS == 0:
                check_in(limits, "Counting", node, size)
        totals.append(counts[last])
        counts[last] = 1
    return totals, memory, counts if keep else []


@cython.final
cdef class Ranks:
    cdef bytes dag
    cdef list lasts, totals, counts
    cdef Block run_memory
    cdef int32_t* runs  # how many lone M steps lead into a node through consecutive nodes

    def __init__(self, bytes dag, list regions, list totals, list counts):
        self.dag, self.totals, self.counts = dag, totals, counts
        self.lasts = [last for _, last in regions]
        self.run_memory = new_block(4 * size_of(dag), True)
        self.runs = <int32_t*>self.run_memory.data
        cdef const Node* nodes = nodes_of(dag)
        cdef Py_ssize_t node
        for node in range(1, size_of(dag)):
            if continues_diagonal(nodes, node):
                self.runs[node] = self.runs[node - 1] + 1

    def steps_at(self, index):
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t node = size_of(self.dag) - 1, region = len(self.lasts) - 1
        cdef Py_ssize_t length = nodes[node].i + nodes[node].j, position = length
        cdef Block steps = new_block(length)
        cdef list digits = []
        cdef int step
        for total in self.totals:
            index, digit = divmod(index, total)
            digits.append(digit)
        while node:
            if self.runs[node]:
                position -= self.runs[node]
                memset(steps.data + position, STEP_LETTERS[M], self.runs[node])
                node -= self.runs[node]
                continue
            step = first_step(&nodes[node])
            if branches(&nodes[node]):
                if region >= 0 and node == <Py_ssize_t>self.lasts[region]:
                    digit = digits[region]
                    region -= 1
                for step in range(step, 3):
                    if nodes[node].before[step] != ABSENT:
                        count = self.counts[nodes[node].before[step]]
                        if digit < count:
                            break
                        digit -= count
            position -= 1
            steps.data[position] = STEP_LETTERS[step]
            node = nodes[node].before[step]
        return PyUnicode_DecodeASCII(steps.data + position, length - position, NULL)

    def index_of(self, str steps):
        cdef const Node* nodes = nodes_of(self.dag)
        cdef Py_ssize_t node = size_of(self.dag) - 1, region = len(self.lasts) - 1, position
        cdef int step, earlier
        index = 0
        for position in range(len(steps) - 1, -1, -1):
            if region >= 0 and node == <Py_ssize_t>self.lasts[region]:
                index *= self.totals[region]
                region -= 1
            step = step_of(steps[position])
            for earlier in range(step):
                if nodes[node].before[earlier] != ABSENT:
                    index += self.counts[nodes[node].before[earlier]]
            node = nodes[node].before[step]
        return index
