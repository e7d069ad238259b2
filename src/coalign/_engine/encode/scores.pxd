# Integer scores, as the compiled code reads them.

cimport cython
from libc.stdint cimport int64_t

from coalign._engine.dag.nodes cimport D
from coalign._engine.runtime.memory cimport Buffer

cdef enum:  # where a gap lies
    INNER = 0
    START = 1
    END = 2

# A run of gap steps scores the better of two pieces. The first has the better extension. Where
# there is only one, the second repeats it.
cdef struct Gap:
    int64_t open[2]
    int64_t extend[2]
    Py_ssize_t settled  # the length beyond which each step scores extend[0]

cdef struct Scores:
    int64_t match
    int64_t mismatch
    const int64_t* table  # in their place, a row for each code of a; or NULL
    Py_ssize_t rows
    Py_ssize_t columns
    bint local
    int pieces  # 0 if every gap is linear, 1 if some are affine, 2 if some have two pieces
    Gap gaps[3][3]  # by step and by place
    const int64_t* gap_tables[3]  # in their place, each step's scores by position and length


@cython.final
cdef class PackedScores:
    cdef Scores scores
    cdef list memory

    cdef const int64_t* keep(self, values) except NULL


cdef inline int64_t unreachable() noexcept nogil:
    """Lower than any real score, with room to add a few."""
    return -(<int64_t>1 << 61)


cdef inline int64_t pair_score(const Scores* scores, Py_ssize_t x, Py_ssize_t y) noexcept nogil:
    if scores.table != NULL:
        return scores.table[x * scores.columns + y]
    return scores.match if x == y else scores.mismatch


cdef inline int64_t run_score(const Gap* gap, Py_ssize_t length) noexcept nogil:
    if length == 0:
        return 0
    return max(
        gap.open[0] + (length - 1) * gap.extend[0], gap.open[1] + (length - 1) * gap.extend[1]
    )


cdef inline int64_t nth_step_score(const Gap* gap, Py_ssize_t nth) noexcept nogil:
    if nth > gap.settled:
        return gap.extend[0]
    return run_score(gap, nth) - run_score(gap, nth - 1)


cdef inline const Gap* gap_at(
    const Scores* scores, int step, Py_ssize_t position, Py_ssize_t last
) noexcept nogil:
    """The gap of D steps in a column, or of I steps in a row."""
    return &scores.gaps[step][START if position == 0 else END if position == last else INNER]


cdef inline Gap one_piece(int64_t opening, int64_t extending) noexcept nogil:
    cdef Gap gap
    gap.open[0] = gap.open[1] = opening
    gap.extend[0] = gap.extend[1] = extending
    gap.settled = 1
    return gap
