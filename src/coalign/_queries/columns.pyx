"""From steps to the text of an alignment. The steps must fit the sequences."""

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND, PyUnicode_New
from libc.string cimport memchr, memcpy

from coalign._engine.encode.kinds cimport Letters, kind_at, view_letters

cdef extern from "Python.h":
    Py_UCS4 PyUnicode_MAX_CHAR_VALUE(object text)
    void PyUnicode_WRITE(int kind, void* data, Py_ssize_t index, Py_UCS4 value)

cdef char BASES[128]  # 0 for a letter that SAM lets match nothing
BASES = [dict(zip(b"ACGTUacgtu", b"ACGTTACGTT")).get(code, 0) for code in range(128)]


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


cdef struct Inner:
    Py_ssize_t start, stop  # the columns between the overhangs
    Py_ssize_t a_before, a_after, b_before, b_after  # the letters that overhang


cdef Inner find_inner(str steps, pair) except *:
    cdef const char* step = <const char*>PyUnicode_DATA(steps)
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(steps), start = 0, stop = length
    cdef tuple ends = pair.scores.overhangs
    if not (ends and length):
        return Inner(start, stop, 0, 0, 0, 0)
    cdef char first = step[0], last = step[length - 1]
    if first != b"M" and ("b_start" if first == b"D" else "a_start") in ends:
        while start < length and step[start] == first:
            start += 1
    if last != b"M" and ("b_end" if last == b"D" else "a_end") in ends:
        while stop > start and step[stop - 1] == last:
            stop -= 1
    return Inner(
        start,
        stop,
        start * (first == b"D"),
        (length - stop) * (last == b"D"),
        start * (first == b"I"),
        (length - stop) * (last == b"I"),
    )


def inner_columns(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    return slice(inner.start, inner.stop)


def spans(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    a_stop, b_stop = len(pair.a) - inner.a_after, len(pair.b) - inner.b_after
    return (inner.a_before, a_stop), (inner.b_before, b_stop)


cpdef str operations(str steps, pair):
    cdef Letters letters = view_letters(pair)
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(steps), column, i = 0, j = 0
    cdef str result = PyUnicode_New(length, 127)
    cdef const char* step_at = <const char*>PyUnicode_DATA(steps)
    cdef char* text = <char*>PyUnicode_DATA(result)
    cdef char step
    for column in range(length):
        step = step_at[column]
        i += step != b"I"
        j += step != b"D"
        if i > letters.a.length or j > letters.b.length:
            raise ValueError("the steps need more letters than the sequences have")
        text[column] = kind_at(&letters, i - 1, j - 1) if step == b"M" else step
    return result


def cigar(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    cdef str columns = operations(steps, pair)
    cdef const char* letters = <const char*>PyUnicode_DATA(columns)
    cdef Py_ssize_t start = inner.start, stop
    cdef list runs = [f"{inner.b_before}S"] if inner.b_before else []
    for stop in range(inner.start + 1, inner.stop + 1):
        if stop == inner.stop or letters[stop] != letters[start]:
            runs.append(f"{stop - start}{columns[start]}")
            start = stop
    if inner.b_after:
        runs.append(f"{inner.b_after}S")
    return "".join(runs)


def edit_tags(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    cdef str a = pair.a, b = pair.b
    cdef const char* step_at = <const char*>PyUnicode_DATA(steps)
    cdef Py_ssize_t i = inner.a_before, j = inner.b_before, matched = 0, edits = 0, column
    cdef Py_ssize_t n = len(a), m = len(b)
    cdef char step, previous = b"M"
    cdef list pieces = []
    for column in range(inner.start, inner.stop):
        step = step_at[column]
        if (step != b"I" and i >= n) or (step != b"D" and j >= m):
            raise ValueError("the steps need more letters than the sequences have")
        if step == b"M" and base(a[i]) == base(b[j]) != 0:
            matched += 1
        elif step == b"I":
            edits += 1
        else:
            if step == b"M" or previous != b"D":
                pieces.append(f"{matched}^" if step == b"D" else f"{matched}")
            pieces.append(chr(capital(a[i])))
            matched, edits = 0, edits + 1
        i += step != b"I"
        j += step != b"D"
        previous = step
    return f"NM:i:{edits}\tMD:Z:{''.join(pieces)}{matched}"


cdef inline char capital(Py_UCS4 letter) noexcept:
    """MD holds only capitals, so N stands for what is no ASCII letter. Like SEQ, it has T for U."""
    cdef unsigned int code = <unsigned int>letter & ~32u
    if code == ord("U"):
        return b"T"
    return <char>code if code - 65 < 26 else <char>b"N"


cdef inline char base(Py_UCS4 letter) noexcept:
    return BASES[<unsigned int>letter] if letter < 128 else 0
