"""The local fill: sweeps the whole table, and serves it a tile at a time from checkpoints.

It notes each tile's highest score, so that only a few need a second look to find the ends.
"""

cimport cython
from libc.stdint cimport uint16_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memcpy, memset

from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.encode.codes cimport code_at
from coalign._engine.encode.scores cimport pair_score, unreachable
from coalign._engine.fills.fill cimport End, Into
from coalign._engine.fills.vector.strips cimport BEATS_IN_A_STRIP, Window, get_lane
from coalign._engine.runtime.budget cimport Budget
from coalign._engine.runtime.memory cimport new_buffer

cdef enum:
    LOWEST_STRIP = 128
    TALLEST_USUAL_STRIP = 1024
    BYTES_PER_END = 128  # with the nodes and edges that the trace will make for it
    BEATS_FOR_A_PEAK = 32  # where all values are kept


@cython.final
cdef class LocalFill(Fill):
    def __init__(self, Budget budget, tuning):
        self.budget, self.strips = budget, Strips(budget)
        self.checkpoint_memory, self.value_memory = new_buffer(), new_buffer()
        self.peak_memory, self.end_memory = new_buffer(), new_buffer()
        self.forced_height, self.forced_beats = tuning.tile or (0, 0)
        self.single_tile = 0 if tuning.tile else tuning.single_tile

    cdef int run(self, const Problem* problem, int lane_bytes, int64_t largest) except -1 nogil:
        """No step adds more than `largest`, so a lane is seen to be full before it wraps."""
        cdef int64_t held = self.budget.held
        self.problem, self.score, self.end_count = problem[0], 0, 0
        if problem.n == 0 or problem.m == 0:
            return 0
        self.budget.require_cells(problem.n * problem.m)
        while True:
            self.strips.lay_out(problem, problem.scores, lane_bytes)
            prepare(self)
            if sweep(self, (<int64_t>1 << min(8 * lane_bytes - 1, 62)) - 1 - largest):
                break
            lane_bytes, self.budget.held = 2 * lane_bytes, held
        if problem.traced and self.score > 0:
            find_ends(self)
        self.top = problem.n  # Nothing is loaded.
        return 0

    cdef int64_t rank_of(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        return (i - 1) // self.strips.height * BEATS_IN_A_STRIP + j - 1 + self.strips.lane_of(i)

    cdef int64_t load(self, int64_t rank) except -1 nogil:
        cdef Py_ssize_t strip = rank // BEATS_IN_A_STRIP, last_beat = rank % BEATS_IN_A_STRIP
        self.top, self.first_beat = strip * self.strips.height, 0
        if self.keeps_values:
            return 0
        cdef Py_ssize_t tile = last_beat // self.tile_beats
        cdef char* saved = self.checkpoint_memory.data + strip * self.strip_bytes
        self.first_beat = tile * self.tile_beats
        self.strips.select(self.top, Window(1, self.problem.m))
        memcpy(self.strips.strip.front, saved + tile * self.front_bytes, self.front_bytes)
        self.strips.strip.above = saved + self.tiles * self.front_bytes
        self.strips.strip.values = self.values
        self.strips.sweep(&self.strips.strip, self.first_beat, last_beat + 1)
        self.budget.spend(
            (last_beat + 1 - self.first_beat) * beat_bytes(self), "Tracing",
            self.problem.n - self.top, self.problem.n,
        )
        return strip * BEATS_IN_A_STRIP + self.first_beat

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        return look_in_tile(self, i, j, into)

    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        """It also stops where an alignment starts, and where one has already ended."""
        cdef Py_ssize_t count = 0
        cdef Into into
        while count < j and look_in_tile(self, i - count, j - count, &into):
            if not (
                max(0, into.by[D][0], into.by[D][1], into.by[I][0], into.by[I][1])
                < into.by[M][0] < self.score
            ):
                break
            count += 1
        return count


cdef inline Py_ssize_t beat_bytes(LocalFill self) noexcept nogil:
    return self.strips.strip.depth * self.cell_lanes * self.strips.lane_bytes


cdef inline bint look_in_tile(
    LocalFill self, Py_ssize_t i, Py_ssize_t j, Into* into
) noexcept nogil:
    cdef int row = i - 1 - self.top, depth = self.strips.strip.depth, lane = row // depth, piece
    cdef Py_ssize_t beat = j - 1 + lane - self.first_beat, lanes = self.strips.lanes
    if row < 0 or beat < 0:
        return False
    cdef Py_ssize_t place = (beat * depth + row % depth) * self.cell_lanes + lane
    cdef int lane_bytes = self.strips.lane_bytes
    into.by[M][0] = get_lane(self.values, lane_bytes, place)
    into.by[M][1] = into.by[D][1] = into.by[I][1] = unreachable()
    for piece in range(self.strips.fields - 1):
        into.by[D][piece] = get_lane(self.values, lane_bytes, place + (1 + 2 * piece) * lanes)
        into.by[I][piece] = get_lane(self.values, lane_bytes, place + (2 + 2 * piece) * lanes)
    return True


cdef int prepare(LocalFill self) except -1 nogil:
    """Large tiles need fewer checkpoints, and small ones are quicker to work out again."""
    cdef Py_ssize_t n = self.problem.n, m = self.problem.m, beats = m + self.strips.lanes
    cdef Py_ssize_t lane_bytes = self.strips.lane_bytes, side = LOWEST_STRIP
    cdef Py_ssize_t cell_bytes = (2 * self.strips.fields - 1) * lane_bytes
    cdef double saved_bytes = 2.0 * self.strips.fields * lane_bytes * n * m  # with sides of 1
    while (side < TALLEST_USUAL_STRIP and 16 * side < min(n, m)) or (
        saved_bytes / side > max(self.budget.max_memory / 2.0, 4.0 * side * side * cell_bytes)
    ):
        side *= 2
    self.cell_lanes = (2 * self.strips.fields - 1) * self.strips.lanes
    self.keeps_values = self.strips.whole_lanes(n) * beats * cell_bytes <= self.single_tile
    self.strips.set_height(n if self.keeps_values else self.forced_height or side)
    self.tile_beats = BEATS_FOR_A_PEAK if self.keeps_values else self.forced_beats or side
    if not self.problem.traced:
        return 0
    cdef Py_ssize_t rows = self.strips.whole_lanes(min(n, self.strips.height))
    cdef Py_ssize_t strips = (n - 1) // self.strips.height + 1
    self.tiles, self.front_bytes = (beats - 1) // self.tile_beats + 1, self.strips.front_bytes(rows)
    self.strip_bytes = self.tiles * self.front_bytes + self.strips.border_bytes(m)
    if self.keeps_values:
        self.strip_bytes = 0
    else:
        beats = min(beats, self.tile_beats)
    self.budget.hold(
        strips * (self.strip_bytes + 8 * self.tiles) + rows * beats * cell_bytes, "The fill"
    )
    self.checkpoint_memory.reserve(strips * self.strip_bytes)
    self.peaks = <int64_t*>self.peak_memory.zeroed(8 * strips * self.tiles)
    self.values = self.value_memory.aligned(rows * beats * cell_bytes)
    return 0


cdef bint sweep(LocalFill self, int64_t most) except -1 nogil:
    """Return False as soon as a score passes `most`."""
    cdef Py_ssize_t n = self.problem.n, lane_bytes = self.strips.lane_bytes, lane
    cdef Py_ssize_t strip, top, tile, first, stop, beats
    cdef bint saves = self.problem.traced and not self.keeps_values
    cdef int64_t peak
    cdef char* saved = NULL
    self.score, self.strips.strip.highest = 0, self.highest
    for strip in range((n - 1) // self.strips.height + 1):
        top = strip * self.strips.height
        self.strips.select(top, Window(1, self.problem.m))
        beats, self.strips.strip.values = self.strips.beat_count(), NULL
        memset(self.strips.strip.front, 0, self.strips.front_bytes(self.strips.strip.rows))
        if saves:
            saved = self.checkpoint_memory.data + strip * self.strip_bytes
            memcpy(
                saved + self.tiles * self.front_bytes, self.strips.strip.above,
                self.strips.fields * beats * lane_bytes,
            )
        for tile in range((beats - 1) // self.tile_beats + 1):
            first, stop, peak = tile * self.tile_beats, min((tile + 1) * self.tile_beats, beats), 0
            if saves:
                memcpy(saved + tile * self.front_bytes, self.strips.strip.front, self.front_bytes)
            elif self.problem.traced:
                self.strips.strip.values = self.values + first * beat_bytes(self)
            memset(self.highest, 0, sizeof(self.highest))
            self.strips.sweep(&self.strips.strip, first, stop)
            for lane in range(self.strips.lanes):
                peak = max(peak, get_lane(self.highest, lane_bytes, lane))
            if peak > most:
                return False
            if self.problem.traced:
                self.peaks[strip * self.tiles + tile] = peak
            self.score = max(self.score, peak)
            self.budget.spend(
                (stop - first) * self.strips.strip.rows * lane_bytes, "Filling",
                top + self.strips.strip.rows * stop // beats, n,
            )
    return True


cdef int find_ends(LocalFill self) except -1 nogil:
    cdef Py_ssize_t strip, tile, first, stop, beats
    for strip in range((self.problem.n - 1) // self.strips.height + 1):
        for tile in range(self.tiles):
            if self.peaks[strip * self.tiles + tile] == self.score:
                beats = self.problem.m + self.strips.lane_of(
                    strip * self.strips.height + self.strips.rows_below(strip * self.strips.height)
                )
                first, stop = tile * self.tile_beats, min((tile + 1) * self.tile_beats, beats)
                self.load(strip * BEATS_IN_A_STRIP + stop - 1)
                add_ends(self, first, stop)
    self.ends = <End*>self.end_memory.data
    qsort(self.end_memory.data, self.end_count, sizeof(End), compare)
    return 0


cdef int add_ends(LocalFill self, Py_ssize_t first, Py_ssize_t stop) except -1 nogil:
    """Those in some beats of the loaded tile."""
    cdef Py_ssize_t depth = self.strips.strip.depth, lanes = self.strips.lanes, beat, k, lane
    cdef int lane_bytes = self.strips.lane_bytes
    cdef const char* values
    for beat in range(first, stop):
        values = self.values + (beat - self.first_beat) * beat_bytes(self)
        for k in range(depth):
            if may_hold(values, self.strips.vector_bytes, self.score):
                for lane in range(lanes):
                    if get_lane(values, lane_bytes, lane) == self.score:
                        add_end(self, End(self.top + lane * depth + k + 1, beat - lane + 1))
            values += self.cell_lanes * lane_bytes
    return 0


cdef inline bint may_hold(const char* vector, int size, int64_t score) noexcept nogil:
    """By its lowest 16 bits. Taking 1 from each part of a word borrows only where that is 0."""
    cdef uint64_t ones = 0x0001000100010001ULL, borrowed = 0, word
    cdef int k
    for k in range(size // 8):
        memcpy(&word, vector + 8 * k, 8)
        word ^= <uint16_t>score * ones
        borrowed |= word - ones & ~word
    return borrowed & ones << 15 != 0


cdef int add_end(LocalFill self, End end) except -1 nogil:
    """Unless its pair adds nothing, since an alignment then ends earlier."""
    cdef Py_ssize_t x = code_at(self.problem.a, end.i - 1), y = code_at(self.problem.b, end.j - 1)
    if pair_score(self.problem.scores, x, y) <= 0:
        return 0
    cdef size_t needed = (self.end_count + 1) * sizeof(End)
    self.budget.hold(BYTES_PER_END, "The graph of ties")
    if needed > self.end_memory.capacity:
        self.end_memory.reserve(2 * needed)
    (<End*>self.end_memory.data)[self.end_count] = end
    self.end_count += 1
    return 0


cdef int compare(const void* x, const void* y) noexcept nogil:
    return (<End*>x).j - (<End*>y).j or (<End*>x).i - (<End*>y).i
