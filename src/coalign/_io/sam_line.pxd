from coalign._queries.text cimport Text

cdef enum:  # flags
    UNMAPPED = 4
    REVERSED = 16

cdef struct Fields:
    Text name
    int flag
    Text reference
    Py_ssize_t position
    Text cigar
    Text bases
    Text qualities  # as the read was given
    Text tags


cdef Py_ssize_t room_for_fields(const Fields* fields) noexcept nogil
cdef char* put_fields(char* out, const Fields* fields) noexcept nogil
