"""Encodes the usual input: two ASCII strings, or two lists of ASCII words."""

from cpython.bytes cimport PyBytes_AS_STRING
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_SET_ITEM
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy

from coalign._engine.runtime.memory cimport Buffer, new_buffer, new_bytes

from array import array

from coalign._engine.encode.pair import Pair
from coalign._scoring import rules as scoring_rules

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* kind, Py_ssize_t items)
    bint PyUnicode_CheckExact(PyObject* value)
    bint PyUnicode_IS_ASCII(PyObject* text)
    const uint8_t* PyUnicode_1BYTE_DATA(PyObject* text)
    Py_ssize_t PyUnicode_GET_LENGTH(PyObject* text)

cdef uint8_t NO_CODE = scoring_rules.NO_CODE

cdef struct Slot:
    PyObject* word
    uint32_t hash
    uint32_t code


def ascii_pair(a, b, rules, names=("a", "b"), strand="+"):
    shortcuts = rules.shortcuts
    if shortcuts is None:
        return None
    scores, letters, translation, for_strings, for_words = <tuple>shortcuts
    if for_strings and is_ascii(<PyObject*>a) and is_ascii(<PyObject*>b):
        if for_words or (has_codes(a, translation) and has_codes(b, translation)):
            return new_pair((a, b, a, b, translation, 128, letters, scores, names, strand))
    elif for_words and type(a) in (list, tuple) and type(b) in (list, tuple):
        a, b = tuple(a), tuple(b)
        codes = number_words(a, b, letters.ignore_case)
        if codes:
            a_codes, b_codes, count = codes
            return new_pair((a, b, a_codes, b_codes, b"", count, letters, scores, names, strand))
    return None


cdef new_pair(tuple fields):
    """`Pair(...)` would run Python."""
    cdef Py_ssize_t k
    pair = PyType_GenericAlloc(<PyTypeObject*>Pair, len(fields))
    for k in range(len(fields)):
        Py_INCREF(fields[k])
        PyTuple_SET_ITEM(pair, k, fields[k])
    return pair


cdef inline bint is_ascii(PyObject* value) noexcept:
    return PyUnicode_CheckExact(value) and PyUnicode_IS_ASCII(value)


cdef bint has_codes(text, bytes translation) noexcept:
    cdef const uint8_t* letters = PyUnicode_1BYTE_DATA(<PyObject*>text)
    cdef const uint8_t* codes = <const uint8_t*>PyBytes_AS_STRING(translation)
    cdef Py_ssize_t k
    for k in range(PyUnicode_GET_LENGTH(<PyObject*>text)):
        if codes[letters[k]] == NO_CODE:
            return False
    return True


cdef tuple number_words(tuple a, tuple b, bint ignore_case):
    """The codes of both and how many differ, with no folded copy of any word; or None."""
    cdef Py_ssize_t n = len(a), total = n + len(b), size = 16, k, place
    cdef uint32_t count = 0, hash
    cdef uint8_t fold = 32 if ignore_case else 0
    cdef PyObject* word
    while size < 2 * total:
        size *= 2
    cdef Buffer memory = new_buffer()
    cdef Slot* slots = <Slot*>memory.zeroed(size * sizeof(Slot) + 4 * total)
    cdef uint32_t* codes = <uint32_t*>(slots + size)
    for k in range(total):
        word = PyTuple_GET_ITEM(a, k) if k < n else PyTuple_GET_ITEM(b, k - n)
        if not is_ascii(word):
            return None
        hash = hash_of(word)
        place = hash & (size - 1)
        while slots[place].word and not (
            slots[place].hash == hash and same_word(slots[place].word, word, fold)
        ):
            place = (place + 1) & (size - 1)
        if slots[place].word == NULL:
            slots[place] = Slot(word, hash, count)
            count += 1
        codes[k] = slots[place].code
    return packed(codes, n, count), packed(codes + n, total - n, count), count


cdef inline uint8_t folded(uint8_t letter, uint8_t fold) noexcept:
    return letter + (fold if <uint8_t>(letter - 65) < 26 else 0)


cdef inline uint32_t hash_of(PyObject* word) noexcept:
    """Eight letters at a time, from the end, and blind to case."""
    cdef const uint8_t* letters = PyUnicode_1BYTE_DATA(word)
    cdef Py_ssize_t left = PyUnicode_GET_LENGTH(word)
    cdef uint64_t hash = 0, eight
    while left > 0:
        # The string's header lies before its letters, and is shifted out.
        memcpy(&eight, letters + left - 8, 8)
        eight = (eight | 0x2020202020202020ULL) >> 8 * max(0, 8 - left)
        hash = (hash ^ hash >> 32 ^ eight) * 0x9E3779B97F4A7C15ULL  # the golden ratio
        left -= 8
    return (hash ^ hash >> 32) * 0x9E3779B97F4A7C15ULL >> 32


cdef inline bint same_word(PyObject* x, PyObject* y, uint8_t fold) noexcept:
    cdef const uint8_t* own = PyUnicode_1BYTE_DATA(x)
    cdef const uint8_t* other = PyUnicode_1BYTE_DATA(y)
    cdef Py_ssize_t k
    if PyUnicode_GET_LENGTH(x) != PyUnicode_GET_LENGTH(y):
        return False
    if memcmp(own, other, PyUnicode_GET_LENGTH(x)) == 0:
        return True
    for k in range(PyUnicode_GET_LENGTH(x)):
        if folded(own[k], fold) != folded(other[k], fold):
            return False
    return True


cdef object packed(const uint32_t* codes, Py_ssize_t length, uint32_t count):
    if count > 256 and length:
        return array("I", (<const char*>codes)[:4 * length])
    cdef bytes narrow = new_bytes(length)
    cdef Py_ssize_t k
    for k in range(length):
        PyBytes_AS_STRING(narrow)[k] = <char>codes[k]
    return narrow
