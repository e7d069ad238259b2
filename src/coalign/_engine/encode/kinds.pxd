# Whether two letters of a `Pair` are a match (=), a mismatch (X), or neither (M).

from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport uint8_t

from coalign._engine.encode.codes cimport Codes, code_at, view_codes

cdef enum:  # the ends that may overhang
    A_START = 1
    A_END = 2
    B_START = 4
    B_END = 8

cdef struct Letters:
    Codes a
    Codes b
    const uint8_t* translation  # from ASCII letters to codes, or NULL if they are codes already
    const char* kinds  # laid out as the pair scores are; or NULL, where equal codes match
    Py_ssize_t columns
    int overhangs
    bint local  # whether an overhang reaches as far as the nearest pair
    const char* a_text  # the letters themselves, for those who set them
    const char* b_text


cdef inline Letters view_letters(pair) except *:
    """The caller keeps the pair alive."""
    cdef Letters letters
    translation, scores = pair.translation, pair.scores
    letters.a, letters.b = view_codes(pair.a_codes), view_codes(pair.b_codes)
    letters.translation = <const uint8_t*>PyBytes_AS_STRING(translation) if translation else NULL
    letters.kinds, letters.overhangs, letters.local = NULL, 0, scores.local
    for end in scores.overhangs:
        letters.overhangs |= 1 << ("a_start", "a_end", "b_start", "b_end").index(end)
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
