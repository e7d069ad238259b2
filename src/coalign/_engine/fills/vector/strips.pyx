"""Lays the sequences and scores out in lanes, for the sweep of one strip of rows at a time."""

cimport cython
from libc.string cimport memcpy, memset

from coalign._engine.encode.codes cimport Codes, code_at
from coalign._engine.dag.nodes cimport D, I
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport INNER, nth_step_score, run_score
from coalign._engine.fills.loops.loops cimport SWEEP_MARGIN, SWEEP_SCRATCH


@cython.final
cdef class Strips:
    def __init__(self, Budget budget):
        self.budget, self.a_memory, self.b_memory = budget, new_buffer(), new_buffer()
        self.border_memory, self.front_memory = new_buffer(), new_buffer()
        self.profile_memory = new_buffer()

    cdef int lay_out(
        self, const Problem* problem, const Scores* scores, int lane_bytes
    ) except -1 nogil:
        self.problem, self.scores, self.lane_bytes = problem[0], scores, lane_bytes
        self.vector_bytes = problem.loops.vector_bytes
        self.lanes = self.vector_bytes // lane_bytes
        self.sweep = problem.loops.sweeps[min(lane_bytes // 2, 3)]
        if scores.local:
            self.sweep = problem.loops.local_sweeps[min(lane_bytes // 2, 3)]
        self.fields = 3 if scores.pieces == 2 else 2
        self.profile_stride = problem.m * lane_bytes + 2 * SWEEP_MARGIN
        cdef Py_ssize_t border_bytes = self.fields * (problem.m + self.lanes) * lane_bytes
        cdef Py_ssize_t m = problem.m, k
        cdef Codes b = problem.b
        cdef char* lanes
        self.budget.hold(border_bytes + self.profile_stride, "The fill")
        self.border = self.border_memory.zeroed(border_bytes)
        if scores.table:
            lay_out_profile(self)
        else:
            lanes = self.b_lanes = self.b_memory.zeroed(self.profile_stride) + SWEEP_MARGIN
            for k in range(m):
                set_lane(lanes, lane_bytes, m - 1 - k, code_at(b, k))
        cdef Strip* strip = &self.strip
        strip.pieces, strip.match, strip.mismatch = scores.pieces, scores.match, scores.mismatch
        for k in range(2):
            strip.open_deletion[k] = scores.gaps[D][INNER].open[k]
            strip.open_insertion[k] = scores.gaps[I][INNER].open[k]
            strip.extend_deletion[k] = scores.gaps[D][INNER].extend[k]
            strip.extend_insertion[k] = scores.gaps[I][INNER].extend[k]
        return 0

    cdef int set_height(self, Py_ssize_t height) except -1 nogil:
        self.height = self.whole_lanes(height)
        cdef Py_ssize_t rows = self.whole_lanes(min(height, self.problem.n))
        self.strip.front = self.front_memory.aligned(self.front_bytes(rows))
        if self.scores.table:
            self.strip.scratch = self.a_memory.aligned(rows * self.lane_bytes * SWEEP_SCRATCH)
            self.strip.profile = <const void**>self.profile_memory.reserve(rows * sizeof(void*))
        else:
            self.strip.a_letters = self.a_memory.aligned(rows * self.lane_bytes)
            self.strip.profile = NULL
        return 0

    cdef void select(self, Py_ssize_t top, Window window) noexcept nogil:
        """Point the vector loop at the rows below `top`."""
        cdef int rows = self.rows_below(top)
        cdef int lanes = self.lanes, lane_bytes = self.lane_bytes
        cdef Py_ssize_t depth = (rows + lanes - 1) // lanes, lane, k
        cdef Codes a = self.problem.a
        cdef Py_ssize_t code, stride = self.profile_stride
        self.strip.rows, self.strip.depth = rows, depth
        self.strip.width = window.last - window.first + 1
        self.strip.b_letters = self.b_lanes + (self.problem.m - window.first) * lane_bytes
        self.strip.above = self.strip.below = self.border + self.fields * window.first * lane_bytes
        cdef void* letters = <void*>self.strip.a_letters
        cdef const void** profile = <const void**>self.strip.profile
        cdef char* first_column = self.b_lanes + (window.first - 1) * lane_bytes
        for k in range(depth):
            for lane in range(lanes):
                code = code_at(a, top + min(lane * depth + k, rows - 1))
                if profile:
                    profile[lane * depth + k] = first_column + code * stride - lane * lane_bytes
                else:
                    set_lane(letters, lane_bytes, k * lanes + lane, code)

    cdef void gap_along_border(self, Py_ssize_t first, Py_ssize_t last, Gap gap) noexcept nogil:
        cdef Py_ssize_t j, fields = self.fields
        cdef int lane_bytes = self.lane_bytes
        cdef char* border = self.border
        cdef Gap deletion = self.scores.gaps[D][INNER]
        cdef int64_t across
        for j in range(first, last + 1):
            across = nth_step_score(&gap, j - first + 1)
            set_lane(border, lane_bytes, fields * j, across)
            set_lane(border, lane_bytes, fields * j + 1, across + deletion.open[0])
            if fields == 3:
                set_lane(border, lane_bytes, fields * j + 2, across + deletion.open[1])

    cdef Sums sum_across(self, Py_ssize_t first, Py_ssize_t last, int64_t less) noexcept nogil:
        """Add up the border's differences in these columns, each with `less` taken off."""
        cdef const char* start = self.border + first * self.fields * self.lane_bytes
        cdef Py_ssize_t stop = (last + 1 - first) * self.fields
        if self.lane_bytes == 1:  # The usual width gets a loop of its own from the compiler.
            return sum_lanes(start, 1, stop, self.fields, less)
        return sum_lanes(start, self.lane_bytes, stop, self.fields, less)

    cdef int64_t gap_down_front(self, Gap gap, Py_ssize_t earlier) noexcept nogil:
        """Run a gap, `earlier` steps long so far, down the column left of the window.

        Return what that adds to its score.
        """
        cdef Py_ssize_t lanes = self.lanes, fields = self.fields, depth = self.strip.depth
        cdef Py_ssize_t lane, row, field, place, row_bytes = fields * self.vector_bytes
        cdef int lane_bytes = self.lane_bytes
        cdef char* front = <char*>self.strip.front
        cdef Gap insertion = self.scores.gaps[I][INNER]
        cdef int64_t down
        cdef int64_t opening[3]
        opening[0], opening[1], opening[2] = 0, insertion.open[0], insertion.open[1]
        memset(front, 0, row_bytes)
        for field in range(fields):
            down = gap.extend[0] + opening[field]
            for lane in range(lanes):
                set_lane(front + row_bytes, lane_bytes, field * lanes + lane, down)
        for row in range(1, depth):
            memcpy(front + (1 + row) * row_bytes, front + row_bytes, row_bytes)
        # Only the first few steps of a gap can score otherwise.
        for row in range(min(gap.settled - earlier, depth * lanes)):
            down = nth_step_score(&gap, earlier + row + 1)
            for field in range(fields):
                place = (fields * (1 + row % depth) + field) * lanes + row // depth
                set_lane(front, lane_bytes, place, down + opening[field])
        return run_score(&gap, earlier + self.strip.rows) - run_score(&gap, earlier)


cdef int lay_out_profile(Strips strips) except -1 nogil:
    """Write out the scores against b of each letter that a has."""
    cdef const Scores* scores = strips.scores
    cdef Codes a = strips.problem.a, b = strips.problem.b
    cdef Py_ssize_t k, x, stride = strips.profile_stride, letters = 0
    cdef int lane_bytes = strips.lane_bytes
    cdef char* present = strips.a_memory.zeroed(scores.rows)
    cdef const int64_t* row
    cdef char* lanes
    for k in range(a.length):
        present[code_at(a, k)] = True
    for x in range(scores.rows):
        letters += present[x]
    # The rows of the other letters are never touched, so the system gives them no memory.
    strips.budget.hold(letters * stride, "The fill")
    strips.b_lanes = strips.b_memory.reserve(scores.rows * stride) + SWEEP_MARGIN
    for x in range(scores.rows):
        if present[x]:
            row, lanes = scores.table + x * scores.columns, strips.b_lanes + x * stride
            memset(lanes - SWEEP_MARGIN, 0, stride)
            look_up(lanes, lane_bytes, row, b)
            strips.budget.spend(10 * b.length, "Scoring letters", x, scores.rows)
    return 0


cdef inline Sums sum_lanes(
    const char* lanes, int lane_bytes, Py_ssize_t stop, Py_ssize_t stride, int64_t less
) noexcept nogil:
    cdef Sums sums = Sums(0, 0)
    cdef Py_ssize_t k = 0
    while k < stop:
        sums.total += get_lane(lanes, lane_bytes, k) - less
        sums.best = max(sums.best, sums.total)
        k += stride
    return sums


cdef inline void look_up(char* lanes, int lane_bytes, const int64_t* row, Codes b) noexcept nogil:
    cdef Py_ssize_t k
    if lane_bytes == 1 and not b.wide:  # the usual case, which a short protein spends much time in
        for k in range(b.length):
            lanes[k] = <char>row[(<const unsigned char*>b.data)[k]]
    else:
        for k in range(b.length):
            set_lane(lanes, lane_bytes, k, row[code_at(b, k)])


cdef inline void set_lane(void* lanes, int lane_bytes, Py_ssize_t k, int64_t value) noexcept nogil:
    if lane_bytes == 1:
        (<int8_t*>lanes)[k] = <int8_t>value
    elif lane_bytes == 2:
        (<int16_t*>lanes)[k] = <int16_t>value
    elif lane_bytes == 4:
        (<int32_t*>lanes)[k] = <int32_t>value
    else:
        (<int64_t*>lanes)[k] = value
