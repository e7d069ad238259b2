"""Looks for pieces of b in a, which says much about a strand for far less than a fill costs."""

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from coalign._engine.encode.codes cimport Codes, view_codes

cdef enum:
    SEED_LENGTH = 16
    SEEDS = 8
    MOST_PIECES = 32
    SHORTEST_PIECE = 8

cdef uint64_t CASE_BITS = 0x2020202020202020


cdef bint looks_reversed(const Task* task) noexcept nogil:
    """A guess that saves time: ruling a strand out costs far less than aligning it."""
    cdef Py_ssize_t seed
    cdef int strand
    for seed in range(0 if task.a.wide else min(task.b[0].length // SEED_LENGTH, SEEDS)):
        for strand in range(2):
            if holds(task.a, <const char*>task.b[strand].data + seed * SEED_LENGTH, SEED_LENGTH):
                return strand
    return False


cdef bint falls_short(const Task* task, int64_t total) noexcept nogil:
    """If `total` leaves room for k edits, then one of k + 1 pieces of b must be in a unchanged."""
    cdef Codes b = task.b[task.strand]
    cdef Py_ssize_t k
    if not (task.forms.edit_loss and task.translation):
        return False
    for k in range(128):  # The search takes letters for equal only if they are so but for case.
        if task.translation[k] | 32 != k | 32:
            return False
    cdef int64_t pieces = (b.length * task.forms.scores.match - total) // task.forms.edit_loss + 1
    cdef Py_ssize_t size = b.length // pieces
    if pieces > MOST_PIECES or size < SHORTEST_PIECE:
        return False
    for k in range(pieces):
        if holds(task.a, <const char*>b.data + k * size, size):
            return False
    return True


def has_piece(str text, str piece):
    if len(piece) < SHORTEST_PIECE or not (text.isascii() and piece.isascii()):
        raise ValueError("the piece must be ASCII, and have eight letters or more")
    return holds(view_codes(text), <const char*>view_codes(piece).data, len(piece))


cdef bint holds(Codes text, const char* piece, Py_ssize_t size) noexcept nogil:
    cdef const char* letters = <const char*>text.data
    cdef Py_ssize_t start, done
    cdef uint64_t head = eight(piece)
    for start in range(text.length - size + 1):
        if eight(letters + start) == head:
            done = 8
            while done < size and letters[start + done] | 32 == piece[done] | 32:
                done += 1
            if done == size:
                return True
    return False


cdef inline uint64_t eight(const char* letters) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, letters, 8)
    return word | CASE_BITS
