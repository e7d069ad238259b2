from coalign._engine.encode.kinds cimport Letters

cdef struct Inner:  # an alignment's columns between its overhangs
    const char* steps
    Py_ssize_t length
    Py_ssize_t a_start, a_stop, b_start, b_stop


cdef char* put_cigar(char* out, const Inner* inner, const Letters* letters) noexcept nogil
cdef char* put_edit_tags(char* out, const Inner* inner, const Letters* letters) noexcept nogil
cdef Py_ssize_t equal_pairs(
    const Inner* inner, Py_ssize_t column, const char* a, const char* b
) noexcept nogil


cdef inline Py_ssize_t room_for(const Inner* inner) noexcept nogil:
    """For a CIGAR, or for the tags."""
    return 3 * inner.length + 64
