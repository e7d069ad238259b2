# What loops.h declares. The comments are there.

from libc.stdint cimport int32_t, int64_t

cdef extern from "fills/loops/loops.h" nogil:
    enum:
        SWEEP_MARGIN
        SWEEP_SCRATCH
        WAVEFRONT_SLACK
        CODES_PADDING
        NO_ROW

    ctypedef struct Strip:
        int pieces, depth, rows
        Py_ssize_t width
        int64_t match, mismatch
        int64_t open_deletion[2]
        int64_t open_insertion[2]
        int64_t extend_deletion[2]
        int64_t extend_insertion[2]
        const void* a_letters
        const void* b_letters
        const void** profile
        void* scratch
        const void* above
        void* below
        void* front
        void* values
        void* highest

    ctypedef struct Advance:
        int pieces, wide
        int32_t low, high, n, m, pad_low, pad_high
        const void* a
        const void* b
        const int32_t* same
        const int32_t* mismatched
        const int32_t* opened[4]
        const int32_t* extended[4]
        int32_t* best
        int32_t* gaps[4]

    ctypedef struct InstructionSet:
        const char* name
        int vector_bytes
        void (*sweeps[4])(const Strip*, Py_ssize_t, Py_ssize_t) noexcept nogil
        void (*local_sweeps[4])(const Strip*, Py_ssize_t, Py_ssize_t) noexcept nogil
        void (*advance)(const Advance*) noexcept nogil

    int find_instruction_sets(const InstructionSet**)
