# What the fill works with: the vector loop's interface, and the scores.

cdef extern from "vector/sweep.h" nogil:
    enum:
        SWEEP_MARGIN
        SWEEP_SCRATCH

    ctypedef struct Strip:
        int affine, depth, rows
        Py_ssize_t width
        int64_t match, mismatch, open_deletion, open_insertion
        const void* a_letters
        const void* b_letters
        const void** profile
        void* scratch
        void* border
        void* front
        void* masks

    ctypedef void (*Sweep)(const Strip*, Py_ssize_t, Py_ssize_t) noexcept

    ctypedef struct InstructionSet:
        const char* name
        int vector_bytes
        Sweep sweeps[4]

    int find_instruction_sets(InstructionSet*)

cdef InstructionSet instruction_sets[4]
cdef int instruction_set_count = find_instruction_sets(instruction_sets)
INSTRUCTION_SETS = {
    instruction_sets[k].name.decode(): k for k in range(instruction_set_count)
}

cdef struct Gap:
    int64_t open
    int64_t extend

# The order of the fields up to `table` is that of Kernel.packed in lanes.py.
cdef struct Scores:
    int64_t match
    int64_t mismatch
    int64_t open_deletion
    int64_t open_insertion
    Gap a_start
    Gap a_end
    Gap b_start
    Gap b_end
    int64_t affine
    int64_t rows
    int64_t columns
    const int64_t* table


cdef inline int64_t pair_score(const Scores* scores, Py_ssize_t x, Py_ssize_t y) noexcept nogil:
    if scores.table != NULL:
        return scores.table[x * scores.columns + y]
    return scores.match if x == y else scores.mismatch


cdef inline int64_t gap_score(Gap gap, Py_ssize_t length) noexcept nogil:
    return gap.open + (length - 1) * gap.extend if length else 0
