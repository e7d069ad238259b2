"""Counts the paths of each loss, in the stretches between cuts, which are independent."""

from libc.stdint cimport int32_t

from coalign._engine.dag.nodes cimport ABSENT, Node, cut_before, nodes_of, size_of
from coalign._engine.runtime.memory cimport Buffer, check_in, new_buffer

cdef enum:
    BYTES_PER_TALLY = 250
    BYTES_PER_ENTRY = 90
    ENTRIES_BETWEEN_CHECKS = 1021  # The size of a count changes slowly.


def count_parts(within, bint to_index):
    cdef bytes dag = within.steps.data
    cdef Py_ssize_t first, last = size_of(dag) - 1
    parts = []
    while last > 0:
        first = cut_before(nodes_of(dag), last)
        if last - first > 1:
            parts.append(tally(within, nodes_of(dag), first, last, to_index))
        last = first
    return parts


cdef dict tally(within, const Node* nodes, Py_ssize_t first, Py_ssize_t last, bint to_index):
    """A node's tally is dropped after its last use."""
    cdef list losses = within.losses, onward = within.onward, tallies = [None] * (last - first + 1)
    cdef Buffer memory = new_buffer()
    cdef int32_t* last_use = <int32_t*>memory.reserve(4 * (last - first + 1))
    cdef Py_ssize_t node, tail, made = 0, checked = 0, held = 1, nodes_held = 1
    cdef int step
    cdef dict counts = {0: 1}
    margin, limits = within.margin, within.limits
    for node in range(first + 1, last + 1):
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                last_use[nodes[node].before[step] - first] = node
    tallies[0] = counts
    for node in range(first + 1, last + 1):
        counts, room = {}, margin - onward[node]
        for step in range(3):
            if nodes[node].before[step] != ABSENT:
                tail = nodes[node].before[step] - first
                add_shifted(counts, <dict>tallies[tail], losses[3 * node + step], room)
                if last_use[tail] == node:
                    held, nodes_held = held - len(<dict>tallies[tail]), nodes_held - 1
                    tallies[tail] = None
        tallies[node - first] = counts
        made, held, nodes_held = made + len(counts), held + len(counts), nodes_held + 1
        if made > checked + ENTRIES_BETWEEN_CHECKS:
            checked, digits = made, max(counts.values(), default=0).bit_length() // 7
            needed = (made if to_index else held) * BYTES_PER_ENTRY + held * digits
            needed += nodes_held * BYTES_PER_TALLY
            # The first part of a hopeless job tells of the rest.
            projected = needed * (last - first) // (node - first)
            is_hopeless = 16 * needed > limits.max_memory and projected > 4 * limits.max_memory
            limits.require_memory(projected if is_hopeless else needed, "Counting")
            check_in(limits, "Counting", node - first, last - first)
    return counts


cdef int add_shifted(dict counts, dict more, shift, room) except -1:
    for loss, count in more.items():
        loss += shift
        if loss <= room:
            earlier = counts.get(loss)
            counts[loss] = count if earlier is None else earlier + count
    return 0
