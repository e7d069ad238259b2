# The last row and the last column, where end gaps have scores of their own. They are filled one
# cell at a time, which leaves the vector loop a single set of scores.

cdef int64_t UNREACHABLE = INT64_MIN // 2

# An alignment that reaches one of these lines can only run along it.
cdef struct Line:
    Gap gap
    Py_ssize_t filled   # cells so far
    int64_t next_score  # the best score into the next cell, by a step along the line
    uint8_t* masks      # for each cell, the last steps that tie when that step follows


cdef inline void extend_line(Line* line, int step, int64_t paired, int64_t crossed) noexcept nogil:
    """Fill the next cell, given its best scores by M and by the gap step that is not `step`."""
    cdef int64_t along = line.next_score + line.gap.extend
    paired += line.gap.open
    crossed += line.gap.open
    if step == D:
        line.masks[line.filled] = ties(paired, along, crossed, &line.next_score)
    else:
        line.masks[line.filled] = ties(paired, crossed, along, &line.next_score)
    line.filled += 1


cdef inline void skip_to(Line* line, int step, Py_ssize_t cell) noexcept nogil:
    """Fill the cells before `cell`, whose neighbours are outside the band."""
    if line.filled < cell:
        memset(line.masks + line.filled, 1 << step, cell - line.filled)
        line.next_score += (cell - line.filled) * line.gap.extend
        line.filled = cell


# The loops here work on local copies, which the compiler can keep in registers.
@cython.final
@cython.internal
cdef class Rim:
    cdef Codes a, b
    cdef const Scores* scores
    cdef Block memory
    cdef Line row, column
    cdef int corner_mask

    cdef int prepare(self, Codes a, Codes b, const Scores* scores) except -1:
        self.a, self.b, self.scores = a, b, scores
        self.memory = new_block(a.length + b.length + 2)
        return 0

    cdef void start(self) noexcept nogil:
        cdef Gap a_end = self.scores.a_end, b_end = self.scores.b_end
        cdef uint8_t* masks = <uint8_t*>self.memory.data
        cdef Py_ssize_t n = self.a.length, m = self.b.length
        self.column = Line(b_end, 1, gap_score(self.scores.a_start, m) + b_end.open, masks)
        self.row = Line(a_end, 1, gap_score(self.scores.b_start, n) + a_end.open, masks + n + 1)

    cdef void fill_column_beside(
        self, const Strip* strip, int size, Py_ssize_t lanes, Py_ssize_t top, int64_t score
    ) noexcept nogil:
        """Go down beside a finished strip, from the `score` into (top, m - 1)."""
        skip_to(&self.column, D, top + 1)
        cdef Line column = self.column
        cdef Scores scores = self.scores[0]
        cdef Codes a = self.a
        cdef const void* front = strip.front
        cdef Py_ssize_t letter = code_at(self.b, self.b.length - 1), i, down = 2 * lanes
        cdef Py_ssize_t lane_span = 2 * lanes * strip.depth
        for i in range(top, top + strip.rows):
            extend_line(
                &column, D, score + pair_score(&scores, code_at(a, i), letter),
                score + get_lane(front, size, down + scores.affine * lanes),
            )
            score += get_lane(front, size, down)
            down += 2 * lanes
            if down >= lane_span + 2 * lanes:
                down += 1 - lane_span
        self.column = column

    cdef int64_t fill_only_column(self) noexcept nogil:
        """Go down beside column 0, and return the score into (n - 1, 0)."""
        cdef Py_ssize_t i, letter = code_at(self.b, 0)
        cdef Gap start = self.scores.b_start
        for i in range(self.a.length - 1):
            extend_line(
                &self.column, D,
                gap_score(start, i) + pair_score(self.scores, code_at(self.a, i), letter),
                gap_score(start, i + 1) + self.scores.open_insertion,
            )
        return gap_score(start, self.a.length - 1)

    cdef int64_t finish(
        self, const void* border, int size, Py_ssize_t first, Py_ssize_t last, int64_t score
    ) noexcept nogil:
        """Fill the last row from the `score` into (n - 1, first - 1); return the optimal score."""
        skip_to(&self.row, I, first)
        cdef Line row = self.row
        cdef Scores scores = self.scores[0]
        cdef Codes b = self.b
        cdef Py_ssize_t letter = code_at(self.a, self.a.length - 1), j
        for j in range(first, last + 1):
            extend_line(
                &row, I, score + pair_score(&scores, letter, code_at(b, j - 1)),
                score + get_lane(border, size, 2 * j + scores.affine),
            )
            score += get_lane(border, size, 2 * j)
        # The band's last cell leads, by M, one column past the band.
        cdef int64_t best, paired = score + pair_score(&scores, letter, code_at(b, last))
        if last + 1 < b.length:
            extend_line(&row, I, paired, UNREACHABLE)
            paired = UNREACHABLE
        self.row = row
        skip_to(&self.row, I, b.length)
        skip_to(&self.column, D, self.a.length)
        self.corner_mask = ties(paired, self.column.next_score, self.row.next_score, &best)
        return best
