# The first and last rows and columns, where end gaps have scores of their own. They are filled
# one cell at a time, which leaves the vector loop a single set of scores.

cdef int64_t UNREACHABLE = INT64_MIN // 2

cdef struct Gap:
    int64_t open
    int64_t extend

# The order of the fields up to `table` is that of Kernel.packed in lanes.py.
cdef struct Scores:
    int64_t match
    int64_t mismatch
    int64_t open_deletion
    int64_t open_insertion
    Gap a_start
    Gap a_end
    Gap b_start
    Gap b_end
    int64_t affine
    int64_t rows
    int64_t columns
    const int64_t* table

# The last row or the last column, which an alignment cannot leave.
cdef struct LastLine:
    Gap gap
    int step            # the step that runs along the line
    Py_ssize_t filled   # cells so far
    int64_t next_score  # the best score into the next cell by `step`
    uint8_t* masks      # for each cell, the last steps that tie when `step` follows


cdef inline int64_t pair_score(const Scores* scores, Py_ssize_t x, Py_ssize_t y) noexcept nogil:
    if scores.table != NULL:
        return scores.table[x * scores.columns + y]
    return scores.match if x == y else scores.mismatch


cdef inline int64_t gap_score(Gap gap, Py_ssize_t length) noexcept nogil:
    return gap.open + (length - 1) * gap.extend if length else 0


cdef inline void start_line(
    LastLine* line, Gap gap, int step, int64_t first_cell, char* masks
) noexcept nogil:
    line[0] = LastLine(gap, step, 1, first_cell + gap.open, <uint8_t*>masks)


cdef inline void extend_line(LastLine* line, int64_t paired, int64_t crossed) noexcept nogil:
    """Fill the next cell, given its best scores by M and by the gap step that crosses the line."""
    cdef int64_t along = line.next_score + line.gap.extend
    paired += line.gap.open
    crossed += line.gap.open
    if line.step == D:
        line.masks[line.filled] = ties(paired, along, crossed, &line.next_score)
    else:
        line.masks[line.filled] = ties(paired, crossed, along, &line.next_score)
    line.filled += 1


cdef inline void skip_to(LastLine* line, Py_ssize_t cell) noexcept nogil:
    """Fill the cells before `cell`, whose neighbours are outside the band."""
    if line.filled < cell:
        memset(line.masks + line.filled, 1 << line.step, cell - line.filled)
        line.next_score += (cell - line.filled) * line.gap.extend
        line.filled = cell
