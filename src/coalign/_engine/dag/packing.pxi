# A DAG in about a tenth of its bytes, for sending between processes.
#
# Most nodes follow the one before by a lone M step. Each other node becomes six variable-length
# numbers: how many such nodes came first, its change in i and in j, and how far back its steps go.

cdef enum:
    MOST_PACKED_BYTES = 6 * 5


def pack(bytes dag):
    cdef const Node* nodes = nodes_of(dag)
    cdef Py_ssize_t size = size_of(dag), node, tail, run = 0
    cdef Block packed = new_block(MOST_PACKED_BYTES * size)
    cdef uint8_t* out = <uint8_t*>packed.data
    cdef int32_t i = 0, j = 0
    cdef int step
    for node in range(size):
        if 0 < node < size - 1 and continues_diagonal(nodes, node):
            run += 1
        else:
            out = put_number(put_number(out, run), nodes[node].i - i)
            out = put_number(out, 2 * <uint32_t>abs(nodes[node].j - j) + (nodes[node].j < j))
            for step in range(3):
                tail = nodes[node].before[step]
                out = put_number(out, 0 if tail == ABSENT else node - tail)
            run = 0
        i, j = nodes[node].i, nodes[node].j
    return packed.data[:<char*>out - packed.data]


def unpack(bytes packed, Py_ssize_t size):
    cdef bytes dag = new_bytes(size * sizeof(Node))
    cdef Node* nodes = <Node*>nodes_of(dag)
    cdef const uint8_t* cursor = <const uint8_t*>PyBytes_AS_STRING(packed)
    cdef Py_ssize_t node = 0, number
    cdef int32_t i = 0, j = 0
    cdef int step
    while node < size:
        for _ in range(take_number(&cursor)):
            i, j = i + 1, j + 1
            nodes[node].i, nodes[node].j, nodes[node].before[M] = i, j, node - 1
            nodes[node].before[D] = nodes[node].before[I] = ABSENT
            node += 1
        i += take_number(&cursor)
        number = take_number(&cursor)
        j += -(number // 2) if number % 2 else number // 2
        nodes[node].i, nodes[node].j = i, j
        for step in range(3):
            number = take_number(&cursor)
            nodes[node].before[step] = node - number if number else ABSENT
        node += 1
    return dag


cdef inline uint8_t* put_number(uint8_t* out, uint32_t number) noexcept:
    while number >= 128:
        out[0] = number | 128
        out, number = out + 1, number >> 7
    out[0] = number
    return out + 1


cdef inline Py_ssize_t take_number(const uint8_t** cursor) noexcept:
    cdef Py_ssize_t number = 0, shift = 0, byte = 128
    while byte & 128:
        byte = cursor[0][0]
        cursor[0] += 1
        number |= (byte & 127) << shift
        shift += 7
    return number
