# The bound that says which cells an alignment of a given score can cross.
#
# Give every gap step the best score that one can have. Pairing a letter then gains at most a
# fixed amount over leaving it in a gap, and a stretch of an alignment gains at most the sum over
# its letters of a, and at most the sum over its letters of b.

@cython.final
@cython.internal
cdef class Bound:
    cdef Py_ssize_t n, m
    cdef int64_t deletion, insertion  # the best score of one step
    cdef int64_t* a_gain  # a_gain[i] is the most that pairing a[:i] can gain
    cdef int64_t* b_gain
    cdef Block memory

    cdef int prepare(self, Codes a, Codes b, const Scores* scores) except -1:
        self.n, self.m = a.length, b.length
        self.deletion = best_gap_step(scores.open_deletion, scores.b_start, scores.b_end)
        self.insertion = best_gap_step(scores.open_insertion, scores.a_start, scores.a_end)
        self.memory = new_block(8 * (self.n + self.m + 2))
        self.a_gain = <int64_t*>self.memory.data
        self.b_gain = self.a_gain + self.n + 1
        self.sum_gains(self.a_gain, a, b, scores, scores.rows, scores.columns, True)
        self.sum_gains(self.b_gain, b, a, scores, scores.columns, scores.rows, False)
        return 0

    cdef int sum_gains(
        self, int64_t* sums, Codes own, Codes other, const Scores* scores,
        Py_ssize_t own_letters, Py_ssize_t other_letters, bint own_is_a,
    ) except -1:
        cdef int64_t gaps = self.deletion + self.insertion, best = gaps
        cdef Block memory = new_block(8 * (own_letters + other_letters), True)
        cdef int64_t* gain = <int64_t*>memory.data
        cdef int64_t* present = gain + own_letters
        cdef Py_ssize_t k, x, y
        sums[0] = 0
        if scores.table == NULL:
            best = max(gaps, scores.match, scores.mismatch)
            for k in range(own.length):
                sums[k + 1] = sums[k] + best - gaps
            return 0
        for k in range(other.length):
            present[code_at(other, k)] = True
        for x in range(own_letters):
            for y in range(other_letters):
                if present[y]:
                    best = pair_score(scores, x, y) if own_is_a else pair_score(scores, y, x)
                    gain[x] = max(gain[x], best - gaps)
        for k in range(own.length):
            sums[k + 1] = sums[k] + gain[code_at(own, k)]
        return 0

    cdef inline int64_t gain_of(self, int64_t score, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        return score - i * self.deletion - j * self.insertion

    cdef inline int64_t gain_left(self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        return min(self.a_gain[self.n] - self.a_gain[i], self.b_gain[self.m] - self.b_gain[j])

    cdef Py_ssize_t columns_below(self, int64_t gain) noexcept nogil:
        """Count the columns j whose b_gain[j] is strictly below `gain`."""
        cdef Py_ssize_t low = 0, high = self.m + 1, middle
        while low < high:
            middle = (low + high) // 2
            if self.b_gain[middle] < gain:
                low = middle + 1
            else:
                high = middle
        return low

    cdef Py_ssize_t first_column(self, int64_t needed, Py_ssize_t top) noexcept nogil:
        """The first column, from row `top` down, on an alignment that gains `needed`."""
        return self.columns_below(needed - (self.a_gain[self.n] - self.a_gain[top]))

    cdef Py_ssize_t last_column(self, int64_t needed, int64_t gained) noexcept nogil:
        """The last column from which `needed` can be reached, having gained at most `gained`."""
        return self.columns_below(self.b_gain[self.m] + gained - needed + 1) - 1


cdef inline int64_t best_gap_step(int64_t inner_open, Gap start, Gap end) noexcept nogil:
    return max(0, inner_open, start.open, start.extend, end.open, end.extend)


cdef inline int check_band(bint holds) except -1 nogil:
    """Guard what the bound proves, so that a fault in it is an error and not a wrong answer."""
    if not holds:
        with gil:
            raise AssertionError("an optimal path left the band")
    return 0
