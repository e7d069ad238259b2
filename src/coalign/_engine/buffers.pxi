# Owned memory, and access to arrays whose item size is known only at run time.

@cython.final
@cython.internal
cdef class Block:
    """Memory that is freed with its owner. It has no slack, so sanitizers see every overrun."""
    cdef char* data

    cdef int resize(self, size_t size) except -1:
        cdef char* moved = <char*>realloc(self.data, size or 1)
        if moved == NULL:
            raise OutOfMemoryError(size)
        self.data = moved
        return 0

    def __dealloc__(self):
        free(self.data)


cdef Block new_block(size_t size, bint zeroed=False):
    cdef Block block = Block.__new__(Block)
    block.resize(size)
    if zeroed:
        memset(block.data, 0, size)
    return block


cdef Block new_vectors(size_t size):
    """A block that starts on a cache line."""
    cdef Block block = Block.__new__(Block)
    if posix_memalign(<void**>&block.data, 64, size or 1):
        raise OutOfMemoryError(size)
    return block


cdef bytes new_bytes(Py_ssize_t size):
    try:
        return PyBytes_FromStringAndSize(NULL, size)
    except MemoryError:
        raise OutOfMemoryError(size) from None


cdef inline int64_t get_lane(const void* lanes, int size, Py_ssize_t k) noexcept nogil:
    if size == 1:
        return (<int8_t*>lanes)[k]
    if size == 2:
        return (<int16_t*>lanes)[k]
    return (<int32_t*>lanes)[k] if size == 4 else (<int64_t*>lanes)[k]


cdef inline void set_lane(void* lanes, int size, Py_ssize_t k, int64_t value) noexcept nogil:
    if size == 1:
        (<int8_t*>lanes)[k] = <int8_t>value
    elif size == 2:
        (<int16_t*>lanes)[k] = <int16_t>value
    elif size == 4:
        (<int32_t*>lanes)[k] = <int32_t>value
    else:
        (<int64_t*>lanes)[k] = value


cdef struct Codes:
    const void* data
    Py_ssize_t length
    bint wide


cdef Codes view_codes(codes) except *:
    """View `bytes` or an `array("I")`, which the caller keeps alive."""
    if isinstance(codes, bytes):
        return Codes(PyBytes_AS_STRING(codes), PyBytes_GET_SIZE(codes), False)
    cdef const unsigned int[::1] items = codes
    return Codes(&items[0], items.shape[0], True)


cdef inline uint32_t code_at(Codes codes, Py_ssize_t k) noexcept nogil:
    return (<uint32_t*>codes.data)[k] if codes.wide else (<uint8_t*>codes.data)[k]


cdef int check_in(limits, str stage, done, total) except -1:
    """Let Ctrl-C through and report progress."""
    PyErr_CheckSignals()
    limits.report(stage, done, total)
    return 0
