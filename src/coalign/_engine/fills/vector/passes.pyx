"""A pass sweeps a band from top to bottom, one strip of rows at a time, and fills the rim.

It computes scores alone, but can save checkpoints: each strip's top border, and its front at the
start of each tile. From those, `sweep_tile` works out the values of any tile again.
"""

cimport cython
from libc.string cimport memcpy

from coalign._engine.encode.codes cimport Codes, code_at
from coalign._engine.dag.nodes cimport D, I
from coalign._engine.fills.vector.band cimport joined, whole_table
from coalign._engine.fills.fill cimport check_proof
from coalign._engine.fills.rim cimport Line, extend_line
from coalign._engine.fills.vector.strips cimport get_lane
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport (
    INNER, START, Gap, Scores, one_piece, pair_score, run_score, unreachable,
)


@cython.final
cdef class Passes:
    def __init__(self, Budget budget):
        self.budget, self.strips, self.rim = budget, Strips(budget), Rim(budget)
        self.band = Band(budget, self.strips)
        self.swept_memory, self.checkpoint_memory = new_buffer(), new_buffer()
        self.value_memory = new_buffer()

    cdef int run(self, Plan plan, Purpose purpose) except -1 nogil:
        cdef const Scores* scores = self.strips.scores
        cdef Py_ssize_t n = self.strips.problem.n, m = self.strips.problem.m, top = 0, rows
        cdef Py_ssize_t known = m - 1  # the last column of the border that has a score
        cdef Window above, window = Window(1, 1)
        cdef int64_t corner = 0  # the score into the cell above and left of the window
        cdef int64_t right = 0
        cdef bint banded = plan.needed != whole_table()
        # Outside the band, a gap stands in for the true scores. It is never above them.
        cdef Gap stand_in = one_piece(min(scores.gaps[I][INNER].open[0], 0), 0)
        prepare(self, plan, purpose)
        self.strips.gap_along_border(1, m - 1, scores.gaps[I][START])
        while top < n - 1 and m > 1:
            rows, above = min(plan.height, n - 1 - top), window
            if top and banded and purpose != HOPEFUL_SCOUT:
                window = self.band.pruned_window(plan.needed, top, rows, above, corner)
            else:
                window = self.band.window_for(plan.needed, top, rows)
            window = joined(window, above, known, m)
            self.strips.gap_along_border(known + 1, window.last, stand_in)
            known = window.last
            corner += self.strips.sum_across(above.first, window.first - 1, 0).total
            if known == m - 1:
                right = corner + self.strips.sum_across(window.first, m - 1, 0).total
            self.strips.select(top, window)
            corner += start_front(self.strips, top, window, above)
            sweep_strip(self, top, window)
            if known == m - 1:
                fill_column_beside(self, top, right)
            top += rows
        if m == 1:
            corner = fill_only_column(self)
        self.score = fill_last_row(self, window.first, known, corner)
        if banded and purpose >= SCORE:
            check_proof(self.band.gain_of(self.score, n, m) >= plan.needed)
        return 0

    cdef int sweep_tile(self, Py_ssize_t strip, Py_ssize_t first, Py_ssize_t stop) except -1 nogil:
        """Work out the `values` of the selected strip, from the first beat of a tile on."""
        cdef Py_ssize_t front_bytes = self.strips.front_bytes(self.strips.strip.rows)
        cdef Py_ssize_t tile = first // self.plan.tile_beats
        memcpy(self.strips.strip.front, self.swept[strip].fronts + tile * front_bytes, front_bytes)
        self.strips.strip.above, self.strips.strip.values = self.swept[strip].border, self.values
        self.strips.sweep(&self.strips.strip, first, stop)
        return self.budget.spend(
            (stop - first) * self.strips.beat_bytes(self.strips.strip.rows), "Tracing",
            max(0, self.strips.problem.n - strip * self.plan.height), self.strips.problem.n,
        )


