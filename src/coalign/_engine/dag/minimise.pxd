from libc.stdint cimport int32_t

from coalign._engine.dag.nodes cimport Node


cdef Py_ssize_t keep_ancestors(Node* nodes, Py_ssize_t sink, int32_t* places) noexcept nogil
cdef Py_ssize_t minimise(Node* nodes, Py_ssize_t size, int32_t* places) noexcept nogil
cdef bytes to_bytes(const Node* nodes, Py_ssize_t size)
