"""From steps to the text of an alignment. The steps must fit the sequences."""

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND, PyUnicode_New
from libc.string cimport memchr, memcpy

from coalign._engine.codes cimport Codes, code_at, view_codes

cdef extern from "Python.h":
    Py_UCS4 PyUnicode_MAX_CHAR_VALUE(object text)
    void PyUnicode_WRITE(int kind, void* data, Py_ssize_t index, Py_UCS4 value)


def gapped_row(str sequence, str steps, Py_UCS4 gap_step):
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(steps), column = 0, run
    cdef Py_ssize_t letters_left = PyUnicode_GET_LENGTH(sequence)
    cdef str row = PyUnicode_New(length, PyUnicode_MAX_CHAR_VALUE(sequence))
    cdef int size = PyUnicode_KIND(sequence)
    cdef const char* step = <const char*>PyUnicode_DATA(steps)
    cdef const char* letters = <const char*>PyUnicode_DATA(sequence)
    cdef char* text = <char*>PyUnicode_DATA(row)
    cdef const char* gap
    while column < length:
        gap = <const char*>memchr(step + column, <int>gap_step, length - column)
        run = (gap - step if gap else length) - column
        letters_left -= run
        if letters_left < 0:
            raise ValueError("the steps need more letters than the sequence has")
        memcpy(text + column * size, letters, run * size)
        letters += run * size
        column += run
        while column < length and step[column] == <char>gap_step:
            PyUnicode_WRITE(size, text, column, "-")
            column += 1
    return row


def operations(str steps, pair):
    a_codes, b_codes = pair.codes
    cdef Codes a = view_codes(a_codes), b = view_codes(b_codes)
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(steps), column, i = 0, j = 0
    cdef str result = PyUnicode_New(length, 127)
    cdef char* text = <char*>PyUnicode_DATA(result)
    cdef char step
    for column in range(length):
        step = (<const char*>PyUnicode_DATA(steps))[column]
        i += step != b"I"
        j += step != b"D"
        if i > a.length or j > b.length:
            raise ValueError("the steps need more letters than the sequences have")
        if step == b"M":
            step = b"=" if code_at(a, i - 1) == code_at(b, j - 1) else b"X"
        text[column] = step
    return result


def run_lengths(str columns):
    cdef const char* letters = <const char*>PyUnicode_DATA(columns)
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(columns), start = 0, stop
    cdef list runs = []
    for stop in range(1, length + 1):
        if stop == length or letters[stop] != letters[start]:
            runs.append(f"{stop - start}{columns[start]}")
            start = stop
    return "".join(runs)
