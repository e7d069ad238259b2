from coalign._engine.dag.nodes cimport Node


cdef Py_ssize_t end_insertion(const Node* nodes, Py_ssize_t size) noexcept nogil
cdef bint has_pairs(const Node* nodes, Py_ssize_t size) noexcept nogil
