# Whether two letters of a `Pair` are a match (=), a mismatch (X), or neither (M).

from cpython.bytes cimport PyBytes_AS_STRING
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH
from libc.stdint cimport uint8_t

from coalign._engine.encode.codes cimport Codes, code_at, view_codes

cdef struct Letters:
    Codes a
    Codes b
    const uint8_t* translation  # from ASCII letters to codes, or NULL if they are codes already
    const char* kinds  # laid out as the pair scores are; or NULL, where equal codes match
    Py_ssize_t columns


cdef inline Letters view_letters(pair) except *:
    """The caller keeps the pair alive."""
    cdef Letters letters
    a, b, translation, scores = pair.a_codes, pair.b_codes, pair.translation, pair.scores
    letters.translation, letters.kinds = NULL, NULL
    if translation:
        letters.a = Codes(PyUnicode_DATA(a), PyUnicode_GET_LENGTH(a), False)
        letters.b = Codes(PyUnicode_DATA(b), PyUnicode_GET_LENGTH(b), False)
        letters.translation = <const uint8_t*>PyBytes_AS_STRING(translation)
    else:
        letters.a, letters.b = view_codes(a), view_codes(b)
    if scores.kinds:
        letters.kinds, letters.columns = PyBytes_AS_STRING(scores.kinds), scores.columns
    return letters


cdef inline char kind_at(const Letters* letters, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    cdef Py_ssize_t x = code_at(letters.a, i), y = code_at(letters.b, j)
    if letters.translation:
        x, y = letters.translation[x], letters.translation[y]
    if letters.kinds:
        return letters.kinds[x * letters.columns + y]
    return b"=" if x == y else b"X"
