"""Copies integer scores to where compiled code can read them without the GIL."""

cimport cython
from libc.stdint cimport INT32_MAX

from coalign._engine.dag.nodes cimport D, I
from coalign._engine.runtime.memory cimport new_buffer


@cython.final
cdef class PackedScores:
    def __init__(self, scores):
        cdef Scores* packed = &self.scores
        self.memory, packed.local = [], scores.local
        if scores.columns:
            packed.table = self.keep(scores.pairs)
            packed.rows, packed.columns = len(scores.pairs) // scores.columns, scores.columns
        else:
            packed.match, packed.mismatch = scores.pairs
        if scores.gap_tables:
            pack_gap_tables(self, scores.gap_tables)
            return
        gaps = scores.gaps
        packed.pieces = max(map(len, gaps)) if scores.affine else 0
        for step, inner, start, end in [
            (D, gaps.deletion, gaps.b_start, gaps.b_end),
            (I, gaps.insertion, gaps.a_start, gaps.a_end),
        ]:
            packed.gaps[step][INNER] = packed_gap(inner)
            packed.gaps[step][START] = packed_gap(start)
            packed.gaps[step][END] = packed_gap(end)

    cdef const int64_t* keep(self, values) except NULL:
        cdef Buffer buffer = new_buffer()
        cdef int64_t* copy = <int64_t*>buffer.reserve(8 * len(values))
        cdef Py_ssize_t k
        for k, value in enumerate(values):
            copy[k] = value
        self.memory.append(buffer)
        return copy


cdef int pack_gap_tables(PackedScores self, tables) except -1:
    cdef Gap unsettled = one_piece(0, 0)  # It tells the trace that every length matters.
    unsettled.settled, self.scores.pieces = INT32_MAX - 1, 1
    for step, rows in [(D, tables["D"]), (I, tables["I"])]:
        self.scores.gap_tables[step] = self.keep([score for row in rows for score in row])
        for place in (INNER, START, END):
            self.scores.gaps[step][place] = unsettled
    return 0


cdef Gap packed_gap(tuple pieces) except *:
    cdef Gap gap = one_piece(pieces[0][0], pieces[0][1])
    if len(pieces) > 1:
        gap.open[1], gap.extend[1] = pieces[1]
        # The second piece starts ahead, and loses ground with each step.
        gap.settled = min(
            2 + (gap.open[1] - gap.open[0]) // (gap.extend[0] - gap.extend[1]), INT32_MAX - 1
        )
    return gap
