"""Finds short pieces of a sequence."""

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from coalign._engine.encode.codes cimport Codes, view_codes
from coalign._engine.runtime.memory cimport check_in, new_buffer

cdef enum:
    LETTERS_BETWEEN_CHECKS = 1 << 20


@cython.final
cdef class Index:
    def __init__(self, str text, bytes translation, limits):
        cdef const uint8_t* letters = <const uint8_t*>view_codes(text).data
        cdef const uint8_t* codes = translation
        cdef Py_ssize_t length = len(text), end, slot
        cdef int size = usual_size(length), shift = shift_for(max(length // 4, 4096)), placing
        cdef Py_ssize_t count = <Py_ssize_t>1 << 32 - shift
        cdef uint32_t number = 0, mask = (1u << 2 * size) - 1
        self.memory = new_buffer()
        cdef Entry* entries = <Entry*>self.memory.reserve(length * sizeof(Entry) + 4 * (count + 2))
        cdef int32_t* slots = <int32_t*>memset(entries + length, 0, 4 * (count + 2))
        # A counting sort, in which each slot's start moves up to be the next one's.
        for placing in range(2):
            for end in range(1, length + 1):
                number = rolled(number, codes[letters[end - 1]]) & mask
                slot = slot_of(number, shift)
                if end >= size and placing:
                    entries[slots[slot + 1]] = Entry(number, end - size)
                slots[slot + 2 - placing] += end >= size
                if end % LETTERS_BETWEEN_CHECKS == 0:
                    check_in(limits, "Indexing", placing * length + end, 2 * length)
            for slot in range(0 if placing else count):
                slots[slot + 2] += slots[slot + 1]
        self.places = Places(size, shift, slots, entries)


def has_piece(str text, str piece):
    if len(piece) < 8 or not (text.isascii() and piece.isascii()):
        raise ValueError("the piece must be ASCII, and have eight letters or more")
    cdef const char* letters = <const char*>view_codes(text).data
    cdef const char* wanted = <const char*>view_codes(piece).data
    cdef Py_ssize_t size = len(piece), start, done
    cdef uint64_t head = eight(wanted)
    for start in range(len(text) - size + 1):
        if eight(letters + start) == head:
            done = 8
            while done < size and letters[start + done] | 32 == wanted[done] | 32:
                done += 1
            if done == size:
                return True
    return False


cdef inline uint64_t eight(const char* letters) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, letters, 8)
    return word | 0x2020202020202020ULL
