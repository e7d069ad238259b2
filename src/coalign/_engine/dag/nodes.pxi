# The layout of the DAG, which dag.py describes.

cdef enum:
    M = 0
    D = 1
    I = 2
    ABSENT = -1
    EVERY_NEXT_STEP = 0o111  # times a mask: the same ties whichever step follows
    BETWEEN_CHECKS = 0xFFFF  # a mask on node numbers, for when to check in

cdef const char* STEP_LETTERS = b"MDI"

cdef struct Node:
    int32_t i
    int32_t j
    int32_t before[3]


cdef inline const Node* nodes_of(bytes dag) noexcept:
    return <const Node*>PyBytes_AS_STRING(dag)


cdef inline Py_ssize_t size_of(bytes dag) noexcept:
    return PyBytes_GET_SIZE(dag) // sizeof(Node)


cdef inline int step_of(Py_UCS4 letter) noexcept nogil:
    return M if letter == "M" else D if letter == "D" else I


cdef inline bint branches(const Node* node) noexcept nogil:
    return (node.before[M] >= 0) + (node.before[D] >= 0) + (node.before[I] >= 0) > 1


cdef inline bint only_pairs(const Node* node) noexcept nogil:
    """Whether no gap step enters a node. Most nodes are so, and the walks hurry through them."""
    return node.before[D] & node.before[I] == ABSENT


cdef inline bint continues_diagonal(const Node* nodes, Py_ssize_t node) noexcept nogil:
    return only_pairs(&nodes[node]) and nodes[node].before[M] == node - 1


cdef inline int first_step(const Node* node) noexcept nogil:
    return M if node.before[M] >= 0 else D if node.before[D] >= 0 else I


cdef inline int ties_before(int masks, int next_step) noexcept nogil:
    return masks >> 3 * next_step & 7


cdef inline int ties(int64_t m, int64_t d, int64_t i, int64_t* best) noexcept nogil:
    """Store the greatest of three scores, and return the mask of those that equal it."""
    best[0] = max(m, d, i)
    return (m == best[0]) << M | (d == best[0]) << D | (i == best[0]) << I


def find_regions(bytes dag):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t node, last = size_of(dag) - 1, reach = last
    cdef int step
    regions = []
    for node in range(size_of(dag) - 1, -1, -1):
        if node == reach:  # No edge jumps this node, so every path crosses it.
            if last - node > 1:
                regions.append((node, last))
            last = node
        for step in range(1 if only_pairs(&nodes[node]) else 3):
            if 0 <= nodes[node].before[step] < reach:
                reach = nodes[node].before[step]
    regions.reverse()
    return regions
