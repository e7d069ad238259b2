# A sequence as integer codes, one byte or four to a letter.

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH
from libc.stdint cimport uint8_t, uint32_t


cdef struct Codes:
    const void* data
    Py_ssize_t length
    bint wide


cdef inline Codes view_codes(codes) except *:
    """View ASCII text, `bytes` or an `array("I")`, which the caller keeps alive."""
    cdef Py_buffer view
    if type(codes) is str:
        return Codes(PyUnicode_DATA(codes), PyUnicode_GET_LENGTH(codes), False)
    PyObject_GetBuffer(codes, &view, PyBUF_SIMPLE)
    cdef Codes found = Codes(view.buf, len(codes), view.itemsize > 1)
    PyBuffer_Release(&view)
    return found


cdef inline uint32_t code_at(Codes codes, Py_ssize_t k) noexcept nogil:
    return (<uint32_t*>codes.data)[k] if codes.wide else (<uint8_t*>codes.data)[k]
