from coalign._engine.dag.nodes cimport Node
from coalign._engine.encode.kinds cimport Letters


cdef void mark_overhangs(
    const Node* nodes, Py_ssize_t size, const Letters* letters, char* marks
) noexcept nogil
