cimport cython
from libc.stdint cimport int64_t, uint8_t, uint64_t

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.encode.codes cimport Codes
from coalign._engine.fills.fill cimport Fill, Problem
from coalign._engine.fills.scalar cimport ScalarFill
from coalign._engine.fills.wavefront.wavefront_fill cimport Costs, WavefrontFill
from coalign._engine.fills.vector.vector_fill cimport VectorFill
from coalign._engine.fills.whole_gaps cimport WholeGapFill
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.encode.scores cimport Scores
from coalign._engine.trace.trace cimport Trace

# The scores, in the form that each fill needs.
cdef struct Forms:
    const Scores* scores
    const Scores* shifted  # These four are a `Lanes`.
    int64_t difference
    int64_t drift_per_a
    int64_t drift_per_b
    Costs costs  # Its scores are NULL if there are none.

# A pair as pointers into objects that the caller keeps alive, and then its answer.
cdef struct Task:
    Codes a
    Codes b
    const uint8_t* translation  # from ASCII letters to codes, or NULL if they are codes already
    Py_ssize_t code_count
    const Forms* forms
    int64_t floor
    int64_t score
    Py_ssize_t size  # of its DAG
    uint64_t count  # or 0 where that is left for later


@cython.final
cdef class Solver:
    cdef Budget budget
    cdef Buffer a_memory, b_memory
    cdef ScalarFill scalar
    cdef WholeGapFill whole_gaps
    cdef WavefrontFill wavefronts
    cdef VectorFill vector
    cdef Trace trace
    cdef int64_t tiny_table
    cdef bint tries_wavefronts
    cdef int instruction_set, least_lane_bytes
    cdef bint spent  # not to be used again, as when it holds much memory

    cdef int solve(self, Task* task, int64_t margin, bint traced) except -1 nogil
    cdef int finish(self, Task* task, Fill fill, const Problem* problem) except -1 nogil