cdef int prepare(Passes self, Plan plan, Purpose purpose) except -1 nogil:
    cdef Py_ssize_t n = self.strips.problem.n, m = self.strips.problem.m, tile_bytes
    self.plan, self.purpose = plan, purpose
    self.strips.set_height(plan.height)
    self.rim.start(&self.strips.problem, self.strips.scores, purpose >= CHECKPOINTS)
    self.swept = <SweptStrip*>self.swept_memory.reserve((n // plan.height + 1) * sizeof(SweptStrip))
    if purpose == CHECKPOINTS:
        self.budget.hold(plan.checkpoint_bytes, "The fill")
        self.free_checkpoints = self.checkpoint_memory.reserve(plan.checkpoint_bytes)
    if purpose >= CHECKPOINTS:
        tile_bytes = self.strips.beat_bytes(min(plan.height, n))
        tile_bytes *= min(plan.tile_beats, m + self.strips.lanes)
        self.budget.hold(tile_bytes, "The fill")
        self.values = self.value_memory.aligned(tile_bytes)
    return 0


cdef int64_t start_front(Strips strips, Py_ssize_t top, Window window, Window above) noexcept nogil:
    """Left of the window runs the starting gap, or a gap that stands in. Return what it adds."""
    cdef Py_ssize_t left = window.first - 1
    if left == 0:
        return strips.gap_down_front(strips.scores.gaps[D][START], top)
    if window.first == above.first:
        return strips.gap_down_front(one_piece(0, 0), 0)
    return strips.gap_down_front(one_piece(strips.deletion(left) - strips.across(left), 0), 0)


cdef int sweep_strip(Passes self, Py_ssize_t top, Window window) except -1 nogil:
    cdef SweptStrip* swept = &self.swept[top // self.plan.height]
    cdef Py_ssize_t beat = 0, beats = self.strips.beat_count(), stop, rows = self.strips.strip.rows
    cdef Py_ssize_t front_bytes = self.strips.front_bytes(rows), lane_bytes = self.strips.lane_bytes
    cdef Py_ssize_t border_bytes = self.strips.border_bytes(self.strips.strip.width), tiles
    cdef const char* stage = "Filling" if self.purpose >= SCORE else "Finding the band"
    swept.window = window
    self.strips.strip.values = self.values if self.purpose == VALUES else NULL
    if self.purpose == CHECKPOINTS:
        swept.border, swept.fronts = self.free_checkpoints, self.free_checkpoints + border_bytes
        tiles = (beats - 1) // self.plan.tile_beats + 1
        self.free_checkpoints = swept.fronts + front_bytes * tiles
        check_proof(
            self.free_checkpoints - self.checkpoint_memory.data <= self.plan.checkpoint_bytes
        )
        memcpy(swept.border, self.strips.strip.above, self.strips.fields * beats * lane_bytes)
    cdef char* checkpoint = swept.fronts
    while beat < beats:
        if self.purpose == CHECKPOINTS:
            memcpy(checkpoint, self.strips.strip.front, front_bytes)
            checkpoint += front_bytes
        stop = min(beat + self.plan.tile_beats, beats)
        self.strips.sweep(&self.strips.strip, beat, stop)
        self.budget.spend(
            (stop - beat) * rows * lane_bytes, stage, top + rows * stop // beats,
            self.strips.problem.n,
        )
        beat = stop
    return 0


# The loops along the rim work on local copies, which the compiler can keep in registers.

cdef int fill_column_beside(Passes self, Py_ssize_t top, int64_t score) except -1 nogil:
    """Go down beside a finished strip, from the `score` into (top, m - 1)."""
    cdef Codes a = self.strips.problem.a, b = self.strips.problem.b
    if self.rim.lines[D].first == 0:
        self.rim.open_line(D, top + 1, a.length)
    cdef Line column = self.rim.lines[D]
    cdef Scores scores = self.strips.scores[0]
    cdef const void* front = self.strips.strip.front
    cdef int lane_bytes = self.strips.lane_bytes
    cdef Py_ssize_t lanes = self.strips.lanes, row_stride = self.strips.fields * lanes
    cdef Py_ssize_t letter = code_at(b, b.length - 1), i, lane = 0, k = 0, place
    cdef int64_t crossed
    for i in range(top, top + self.strips.strip.rows):
        place = (1 + k) * row_stride + lane
        crossed = max(
            get_lane(front, lane_bytes, place + min(1, scores.pieces) * lanes),
            get_lane(front, lane_bytes, place + scores.pieces * lanes),
        )
        extend_line(&column, score + pair_score(&scores, code_at(a, i), letter), score + crossed)
        score += get_lane(front, lane_bytes, place)
        k += 1
        if k == self.strips.strip.depth:
            lane, k = lane + 1, 0
    self.rim.lines[D] = column
    return 0


cdef int64_t fill_only_column(Passes self) except? -1 nogil:
    """Go down beside column 0, and return the score into (n - 1, 0)."""
    cdef Codes a = self.strips.problem.a
    cdef const Scores* scores = self.strips.scores
    cdef const Gap* start = &scores.gaps[D][START]
    cdef Py_ssize_t i, letter = code_at(self.strips.problem.b, 0)
    cdef Line* column = self.rim.open_line(D, 1, a.length)
    for i in range(a.length - 1):
        extend_line(
            column, run_score(start, i) + pair_score(scores, code_at(a, i), letter),
            run_score(start, i + 1) + run_score(&scores.gaps[I][INNER], 1),
        )
    return run_score(start, a.length - 1)


cdef int64_t fill_last_row(
    Passes self, Py_ssize_t first, Py_ssize_t last, int64_t score
) except? -1 nogil:
    """Go along from the `score` into (n - 1, first - 1), and return the optimum."""
    cdef Codes a = self.strips.problem.a, b = self.strips.problem.b
    cdef Line row = self.rim.open_line(I, first, last + 2)[0]
    cdef Scores scores = self.strips.scores[0]
    cdef Py_ssize_t letter = code_at(a, a.length - 1), j, fields = self.strips.fields
    cdef const char* border = self.strips.border
    cdef int lane_bytes = self.strips.lane_bytes
    cdef int64_t crossed
    for j in range(first, last + 1):
        crossed = max(
            get_lane(border, lane_bytes, fields * j + min(1, scores.pieces)),
            get_lane(border, lane_bytes, fields * j + scores.pieces),
        )
        extend_line(&row, score + pair_score(&scores, letter, code_at(b, j - 1)), score + crossed)
        score += get_lane(border, lane_bytes, fields * j)
    # The band's last cell leads, by M, one column past the band.
    cdef int64_t paired = score + pair_score(&scores, letter, code_at(b, last))
    if last + 1 < b.length:
        extend_line(&row, paired, unreachable())
        paired = unreachable()
    self.rim.lines[I] = row
    return self.rim.finish(paired)
