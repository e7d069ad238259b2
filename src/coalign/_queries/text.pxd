# Writing ASCII without the GIL. Each `put` returns the end of what it wrote, and the caller makes
# the room.

from cpython.unicode cimport PyUnicode_DecodeASCII
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, strlen

cdef extern from "Python.h":
    const char* PyUnicode_AsUTF8AndSize(object text, Py_ssize_t* size) except NULL

cdef struct Text:
    const char* letters
    Py_ssize_t length


cdef inline Text view_text(str text) except *:
    """The caller keeps the string alive."""
    cdef Text view
    view.letters = PyUnicode_AsUTF8AndSize(text, &view.length)
    return view


cdef inline Text between(const char* start, const char* end) noexcept nogil:
    return Text(start, end - start)


cdef inline str to_str(Text text):
    return PyUnicode_DecodeASCII(text.letters, text.length, NULL)


cdef inline char* put(char* out, Text text) noexcept nogil:
    memcpy(out, text.letters, text.length)
    return out + text.length


cdef inline char* put_word(char* out, const char* word) noexcept nogil:
    return put(out, Text(word, strlen(word)))


cdef inline char* put_letter(char* out, char letter) noexcept nogil:
    out[0] = letter
    return out + 1


cdef inline char* put_number(char* out, uint64_t number) noexcept nogil:
    cdef uint64_t rest = number // 10
    cdef int length = 1, place
    while rest:
        rest, length = rest // 10, length + 1
    for place in range(length - 1, -1, -1):
        out[place], number = 48 + number % 10, number // 10
    return out + length
