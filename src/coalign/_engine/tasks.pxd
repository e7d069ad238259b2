# A pair and its scores as the solver reads them, without the GIL.

from libc.stdint cimport int64_t, uint8_t, uint64_t

from coalign._engine.encode.codes cimport Codes
from coalign._engine.encode.pieces cimport Places
from coalign._engine.encode.scores cimport Scores
from coalign._engine.fills.wavefront.wavefront_fill cimport Costs

cdef struct Losses:  # as in encode/losses.py
    int64_t mismatch, first_deleted, deleted, first_inserted, inserted, overhanging
    int64_t own_ends, places

# The scores, in the form that each fill needs.
cdef struct Forms:
    const Scores* scores
    const Scores* shifted  # These four are a `Lanes`.
    int64_t difference
    int64_t drift_per_a
    int64_t drift_per_b
    Costs costs  # Its scores are NULL if there are none.
    Losses losses

# Pointers into objects that the caller keeps alive, and then the answer.
cdef struct Task:
    Codes a
    Codes b[2]  # on each strand to try, with + first
    int strands
    const uint8_t* translation  # from ASCII letters to codes, or NULL if they are codes already
    Py_ssize_t code_count
    const Forms* forms
    const Places* index  # of a, or NULL
    int64_t margin
    int64_t least  # A lower score is set aside, and needs no trace.
    int strand  # the one that scores the higher
    bint strands_tie
    int64_t score
    Py_ssize_t size  # of its DAG
    uint64_t count  # or 0 where that is left for later


cdef bint read_task(Task* task, tuple strands) except -1
