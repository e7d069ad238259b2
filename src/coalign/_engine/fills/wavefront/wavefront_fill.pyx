"""The wavefront fill, whose work follows the differences and not the lengths.

That work grows with the square of the cost, so it gives up where the vector fill would be quicker.
"""

cimport cython
from libc.string cimport memset

from coalign._engine.runtime.budget cimport Budget
from coalign._engine.encode.codes cimport code_at
from coalign._engine.dag.nodes cimport D, I, M
from coalign._engine.fills.fill cimport check_proof, nothing_into
from coalign._engine.fills.wavefront.race cimport Race, falls_behind, start_race
from coalign._engine.fills.rim cimport Line, extend_line
from coalign._engine.fills.wavefront.wavefronts cimport BEST, Level
from coalign._engine.encode.scores cimport END, INNER, pair_score, run_score, unreachable

cdef enum:
    WORK_PER_ROW = 16
    NEVER = 0x7FFFFFFF  # as a cost


@cython.final
cdef class WavefrontFill(Fill):
    def __init__(self, Budget budget, tuning):
        self.budget, self.wavefronts, self.rim = budget, Wavefronts(budget), Rim(budget)
        self.most_cost = -1 if tuning.most_cost is None else tuning.most_cost

    cdef bint run(self, const Problem* problem, const Costs* costs, int lane_bytes) except -1 nogil:
        """Return False on giving up."""
        cdef int64_t optimum = NEVER, used, twice_short
        cdef Race race
        if problem.floor != unreachable():  # As if some alignment fell just short of it.
            twice_short = costs.best_pair * (problem.n + problem.m) - 2 * problem.floor
            optimum = min(max(twice_short // costs.unit + 1, 0), NEVER)
        self.problem, self.costs = problem[0], costs[0]
        self.margin = min(2 * problem.margin // costs.unit, NEVER // 4)
        self.wavefronts.problem, self.wavefronts.costs = problem[0], costs.scores
        self.wavefronts.dearest = costs.dearest
        if not start_race(&race, self.wavefronts, self.margin, lane_bytes) and self.most_cost < 0:
            return False
        self.wavefronts.start(problem, costs.scores, costs.dearest)
        while self.wavefronts.last < optimum + self.margin:
            used = self.wavefronts.used
            self.wavefronts.advance()
            optimum = min(optimum, cheapest_finish(self))
            if self.most_cost < 0:
                if falls_behind(&race, self.wavefronts, optimum):
                    return False
            elif self.wavefronts.last > self.most_cost:
                return False
            self.budget.spend(
                (self.wavefronts.used - used) * WORK_PER_ROW, "Filling", race.furthest, problem.n
            )
        self.budget.hold(4 * self.wavefronts.used, "The fill")
        self.score, self.recent = score_of(self, optimum, problem.n + problem.m), optimum
        memset(self.hints, 0x7F, sizeof(self.hints))  # No pair has such a diagonal.
        if costs.own_ends and problem.traced:
            check_proof(fill_rim(self) == self.score)
        return True

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        if self.costs.own_ends and (i == self.problem.n or j == self.problem.m):
            self.rim.look(i, j, into)
        else:
            check_proof(look_inside(self, i, j, into))
        return True

    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        """Cells further up cost no more, so a gap can only tie there if it reaches them now."""
        cdef Py_ssize_t k = j - i, row = max(0, -k), kind
        cdef int64_t cost = min(cost_of(self, i, k) + self.margin, self.wavefronts.last)
        cdef const Scores* costs = self.costs.scores
        if costs.pieces == 0:
            row = max(
                row,
                self.wavefronts.reach(cost + costs.gaps[D][INNER].open[0], BEST, k + 1) + 1,
                self.wavefronts.reach(cost + costs.gaps[I][INNER].open[0], BEST, k - 1),
            )
        for kind in range(1, 1 + 2 * costs.pieces):
            row = max(row, self.wavefronts.reach(cost, kind, k))
        return max(0, i - row)


cdef inline int64_t score_of(WavefrontFill self, int64_t cost, Py_ssize_t letters) noexcept nogil:
    return (self.costs.best_pair * letters - cost * self.costs.unit) >> 1


cdef int64_t cheapest_finish(WavefrontFill self) noexcept nogil:
    """The cost of the best alignment that runs from the latest wavefront to the last cell."""
    cdef Py_ssize_t n = self.problem.n, m = self.problem.m, k
    cdef int64_t cost = self.wavefronts.last, best = NEVER
    if not self.costs.own_ends:
        return cost if self.wavefronts.reach(cost, BEST, m - n) == n else NEVER
    cdef const int32_t* rows = self.wavefronts.wavefront(cost, BEST)
    cdef Level level = self.wavefronts.levels[cost]
    for k in range(level.low, level.high + 1):
        if rows[k] == n:
            best = min(best, cost - run_score(&self.costs.scores.gaps[I][END], m - n - k))
        elif rows[k] == m - k:
            best = min(best, cost - run_score(&self.costs.scores.gaps[D][END], n - m + k))
    return best


cdef inline int64_t least_cost(
    Wavefronts wavefronts, int kind, Py_ssize_t i, Py_ssize_t k, int64_t low, int64_t high
) noexcept nogil:
    """The first cost from `low` to `high` that reaches row i of diagonal k, as `high` does."""
    cdef int64_t middle
    while low < high:
        middle = (low + high) >> 1
        if wavefronts.reach(middle, kind, k) < i:
            low = middle + 1
        else:
            high = middle
    return high


cdef inline int64_t cost_of(WavefrontFill self, Py_ssize_t i, Py_ssize_t k) noexcept nogil:
    """The least cost of a cell, or NEVER. The search spreads out from a hint."""
    cdef Hint* hint = &self.hints[k & HINTS - 1]
    cdef int64_t low = hint.cost if hint.diagonal == k else self.recent, high = low, stride = 1
    while self.wavefronts.reach(high, BEST, k) < i:
        if high == self.wavefronts.last:
            return NEVER
        low, high, stride = high + 1, min(high + stride, self.wavefronts.last), 2 * stride
    while self.wavefronts.reach(low - 1, BEST, k) >= i:
        low, high, stride = max(0, low - stride), low - 1, 2 * stride
    self.recent = least_cost(self.wavefronts, BEST, i, k, low, high)
    hint.diagonal, hint.cost = k, self.recent
    return self.recent


cdef bint look_inside(WavefrontFill self, Py_ssize_t i, Py_ssize_t j, Into* into) noexcept nogil:
    """The scores into a cell where every gap is an inner one. False if it is out of reach."""
    cdef const Scores* costs = self.costs.scores
    cdef Py_ssize_t k = j - i
    cdef int64_t best = cost_of(self, i, k), spare, above, left, score = score_of(self, best, i + j)
    cdef int64_t pair = -pair_score(
        costs, code_at(self.problem.a, i - 1), code_at(self.problem.b, j - 1)
    )
    cdef int step, piece
    into[0] = nothing_into()
    if best == NEVER:
        return False
    # A step that costs more is of no use, even if it saves opening the gap that follows.
    spare = self.margin + (self.costs.dearest if costs.pieces else 0)
    # Along a diagonal, the cell before costs no more than this one.
    into.by[M][0] = score - shortfall(self, BEST, i - 1, k, best - pair, min(spare, pair))
    if costs.pieces == 0:
        above, left = best + costs.gaps[D][INNER].open[0], best + costs.gaps[I][INNER].open[0]
        into.by[D][0] = score - shortfall(self, BEST, i - 1, k + 1, above, spare)
        into.by[I][0] = score - shortfall(self, BEST, i, k - 1, left, spare)
    for piece in range(costs.pieces):
        for step in range(D, I + 1):
            into.by[step][piece] = score - shortfall(self, step + 2 * piece, i, k, best, spare)
    return True


cdef inline int64_t shortfall(
    WavefrontFill self, int kind, Py_ssize_t i, Py_ssize_t k, int64_t hoped, int64_t spare
) noexcept nogil:
    """By how much, as a score, reaching a row costs more than `hoped`. Past `spare`, by far."""
    cdef int64_t most = min(hoped + spare, self.wavefronts.last)
    if self.wavefronts.reach(most, kind, k) < i:
        return -unreachable()
    if spare == 0 or self.wavefronts.reach(hoped, kind, k) >= i:
        return 0
    return (least_cost(self.wavefronts, kind, i, k, hoped + 1, most) - hoped) * self.costs.unit >> 1


cdef int64_t fill_rim(WavefrontFill self) except? -1 nogil:
    cdef Py_ssize_t n = self.problem.n, m = self.problem.m, first, stop, place
    cdef Level level = self.wavefronts.levels[self.wavefronts.last]
    cdef Line* line
    cdef Into into
    self.rim.start(&self.problem, self.problem.scores, True)
    first, stop = max(1, m - level.high), min(n, m - level.low + 1)
    if first < stop:
        line = self.rim.open_line(D, first, stop)
        for place in range(first, stop):
            look_inside(self, place, m, &into)
            extend_line(line, into.by[M][0], max(into.by[I][0], into.by[I][1]))
    first, stop = max(1, n + level.low), min(m, n + level.high + 1)
    if first < stop:
        line = self.rim.open_line(I, first, stop)
        for place in range(first, stop):
            look_inside(self, n, place, &into)
            extend_line(line, into.by[M][0], max(into.by[D][0], into.by[D][1]))
    look_inside(self, n, m, &into)
    return self.rim.finish(into.by[M][0])
