"""From steps to the text of an alignment. The steps must fit the sequences."""

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND, PyUnicode_New
from libc.string cimport memchr, memcmp, memcpy, memmove

from coalign._engine.encode.kinds cimport kind_at, view_letters
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._queries.text cimport *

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


cdef Inner find_inner(str steps, pair) except *:
    cdef const char* step = <const char*>PyUnicode_DATA(steps)
    cdef Py_ssize_t length = PyUnicode_GET_LENGTH(steps), start = 0, stop = length
    cdef Inner inner = Inner(step, length, 0, len(pair.a), 0, len(pair.b))
    cdef tuple ends = pair.scores.overhangs
    if not (ends and length):
        return inner
    cdef char first = step[0], last = step[length - 1]
    cdef bint local = pair.scores.local
    if first != b"M" and ("b_start" if first == b"D" else "a_start") in ends:
        while start < length and (step[start] == first or local and step[start] != b"M"):
            inner.a_start += step[start] == b"D"
            start += 1
    if last != b"M" and ("b_end" if last == b"D" else "a_end") in ends:
        while stop > start and (step[stop - 1] == last or local and step[stop - 1] != b"M"):
            inner.a_stop -= step[stop - 1] == b"D"
            inner.b_stop -= step[stop - 1] == b"I"
            stop -= 1
    inner.b_start = start - inner.a_start
    inner.steps, inner.length = step + start, stop - start
    return inner


cdef Inner checked_inner(str steps, pair) except *:
    if len(steps) - steps.count("I") > len(pair.a) or len(steps) - steps.count("D") > len(pair.b):
        raise ValueError("the steps need more letters than the sequences have")
    return find_inner(steps, pair)


def inner_columns(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    cdef Py_ssize_t start = inner.a_start + inner.b_start
    return slice(start, start + inner.length)


def spans(str steps, pair):
    cdef Inner inner = find_inner(steps, pair)
    return (inner.a_start, inner.a_stop), (inner.b_start, inner.b_stop)


def operations(str steps, pair):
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
    cdef Inner inner = checked_inner(steps, pair)
    cdef Letters letters = view_letters(pair)
    cdef Buffer memory = new_buffer()
    cdef char* out = memory.reserve(room_for(&inner))
    return to_str(between(out, put_cigar(out, &inner, &letters)))


def edit_tags(str steps, pair):
    cdef Inner inner = checked_inner(steps, pair)
    cdef Letters letters
    cdef Buffer memory = new_buffer()
    cdef char* out = memory.reserve(room_for(&inner))
    a, b = (x if x.isascii() else x.encode("ascii", "replace").decode() for x in pair[:2])
    letters.a_text, letters.b_text = view_text(a).letters, view_text(b).letters
    return to_str(between(out, put_edit_tags(out, &inner, &letters)))


cdef char* put_cigar(char* out, const Inner* inner, const Letters* letters) noexcept nogil:
    cdef Py_ssize_t i = inner.a_start, j = inner.b_start, run = inner.b_start, column = 0, same
    cdef bint by_bytes = not (letters.kinds or letters.a.wide or letters.b.wide)
    cdef const char* a = <const char*>letters.a.data
    cdef const char* b = <const char*>letters.b.data
    cdef char step, operation, previous = b"S"
    while column < inner.length:
        step = inner.steps[column]
        operation = kind_at(letters, i, j) if step == b"M" else step
        if operation != previous:
            out, run, previous = put_run(out, run, previous), 0, operation
        i, j, run, column = i + (step != b"I"), j + (step != b"D"), run + 1, column + 1
        if by_bytes and operation == b"=":
            same = equal_pairs(inner, column, a + i, b + j)
            i, j, run, column = i + same, j + same, run + same, column + same
    return put_run(put_run(out, run, previous), letters.b.length - inner.b_stop, b"S")


cdef Py_ssize_t equal_pairs(
    const Inner* inner, Py_ssize_t column, const char* a, const char* b
) noexcept nogil:
    """How many pairs from this column on have the same byte twice. Most of a read is such."""
    cdef const char* steps = inner.steps + column
    cdef Py_ssize_t count = 0, most = inner.length - column
    while count + 8 <= most and memcmp(steps + count, b"MMMMMMMM", 8) == 0:
        if memcmp(a + count, b + count, 8):
            break
        count += 8
    while count < most and steps[count] == b"M" and a[count] == b[count]:
        count += 1
    return count


cdef inline char* put_run(char* out, Py_ssize_t length, char operation) noexcept nogil:
    return put_letter(put_number(out, length), operation) if length else out


cdef char* put_edit_tags(char* out, const Inner* inner, const Letters* letters) noexcept nogil:
    """NM comes first, but is known last. So MD is written further on, and then moved back."""
    cdef const char* a = letters.a_text + inner.a_start
    cdef const char* b = letters.b_text + inner.b_start
    cdef char* start = out + 32
    cdef char* end = start
    cdef Py_ssize_t matched = 0, edits = 0, column = 0, retry = 0, same
    cdef char step, previous = b"M"
    while column < inner.length:
        same = equal_pairs(inner, column, a, b) if column >= retry else 0
        if same and all_bases(a, same):
            a, b, previous = a + same, b + same, b"M"
            matched, column = matched + same, column + same
            continue
        retry = max(retry, column + same)  # so that a long run with an N is searched only once
        step, column = inner.steps[column], column + 1
        if step == b"M" and BASES[<int>a[0]] == BASES[<int>b[0]] != 0:
            matched += 1
        elif step == b"I":
            edits += 1
        else:
            if step == b"M" or previous != b"D":
                end = put_number(end, matched)
                end = put_letter(end, b"^") if step == b"D" else end
            end, matched, edits = put_letter(end, capital(a[0])), 0, edits + 1
        a, b, previous = a + (step != b"I"), b + (step != b"D"), step
    end = put_number(end, matched)
    out = put_word(put_number(put_word(out, "NM:i:"), edits), "\tMD:Z:")
    return <char*>memmove(out, start, end - start) + (end - start)


cdef inline bint all_bases(const char* letters, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    cdef char x, other = 0
    for k in range(count):  # The compiler vectorises this, but not a look-up.
        x = letters[k] & ~32
        other |= (x != b"A") & (x != b"C") & (x != b"G") & (x != b"T")
    return not other


cdef inline char capital(char letter) noexcept nogil:
    """MD holds only capitals, so N stands for what is no ASCII letter. Like SEQ, it has T for U."""
    cdef unsigned int code = letter & ~32u
    if code == ord("U"):
        return b"T"
    return <char>code if code - 65 < 26 else <char>b"N"
