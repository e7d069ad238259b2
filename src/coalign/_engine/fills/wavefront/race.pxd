# Decides when the wavefronts should give up. It changes the speed, and never the result.
#
# Times are in nanoseconds, fitted to the benchmark's sweep. Only their ratios matter.

from libc.stdint cimport int32_t, int64_t

from coalign._engine.dag.nodes cimport D, I
from coalign._engine.fills.wavefront.wavefronts cimport BEST, Level, Wavefronts
from coalign._engine.encode.scores cimport END, START, run_score

cdef struct Race:
    int64_t margin  # as a cost
    int64_t least  # the least that the optimum can cost
    int lane_bytes  # of the vector fill
    int64_t cells  # so far
    int64_t next_look  # the cells at which to weigh up again
    Py_ssize_t furthest  # row


cdef inline double width_at(Wavefronts wavefronts, double cost) noexcept nogil:
    cdef int64_t capped = <int64_t>min(cost, 1e9)
    return 1 + wavefronts.longest_start(D, capped) + wavefronts.longest_start(I, capped)


cdef inline double cells_up_to(Wavefronts wavefronts, double cost) noexcept nogil:
    """By Simpson's rule, since the width may start large or level off."""
    return (cost + 1) / 6 * (
        width_at(wavefronts, 0) + 4 * width_at(wavefronts, cost / 2) + width_at(wavefronts, cost)
    )


cdef inline double wavefront_time(Wavefronts wavefronts, double cost) noexcept nogil:
    cdef double cells = cells_up_to(wavefronts, cost), per_cell = 2 + 0.6 * wavefronts.costs.pieces
    if wavefronts.costs.table:
        per_cell += 2
    if cells > 1e6:  # They then need fresh pages from the system.
        per_cell += 3
    return 60 * cost + per_cell * cells


cdef inline double vector_time(const Race* race, Wavefronts wavefronts, double cost) noexcept nogil:
    cdef double n = wavefronts.problem.n, m = wavefronts.problem.m
    cdef double per_cell = race.lane_bytes * (1 + wavefronts.costs.pieces) * 0.04
    cdef double width = min(m + 64, 900 + 0.7 * width_at(wavefronts, cost))
    per_cell *= 32.0 / wavefronts.problem.loops.vector_bytes
    if wavefronts.costs.table:
        per_cell *= 2
    return 1500 + 30 * n + 10 * m + per_cell * n * width


cdef inline bint fits(Wavefronts wavefronts, double cost) noexcept nogil:
    """Whether the wavefronts of a cost are within the limits, with memory left for the trace."""
    cdef double cells = cells_up_to(wavefronts, cost + wavefronts.dearest)
    cdef double kept_gaps = 2 * wavefronts.costs.pieces * (0.1 if wavefronts.ring else 1)
    cdef double size = (4 * cells + 100 * cost) * (1 + kept_gaps)
    cells += min(wavefronts.problem.n, wavefronts.problem.m)
    return (
        cost < 1e8
        and cells <= wavefronts.budget.max_cells
        and size <= min(wavefronts.budget.max_memory / 3.0, 4e8)
    )


cdef inline bint start_race(
    Race* race, Wavefronts wavefronts, int64_t margin, int lane_bytes
) noexcept nogil:
    """Return False if the difference in length alone costs too much."""
    cdef Py_ssize_t longer = wavefronts.problem.m - wavefronts.problem.n
    cdef int step = I if longer > 0 else D
    longer = max(longer, -longer)
    race[0] = Race(margin, 0, lane_bytes, 0, 0, 0)
    race.least = -max(
        run_score(&wavefronts.costs.gaps[step][START], longer),
        run_score(&wavefronts.costs.gaps[step][END], longer),
    )
    cdef double cost = race.least + margin, rival = vector_time(race, wavefronts, cost)
    # Differences may bunch up at the start, so a small share of the rival's time is spent on trust.
    race.next_look = <int64_t>min(
        max(rival / 60, 400),
        wavefronts.budget.max_cells / 2.0,
        wavefronts.budget.max_memory / 200.0,
    )
    return fits(wavefronts, cost) and wavefront_time(wavefronts, cost) < rival


cdef inline bint falls_behind(Race* race, Wavefronts wavefronts, int64_t optimum) noexcept nogil:
    """Call this after each advance, with the cost of the best alignment so far."""
    cdef Level level = wavefronts.levels[wavefronts.last]
    race.cells += level.high - level.low + 20
    if race.cells < race.next_look:
        return False
    race.next_look = race.cells + race.cells // 4
    cdef const int32_t* rows = wavefronts.wavefront(wavefronts.last, BEST)
    cdef Py_ssize_t n = wavefronts.problem.n, m = wavefronts.problem.m, k, paired = 1
    for k in range(level.low, level.high + 1):
        paired = max(paired, rows[k] + min(k, 0))
        race.furthest = max(race.furthest, rows[k])
    # Suppose that the rest of the pair differs as much as what has been covered.
    cdef double spent = wavefront_time(wavefronts, wavefronts.last)
    cdef double cost = <double>wavefronts.last * min(n, m) / paired
    cost = min(max(cost, race.least), optimum) + race.margin
    return (
        not fits(wavefronts, max(cost, 1.25 * wavefronts.last))
        or wavefront_time(wavefronts, cost) - spent > vector_time(race, wavefronts, cost)
        or spent > 1.5 * vector_time(race, wavefronts, wavefronts.last)
    )
