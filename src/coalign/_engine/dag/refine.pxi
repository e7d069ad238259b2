# Narrowing a DAG to the paths that masks allow, and finding the masks of its best paths.

def refine(bytes dag, bytes masks, limits):
    cdef Py_ssize_t size = size_of(dag), wanted = 0, count = 0, node, first_in_cell = 0
    if size == 0:
        return dag
    cdef Py_ssize_t held = size * (sizeof(Node) + 14)
    limits.require_memory(held, "The graph of ties")
    cdef const Node* nodes = nodes_of(dag)
    cdef const uint16_t* allowed = <const uint16_t*>PyBytes_AS_STRING(masks)
    cdef Block memory = new_block(12 * size, True)
    # copies[3 * node + step] is the node that stands for `node` when `step` follows it.
    cdef int32_t* copies = <int32_t*>memory.data
    cdef int step, next_step
    copies[3 * (size - 1) + M] = PENDING
    with nogil:
        for node in range(size - 1, -1, -1):
            for next_step in range(3):
                if copies[3 * node + next_step] == PENDING:
                    wanted += 1
                    for step in range(1 if only_pairs(&nodes[node]) else 3):
                        if follows(&nodes[node], allowed[node], step, next_step):
                            copies[3 * nodes[node].before[step] + step] = PENDING
    limits.require_memory(held + 2 * wanted * sizeof(Node), "The graph of ties")
    if wanted > INT32_MAX:
        raise OutOfMemoryError(wanted * sizeof(Node))
    cdef bytes refined = new_bytes(wanted * sizeof(Node))
    cdef Node* kept = <Node*>nodes_of(refined)
    cdef Node* copy
    cdef Py_ssize_t twin
    cdef bint alive
    with nogil:
        for node in range(size):
            if node and (nodes[node].j != nodes[node - 1].j or nodes[node].i != nodes[node - 1].i):
                first_in_cell = count
            for next_step in range(3):
                if copies[3 * node + next_step] != PENDING:
                    continue
                copy = &kept[count]
                copy.i, copy.j = nodes[node].i, nodes[node].j
                alive = copy.i == copy.j == 0
                copy.before[M] = copy.before[D] = copy.before[I] = ABSENT
                for step in range(1 if only_pairs(&nodes[node]) else 3):
                    if follows(&nodes[node], allowed[node], step, next_step):
                        copy.before[step] = copies[3 * nodes[node].before[step] + step]
                        alive |= copy.before[step] != ABSENT
                twin = first_in_cell
                while twin < count and not same_steps(&kept[twin], copy):
                    twin += 1
                copies[3 * node + next_step] = twin if alive else ABSENT
                count += alive and twin == count
            if node & BETWEEN_CHECKS == BETWEEN_CHECKS:
                with gil:
                    check_in(limits, "Building the graph", node, size)
    return refined[:count * sizeof(Node)] if copies[3 * (size - 1) + M] != ABSENT else b""


cdef inline bint follows(const Node* node, int masks, int step, int next_step) noexcept nogil:
    return ties_before(masks, next_step) >> step & 1 and node.before[step] != ABSENT


cdef inline bint same_steps(const Node* x, const Node* y) noexcept nogil:
    return x.before[M] == y.before[M] and x.before[D] == y.before[D] and x.before[I] == y.before[I]


def best_paths(bytes dag, a_codes, b_codes, weights, limits):
    cdef int64_t match, mismatch, deletion, insertion, gap_open, m, d, i
    match, mismatch, deletion, insertion, gap_open = weights
    cdef Codes a = view_codes(a_codes), b = view_codes(b_codes)
    cdef const Node* nodes = nodes_of(dag)
    cdef const Node* node
    cdef Py_ssize_t size = size_of(dag), k, matches = 0, length = 0
    limits.require_memory(size * (sizeof(Node) + 26), "Comparing the ties")
    cdef bytes masks = new_bytes(size * sizeof(uint16_t))
    cdef uint16_t* tied = <uint16_t*>PyBytes_AS_STRING(masks)
    cdef Block memory = new_block(24 * size)
    # best[3 * k + step] is the best weight into node k, with the gap that `step` would open.
    cdef int64_t* best = <int64_t*>memory.data
    cdef int step = M, mask
    with nogil:
        best[M], best[D], best[I], tied[0] = 0, gap_open, gap_open, 0
        for k in range(1, size):
            if k & BETWEEN_CHECKS == 0:
                with gil:
                    check_in(limits, "Comparing", k, size)
            node = &nodes[k]
            m = d = i = UNREACHABLE
            if node.before[M] != ABSENT:
                m = best[3 * node.before[M] + M] + mismatch
                m += (match - mismatch) * pairs_equal(node, a, b)
            if only_pairs(node):
                best[3 * k + M], best[3 * k + D], best[3 * k + I] = m, m + gap_open, m + gap_open
                tied[k] = EVERY_NEXT_STEP << M
                continue
            if node.before[D] != ABSENT:
                d = best[3 * node.before[D] + D] + deletion
            if node.before[I] != ABSENT:
                i = best[3 * node.before[I] + I] + insertion
            tied[k] = (
                ties(m, d, i, &best[3 * k + M]) << 3 * M
                | ties(m + gap_open, d, i + gap_open, &best[3 * k + D]) << 3 * D
                | ties(m + gap_open, d + gap_open, i, &best[3 * k + I]) << 3 * I
            )
        k = size - 1
        while k:
            mask = ties_before(tied[k], step)
            step = M if mask & 1 << M else D if mask & 1 << D else I
            matches += step == M and pairs_equal(&nodes[k], a, b)
            length += 1
            k = nodes[k].before[step]
    return best[3 * (size - 1) + M], matches, length, masks


cdef inline bint pairs_equal(const Node* node, Codes a, Codes b) noexcept nogil:
    return code_at(a, node.i - 1) == code_at(b, node.j - 1)
