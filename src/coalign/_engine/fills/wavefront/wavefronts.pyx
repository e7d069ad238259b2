"""For each cost and diagonal, the furthest row that costs at most that much.

Costs never fall along a diagonal, so that row tells which of its cells are in reach.

Wide wavefronts of gaps are most of the memory, and the trace reads few of their rows. So only some
are kept, the rest take turns in a ring, and `gap_reach` works a row out again from the kept ones.
"""

cimport cython

from coalign._engine.encode.codes cimport Codes, code_at
from coalign._engine.dag.nodes cimport D, I
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport INNER, START, Gap
from coalign._engine.fills.loops.loops cimport WAVEFRONT_SLACK, Advance

cdef enum:
    NARROW = 256  # diagonals, up to which every wavefront is kept
    RING_REACH = 16_400  # diagonals on each side of 0
    RING_STRIDE = 2 * RING_REACH + WAVEFRONT_SLACK
    DEAREST_IN_RING = 16  # of the extensions
    EXTENSIONS_BETWEEN_KEPT = 16


@cython.final
cdef class Wavefronts:
    def __init__(self, Budget budget):
        self.budget, self.level_memory, self.row_memory = budget, new_buffer(), new_buffer()

    cdef int start(
        self, const Problem* problem, const Scores* costs, int64_t dearest
    ) except -1 nogil:
        cdef Py_ssize_t k
        self.problem, self.costs, self.dearest = problem[0], costs, dearest
        self.last, self.used, self.ring = -2, 0, 0
        cdef Advance advance
        add_level(self, &advance)
        for k in range(self.used):
            self.rows[k] = NO_ROW
        return 0

    cdef Py_ssize_t longest_start(self, int step, int64_t cost) noexcept nogil:
        """How long a starting gap this cost pays for. No other way to its diagonal is cheaper."""
        cdef const Gap* gap = &self.costs.gaps[step][START]
        cdef Py_ssize_t most = self.problem.n if step == D else self.problem.m, longest = 0
        cdef int64_t left
        cdef int piece
        for piece in range(1 + (gap.settled > 1)):
            left = cost + gap.open[piece]
            if left >= 0:
                if gap.extend[piece] == 0:
                    return most
                longest = max(longest, 1 + <unsigned int>left // <unsigned int>-gap.extend[piece])
        return min(longest, most)

    cdef int advance(self) except -1 nogil:
        """Add the wavefronts of the next cost."""
        cdef Advance advance
        cdef Level* level = add_level(self, &advance)
        cdef int64_t cost = self.last
        cdef const Gap* gap
        cdef int kind
        advance.pieces, advance.wide = self.costs.pieces, self.problem.a.wide
        advance.a, advance.b = self.problem.a.data, self.problem.b.data
        advance.n, advance.m = self.problem.n, self.problem.m
        advance.low = level.low = -self.longest_start(D, cost)
        advance.high = level.high = self.longest_start(I, cost)
        advance.best, advance.same = self.wavefront(cost, BEST), self.wavefront(cost - 1, BEST)
        advance.mismatched = NULL
        if self.costs.table == NULL:
            advance.mismatched = self.wavefront(cost + self.costs.mismatch, BEST)
        for kind in range(max(2, 2 * advance.pieces)):
            gap = &self.costs.gaps[I if kind % 2 else D][INNER]
            advance.opened[kind] = self.wavefront(cost + gap.open[kind // 2], BEST)
            if advance.pieces:
                advance.extended[kind] = self.wavefront(cost + gap.extend[kind // 2], 1 + kind)
                advance.gaps[kind] = self.wavefront(cost, 1 + kind)
        self.problem.loops.advance(&advance)
        if self.costs.table:
            follow_pairs(self)
        return 0

    cdef int32_t gap_reach(self, int64_t cost, int kind, Py_ssize_t k) noexcept nogil:
        """The gap either opens on some diagonal on the way, or extends one that was kept."""
        cdef bint deletes = kind % 2
        cdef const Gap* gap = &self.costs.gaps[D if deletes else I][INNER]
        cdef Py_ssize_t piece = (kind - 1) // 2, length = 0, diagonal = k, row = NO_ROW
        while cost >= 0 and not self.levels[cost].keeps_gaps:
            length, diagonal = length + 1, diagonal + (1 if deletes else -1)
            row = max(row, self.reach(cost + gap.open[piece], BEST, diagonal) + length * deletes)
            cost += gap.extend[piece]
        row = max(row, self.reach(cost, kind, diagonal) + length * deletes)
        return min(row, self.problem.n, self.problem.m - k)


cdef Level* add_level(Wavefronts self, Advance* advance) except NULL nogil:
    """Make room, on all the diagonals that later costs will read from this one."""
    self.last += 1
    cdef Py_ssize_t low = -self.longest_start(D, self.last + self.dearest) - 1
    cdef Py_ssize_t high = self.longest_start(I, self.last + self.dearest) + 1
    cdef Py_ssize_t stride = high - low + 1 + WAVEFRONT_SLACK, gaps = 2 * self.costs.pieces
    cdef Level level = Level(0, -1, self.used - low, self.used + stride - low, stride, True)
    advance.pad_low, advance.pad_high = low, high
    self.used += stride
    if gaps and stride > NARROW and max(-low, high) < RING_REACH:
        move_gaps_to_ring(self, &level)
    self.used += stride * gaps * level.keeps_gaps
    if 4 * <size_t>self.used > self.row_memory.capacity:
        self.row_memory.reserve(6 * self.used)
    if (self.last + 2) * sizeof(Level) > self.level_memory.capacity:
        self.level_memory.reserve(2 * (self.last + 2) * sizeof(Level))
    self.rows, self.levels = <int32_t*>self.row_memory.data, <Level*>self.level_memory.data + 1
    self.levels[self.last] = level
    return &self.levels[self.last]


cdef void move_gaps_to_ring(Wavefronts self, Level* level) noexcept nogil:
    """Unless it is this cost's turn to be kept. No chain of extensions can jump the kept ones."""
    cdef const Gap* deletion = &self.costs.gaps[D][INNER]
    cdef const Gap* insertion = &self.costs.gaps[I][INNER]
    cdef int64_t extension = -min(deletion.extend[1], insertion.extend[1])
    cdef Py_ssize_t slot = 2 * self.costs.pieces * RING_STRIDE
    if extension > DEAREST_IN_RING or self.last % (EXTENSIONS_BETWEEN_KEPT * extension) < extension:
        return
    if self.ring == 0:
        self.ring = self.used
        self.used += (extension + 1) * slot
    level.gap_origin = self.ring + self.last % (extension + 1) * slot + RING_REACH
    level.gap_stride, level.keeps_gaps = RING_STRIDE, False


cdef void follow_pairs(Wavefronts self) noexcept nogil:
    """Under a matrix, go on along each diagonal while the next pair can be paid for."""
    cdef Codes a = self.problem.a, b = self.problem.b
    cdef const int64_t* table = self.costs.table
    cdef int32_t* rows = self.wavefront(self.last, BEST)
    cdef Py_ssize_t k, i, end, columns = self.costs.columns
    cdef int64_t score
    for k in range(self.levels[self.last].low, self.levels[self.last].high + 1):
        i, end = rows[k], min(a.length, b.length - k)
        while i < end:
            score = table[code_at(a, i) * columns + code_at(b, i + k)]
            if score and self.wavefront(self.last + score, BEST)[k] < i:
                break
            i += 1
        rows[k] = i
