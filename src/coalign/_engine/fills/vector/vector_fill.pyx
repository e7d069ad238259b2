"""The vector fill: finds a band that is sure to hold every tie, and serves it a tile at a time."""

cimport cython

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.encode.codes cimport code_at
from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.fills.vector.band cimport Plan, whole_table
from coalign._engine.fills.fill cimport check_proof
from coalign._engine.fills.vector.passes cimport (
    CHECKPOINTS, HOPEFUL_SCOUT, SCORE, STRICT_SCOUT, VALUES
)
from coalign._engine.fills.vector.strips cimport BEATS_IN_A_STRIP, Window, get_lane
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport INNER, pair_score, unreachable

cdef enum:
    LOWEST_STRIP = 256
    TALLEST_USUAL_STRIP = 4096
    SMALL_TILE = 64  # beats


@cython.final
cdef class VectorFill(Fill):
    def __init__(self, Budget budget, tuning):
        self.budget, self.passes, self.row_memory = budget, Passes(budget), new_buffer()
        self.strips = self.passes.strips
        height, tile_beats = tuning.tile or (0, 0)
        self.tuning = BandTuning(
            height, tile_beats, tuning.first_band, tuning.small_table, tuning.single_tile,
            tuning.scout_share, tuning.cheap_scout,
        )

    cdef int run(
        self, const Problem* problem, const Scores* shifted, int lane_bytes
    ) except -1 nogil:
        cdef Py_ssize_t n = problem.n, m = problem.m
        cdef Plan plan
        self.problem, self.on_rim, self.strip = problem[0], True, -1
        self.strips.lay_out(problem, shifted, lane_bytes)
        cdef bint banded = n * m > min(self.tuning.small_table, self.budget.max_cells)
        cdef int64_t shift = n * problem.scores.gaps[D][INNER].extend[0]
        shift += m * problem.scores.gaps[I][INNER].extend[0]
        cdef int64_t table_bytes = (m + self.strips.lanes) * self.strips.beat_bytes(n)
        if banded and problem.floor != unreachable():
            self.passes.band.prepare()
            plan = plan_for(self, self.passes.band.gain_of(problem.floor - shift, n, m))
            self.budget.require_cells(plan.cells)
            self.passes.run(plan, STRICT_SCOUT)
        elif banded:
            find_band(self, &plan)
            self.passes.run(plan, CHECKPOINTS if problem.traced else SCORE)
        elif problem.traced and table_bytes <= self.tuning.single_tile:
            self.passes.run(self.passes.band.plan(whole_table(), n, m + self.strips.lanes), VALUES)
        else:
            plan = self.passes.band.plan(
                whole_table(),
                self.tuning.height or LOWEST_STRIP,
                self.tuning.tile_beats or SMALL_TILE,
            )
            self.passes.run(plan, CHECKPOINTS if problem.traced else SCORE)
        self.score = self.passes.score + shift
        return 0

    cdef int64_t rank_of(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        cdef Py_ssize_t strip = (i - 1) // self.passes.plan.height
        cdef Window window = self.passes.swept[strip].window
        check_proof(window.first <= j <= window.last)
        return strip * BEATS_IN_A_STRIP + j - window.first + self.strips.lane_of(i)

    cdef int64_t load(self, int64_t rank) except -1 nogil:
        cdef Py_ssize_t strip = rank // BEATS_IN_A_STRIP, last_beat = rank % BEATS_IN_A_STRIP
        cdef Py_ssize_t first_beat = last_beat - last_beat % self.passes.plan.tile_beats
        if strip != self.strip:
            enter_strip(self, strip)
        if self.passes.purpose != VALUES:
            self.passes.sweep_tile(strip, first_beat, last_beat + 1)
        self.on_rim, self.first_column = False, self.passes.swept[strip].window.first + first_beat
        return strip * BEATS_IN_A_STRIP + first_beat

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        if self.on_rim:
            if i < self.problem.n and j < self.problem.m:
                return False
            self.passes.rim.look(i, j, into)
            return True
        cdef Py_ssize_t place = place_of(self, i, j), lanes = self.strips.lanes
        cdef const char* values = self.passes.values
        cdef int lane_bytes = self.strips.lane_bytes
        if place < 0:
            return False
        check_proof(j >= self.passes.swept[self.strip].window.first)
        into.by[M][0] = pair_into(self, i, j)
        into.by[D][0] = get_lane(values, lane_bytes, place)
        into.by[I][0] = get_lane(values, lane_bytes, place + lanes)
        into.by[M][1] = into.by[D][1] = into.by[I][1] = unreachable()
        if self.strips.fields == 3:
            into.by[D][1] = get_lane(values, lane_bytes, place + 2 * lanes)
            into.by[I][1] = get_lane(values, lane_bytes, place + 3 * lanes)
        return True

    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        cdef Py_ssize_t start = i, place, gap, lanes = self.strips.lanes
        cdef Py_ssize_t gaps = 2 * (self.strips.fields - 1)
        cdef const char* values = self.passes.values
        cdef int lane_bytes = self.strips.lane_bytes
        cdef int64_t least
        if self.on_rim:
            return 0
        while j >= self.passes.swept[self.strip].window.first:
            place = place_of(self, i, j)
            if place < 0:
                break
            least = pair_into(self, i, j) - self.problem.margin
            for gap in range(gaps):
                if get_lane(values, lane_bytes, place + gap * lanes) >= least:
                    return start - i
            i, j = i - 1, j - 1
        return start - i


cdef inline Py_ssize_t place_of(VectorFill self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    """Where a cell's first value lies in the loaded tile, or -1 if it is above or left of it."""
    if i <= self.top:
        return -1
    cdef RowPlace row = self.rows[i - 1 - self.top]
    cdef Py_ssize_t beat = j - self.first_column + row.lane
    return beat * self.beat_lanes + row.offset if beat >= 0 else -1


cdef inline int64_t pair_into(VectorFill self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    return pair_score(
        self.strips.scores, code_at(self.problem.a, i - 1), code_at(self.problem.b, j - 1)
    )


cdef int enter_strip(VectorFill self, Py_ssize_t strip) except -1 nogil:
    self.strip, self.top = strip, strip * self.passes.plan.height
    if self.passes.purpose != VALUES:
        self.strips.select(self.top, self.passes.swept[strip].window)
    cdef Py_ssize_t depth = self.strips.strip.depth, lanes = self.strips.lanes, lane, k
    cdef Py_ssize_t row_lanes = 2 * (self.strips.fields - 1) * lanes
    self.beat_lanes = depth * row_lanes
    self.rows = <RowPlace*>self.row_memory.reserve(depth * lanes * sizeof(RowPlace))
    for lane in range(lanes):
        for k in range(depth):
            self.rows[lane * depth + k] = RowPlace(lane, k * row_lanes + lane)
    return 0


cdef int find_band(VectorFill self, Plan* found) except -1 nogil:
    """Scout narrow bands for some real alignment. No optimum gains less, so its band is safe."""
    cdef Py_ssize_t n = self.problem.n, m = self.problem.m
    self.passes.band.prepare()
    cdef int64_t best_case = self.passes.band.gain_left(0, 0), needed
    cdef int64_t slack = max(1, <int64_t>(<double>self.tuning.first_band * best_case / min(n, m)))
    cdef Plan scout, proven = plan_for(self, whole_table())
    cdef bint too_large, strict
    cdef double affordable
    while True:
        scout = plan_for(self, best_case - slack)
        too_large = proven.cells > self.budget.max_cells
        affordable = self.budget.max_cells if too_large else proven.cells * self.tuning.scout_share
        if scout.needed <= proven.needed or scout.cells > affordable or scout.cells == 0:
            break
        # Past the cell limit, a large scout must give up where it falls behind.
        strict = too_large and scout.cells > self.tuning.cheap_scout
        self.passes.run(scout, STRICT_SCOUT if strict else HOPEFUL_SCOUT)
        needed = self.passes.band.gain_of(self.passes.score, n, m) - self.problem.margin
        if needed > proven.needed:
            proven = plan_for(self, needed)
        slack *= 4
    found[0] = proven
    return self.budget.require_cells(proven.cells)


cdef Plan plan_for(VectorFill self, int64_t needed) noexcept nogil:
    if self.tuning.height:
        return self.passes.band.plan(needed, self.tuning.height, self.tuning.tile_beats)
    # Tall strips need fewer checkpoints; low ones follow the band's edges more closely.
    cdef int64_t height = LOWEST_STRIP
    cdef Plan plan = self.passes.band.plan(needed, height, height // 2)
    while (height < TALLEST_USUAL_STRIP and 32 * height * self.problem.n < plan.cells) or (
        plan.checkpoint_bytes > self.budget.max_memory // 2
        and 4 * height * height < plan.checkpoint_bytes
    ):
        height *= 2
        plan = self.passes.band.plan(needed, height, height // 2)
    return plan
