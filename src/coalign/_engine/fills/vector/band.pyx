"""The bound that says which cells an alignment of a given score can cross.

Give every gap step the best score that one can have. Pairing a letter then gains at most a fixed
amount over leaving it in a gap, and a stretch of an alignment gains at most the sum over its
letters of a, and at most the sum over its letters of b. A band is named by a gain: it holds every
cell that an alignment with at least that gain can cross.

1. A scout, which is a pass over a narrow band, finds some real alignment. No optimum gains less.
2. The main pass leaves out a cell only if its bound is strictly below that gain. With equality, a
   tie could cross it. As the pass goes, real scores replace the bound for the part that is filled.
3. At the band's edge, a gap stands in for the missing cells. It never scores above them.

By 2, every cell of every optimal path is filled, from cells of that same path, so it has its true
score and all its true ties. By 3, no score is too high, so no false tie appears. A poor scout only
makes the band wider.
"""

cimport cython

from coalign._engine.encode.codes cimport Codes, code_at
from coalign._engine.dag.nodes cimport D, I
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport Gap, Scores, pair_score


@cython.final
cdef class Band:
    def __init__(self, Budget budget, Strips strips):
        self.budget, self.strips = budget, strips
        self.memory, self.letter_memory = new_buffer(), new_buffer()

    cdef int prepare(self) except -1 nogil:
        cdef Codes a = self.strips.problem.a, b = self.strips.problem.b
        self.n, self.m = a.length, b.length
        self.deletion = best_gap_step(self.strips.scores.gaps[D])
        self.insertion = best_gap_step(self.strips.scores.gaps[I])
        self.budget.hold(8 * (self.n + self.m + 2), "The fill")
        self.a_gain = <int64_t*>self.memory.reserve(8 * (self.n + self.m + 2))
        self.b_gain = self.a_gain + self.n + 1
        sum_gains(self, self.a_gain, a, b, True)
        sum_gains(self, self.b_gain, b, a, False)
        return 0

    cdef Window window_for(self, int64_t needed, Py_ssize_t top, Py_ssize_t rows) noexcept nogil:
        """The columns of the band in the `rows` below `top`."""
        if needed == whole_table():
            return Window(1, self.strips.problem.m)
        return Window(
            columns_below(self, needed - (self.a_gain[self.n] - self.a_gain[top])),
            last_column(self, needed, self.a_gain[top + rows]),
        )

    cdef Window pruned_window(
        self, int64_t needed, Py_ssize_t top, Py_ssize_t rows, Window above, int64_t corner
    ) noexcept nogil:
        """The same, but with real scores for what is already filled.

        Those are on the border of the window `above`, to the right of the score `corner`.
        """
        cdef Window window = self.window_for(needed, top, rows)
        cdef Py_ssize_t live = above.first - 1
        cdef int64_t gain = self.gain_of(corner, top, live), best = gain, insertion = self.insertion
        # Leave a cell out only if its best case is strictly below what is needed.
        while live < above.last and gain + self.gain_left(top, live) < needed:
            live += 1
            gain += self.strips.across(live) - insertion
            best = max(best, gain)
        best = max(best, gain + self.strips.sum_across(live + 1, above.last, insertion).best)
        best += self.a_gain[top + rows] - self.a_gain[top]
        return Window(max(window.first, live), last_column(self, needed, best))

    cdef Plan plan(self, int64_t needed, Py_ssize_t height, Py_ssize_t tile_beats) noexcept nogil:
        cdef Py_ssize_t n = self.strips.problem.n, m = self.strips.problem.m, top = 0, rows, width
        cdef Plan plan = Plan(needed, self.strips.whole_lanes(height), tile_beats, 0, 0)
        cdef Window window = Window(1, 1)
        while top < n - 1 and m > 1:
            rows = min(plan.height, n - 1 - top)
            window = joined(self.window_for(needed, top, rows), window, m - 1, m)
            width = window.last - window.first + 1
            plan.cells += rows * width
            plan.checkpoint_bytes += self.strips.border_bytes(width)
            plan.checkpoint_bytes += self.strips.front_bytes(rows) * (
                (width + self.strips.lanes) // tile_beats + 1
            )
            top += rows
        return plan


cdef int64_t best_gap_step(const Gap* places) noexcept nogil:
    cdef int64_t best = 0
    cdef int place, piece
    for place in range(3):
        for piece in range(2):
            best = max(best, places[place].open[piece], places[place].extend[piece])
    return best


cdef int sum_gains(Band band, int64_t* sums, Codes own, Codes other, bint own_is_a) except -1 nogil:
    cdef const Scores* scores = band.strips.scores
    cdef int64_t gaps = band.deletion + band.insertion, score
    cdef Py_ssize_t own_letters = scores.rows if own_is_a else scores.columns
    cdef Py_ssize_t other_letters = scores.columns if own_is_a else scores.rows, k, x, y
    sums[0] = 0
    if scores.table == NULL:
        score = max(gaps, scores.match, scores.mismatch)
        for k in range(own.length):
            sums[k + 1] = sums[k] + score - gaps
        return 0
    cdef int64_t* gain = <int64_t*>band.letter_memory.zeroed(8 * (own_letters + other_letters))
    cdef int64_t* present = gain + own_letters
    for k in range(other.length):
        present[code_at(other, k)] = True
    for y in range(other_letters):
        for x in range(own_letters if present[y] else 0):
            score = pair_score(scores, x, y) if own_is_a else pair_score(scores, y, x)
            gain[x] = max(gain[x], score - gaps)
    for k in range(own.length):
        sums[k + 1] = sums[k] + gain[code_at(own, k)]
    return 0


cdef Py_ssize_t columns_below(Band band, int64_t gain) noexcept nogil:
    """Count the columns j whose b_gain[j] is strictly below `gain`."""
    cdef Py_ssize_t low = 0, high = band.m + 1, middle
    while low < high:
        middle = (low + high) // 2
        if band.b_gain[middle] < gain:
            low = middle + 1
        else:
            high = middle
    return low


cdef Py_ssize_t last_column(Band band, int64_t needed, int64_t gained) noexcept nogil:
    """The last column from which `needed` can be reached, having gained at most `gained`."""
    return columns_below(band, band.b_gain[band.m] + gained - needed + 1) - 1
