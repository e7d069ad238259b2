"""Looks for pieces of one ASCII string in another. Python's own search is slow on four letters."""

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

cdef uint64_t CASE_BITS = 0x2020202020202020


def first_piece_in(str text, str source, Py_ssize_t size, Py_ssize_t pieces):
    if size < 8 or size * pieces > len(source) or not (text.isascii() and source.isascii()):
        raise ValueError("the pieces must be ASCII, and have eight letters or more")
    cdef const char* letters = <const char*>PyUnicode_DATA(text)
    cdef const char* piece = <const char*>PyUnicode_DATA(source)
    cdef Py_ssize_t k, start, done
    cdef uint64_t head
    for k in range(pieces):
        head = eight(piece)
        for start in range(PyUnicode_GET_LENGTH(text) - size + 1):
            if eight(letters + start) == head:
                done = 8
                while done < size and letters[start + done] | 32 == piece[done] | 32:
                    done += 1
                if done == size:
                    return k
        piece += size
    return pieces


cdef inline uint64_t eight(const char* letters) noexcept:
    cdef uint64_t word
    memcpy(&word, letters, 8)
    return word | CASE_BITS
