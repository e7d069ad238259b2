# Short pieces of a sequence as numbers, with two bits for a letter. Equal pieces have equal
# numbers. So do a few others, unless the letters are A, C, G and T, which costs only time.

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t

from coalign._engine.runtime.memory cimport Buffer

cdef enum:
    LONGEST_PIECE = 14

cdef struct Entry:
    uint32_t number
    int32_t start

# Where each piece of a sequence starts.
cdef struct Places:
    int size  # of the pieces
    int shift  # for `slot_of`
    const int32_t* slots  # where the entries of each begin, and then where the last ones end
    const Entry* entries


@cython.final
cdef class Index:
    cdef Buffer memory
    cdef Places places


cdef inline uint32_t rolled(uint32_t number, uint8_t code) noexcept nogil:
    return number << 2 | code >> 1 & 3


cdef inline uint32_t slot_of(uint32_t number, int shift) noexcept nogil:
    return number * 0x9E3779B1u >> shift  # the golden ratio


cdef inline int shift_for(Py_ssize_t slots) noexcept nogil:
    """For at least so many slots."""
    cdef int shift = 31
    while (<Py_ssize_t>1 << 32 - shift) < slots:
        shift -= 1
    return shift


cdef inline int chance_size(Py_ssize_t length) noexcept nogil:
    """The size of the pieces that a sequence holds about once each by chance."""
    return (33 - shift_for(length)) // 2


cdef inline int usual_size(Py_ssize_t length) noexcept nogil:
    return min(max(chance_size(length) + 3, 8), LONGEST_PIECE)
