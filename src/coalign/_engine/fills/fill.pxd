# What a fill is given, and what the trace can ask of it.

from libc.stdint cimport int32_t, int64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.encode.codes cimport Codes
from coalign._engine.encode.scores cimport Scores, unreachable
from coalign._engine.fills.loops.loops cimport InstructionSet

cdef struct Problem:
    Codes a  # Both have CODES_PADDING, and the same width.
    Codes b
    Py_ssize_t n  # their lengths
    Py_ssize_t m
    const Scores* scores
    int64_t margin  # Every alignment that loses at most this much must be traceable.
    bint traced  # False where only the score is wanted
    int64_t floor  # If the optimum is below this, any score that is will do.
    const InstructionSet* loops

# The best score into a cell for each last step, and for each piece of a gap. Only the differences
# between them count, and only those that a path within the margin can use need be right. The others
# may be too low. A local fill gives the scores themselves.
cdef struct Into:
    int64_t by[3][2]

cdef struct End:
    int32_t i
    int32_t j


cdef class Fill:
    cdef Budget budget
    cdef Problem problem
    cdef int64_t score  # the optimum
    cdef const End* ends  # of the local alignments, by column and then by row
    cdef Py_ssize_t end_count

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil
    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil
    cdef int64_t lengthened(
        self, Py_ssize_t i, Py_ssize_t j, int step, Py_ssize_t run
    ) noexcept nogil
    cdef int64_t rank_of(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil
    cdef int64_t load(self, int64_t rank) except -1 nogil


cdef inline Into nothing_into() noexcept nogil:
    cdef Into into
    cdef int step
    for step in range(3):
        into.by[step][0] = into.by[step][1] = unreachable()
    return into


cdef inline int check_proof(bint holds) except -1 nogil:
    """Guard what a bound proves, so that a fault in it is an error and not a wrong answer."""
    if not holds:
        with gil:
            raise AssertionError("an optimal path left the filled cells")
    return 0
