# Drives the vector loop over the inner cells, one strip of rows at a time.
#
# A pass computes scores alone, and can save checkpoints: each strip's top border, and its front
# every `tile_waves` waves. From those, `fill_tile` recomputes the masks of any tile.

cdef enum:
    BYTES_BETWEEN_CHECKS = 1 << 27

cdef struct Window:
    Py_ssize_t first  # columns, both included
    Py_ssize_t last
    char* border      # the checkpoints
    char* fronts


@cython.final
cdef class Fill:
    cdef object inputs, limits
    cdef Codes a, b
    cdef Py_ssize_t n, m
    cdef Scores scores
    cdef Bound bound
    cdef Rim rim
    cdef Sweep sweep
    cdef int size, lanes, vector_bytes  # `size` is the bytes in a lane
    cdef Block b_memory, border_memory, checkpoints
    cdef list strip_memory
    cdef char* b_lanes  # b reversed, or with a matrix each letter's scores against b
    cdef char* border
    cdef Py_ssize_t profile_stride, held

    # The current pass
    cdef Py_ssize_t height, tile_waves, cells_done, next_check
    cdef str stage
    cdef Window* windows
    cdef char* checkpoints_end
    cdef Strip strip
    cdef const void** profile_rows  # NULL without a matrix

    def __init__(self, a, b, bytes packed, bytes table, int size, int instruction_set, limits):
        self.inputs, self.limits = (a, b, table), limits
        self.a, self.b = view_codes(a), view_codes(b)
        self.n, self.m = self.a.length, self.b.length
        memcpy(&self.scores, PyBytes_AS_STRING(packed), sizeof(Scores) - sizeof(void*))
        self.scores.table = <const int64_t*>PyBytes_AS_STRING(table) if table else NULL
        self.size = size
        self.vector_bytes = instruction_sets[instruction_set].vector_bytes
        self.lanes = self.vector_bytes // size
        self.sweep = instruction_sets[instruction_set].sweeps[min(size // 2, 3)]
        self.profile_stride = self.m * size + 2 * SWEEP_MARGIN
        cdef Py_ssize_t b_bytes = self.profile_stride * (self.scores.rows if table else 1)
        self.held = b_bytes + 2 * self.profile_stride + 9 * (self.n + self.m)
        limits.require_memory(self.held, "The fill")
        self.b_memory = new_block(b_bytes, True)
        self.border_memory = new_block(2 * (self.m + self.lanes) * size, True)
        self.b_lanes = self.b_memory.data + SWEEP_MARGIN
        self.border = self.border_memory.data
        self.rim = Rim.__new__(Rim)
        self.rim.prepare(self.a, self.b, &self.scores)
        self.bound = Bound.__new__(Bound)
        self.bound.prepare(self.a, self.b, &self.scores)
        self.lay_out_b()

    cdef int lay_out_b(self) except -1:
        cdef Codes b = self.b
        cdef Py_ssize_t k, x, m = self.m
        cdef int size = self.size
        cdef char* lanes = self.b_lanes
        cdef const int64_t* row
        if self.scores.table == NULL:
            for k in range(m):
                set_lane(lanes, size, m - 1 - k, code_at(b, k))
            return 0
        cdef Block present = new_block(self.scores.rows, True)
        for k in range(self.n):
            present.data[code_at(self.a, k)] = True
        for x in range(self.scores.rows):
            if present.data[x]:
                row = self.scores.table + x * self.scores.columns
                lanes = self.b_lanes + x * self.profile_stride
                for k in range(m):
                    set_lane(lanes, size, k, row[code_at(b, k)])
                PyErr_CheckSignals()
        return 0

    @property
    def best_gain(self):
        return self.bound.gain_left(0, 0)

    def gain(self, int64_t score):
        return self.bound.gain_of(score, self.n, self.m)

    def plan(self, int64_t needed, Py_ssize_t height, Py_ssize_t tile_waves):
        cdef Py_ssize_t top = 0, rows, width, cells = 0, memory = 0
        cdef Window window = Window(1, 1, NULL, NULL)
        height = self.whole_lanes(height)
        while top < self.n - 1 and self.m > 1:
            rows = min(height, self.n - 1 - top)
            self.move_window(
                &window, self.bound.first_column(needed, top),
                self.bound.last_column(needed, self.bound.a_gain[top + rows]), self.m - 1,
            )
            width = window.last - window.first + 1
            cells += rows * width
            memory += self.border_bytes(width)
            memory += self.front_bytes(rows) * ((width + self.lanes) // tile_waves + 1)
            top += rows
        return cells, memory

    def run(
        self, int64_t needed, Py_ssize_t height, Py_ssize_t tile_waves, bint prune, bint keep,
        str stage,
    ):
        self.height, self.tile_waves = self.whole_lanes(height), tile_waves
        self.stage, self.cells_done = stage, 0
        self.next_check = BYTES_BETWEEN_CHECKS // self.size
        self.prepare_strips()
        self.checkpoints = None
        if keep:
            _, memory = self.plan(needed, height, tile_waves)
            self.held += memory
            self.limits.require_memory(self.held, "The fill")
            self.checkpoints = new_block(memory)
            self.checkpoints_end = self.checkpoints.data + <Py_ssize_t>memory
        cdef char* checkpoints = self.checkpoints.data if keep else NULL
        cdef int64_t score
        if self.n == 0 or self.m == 0:
            return gap_score(self.scores.b_start, self.n) + gap_score(self.scores.a_start, self.m)
        with nogil:
            self.fill_strips(needed, prune, checkpoints, &score)
        check_band(not keep or self.bound.gain_of(score, self.n, self.m) >= needed)
        return score

    cdef int prepare_strips(self) except -1:
        cdef Py_ssize_t rows = self.whole_lanes(min(self.height, self.n))
        self.strip_memory = []
        self.strip.affine = self.scores.affine
        self.strip.match, self.strip.mismatch = self.scores.match, self.scores.mismatch
        self.strip.open_deletion = self.scores.open_deletion
        self.strip.open_insertion = self.scores.open_insertion
        self.strip.front = self.keep(new_vectors(self.front_bytes(rows)))
        if self.scores.table:
            self.strip.scratch = self.keep(new_vectors(rows * self.size * SWEEP_SCRATCH))
            self.profile_rows = <const void**>self.keep(new_block(rows * sizeof(void*)))
        else:
            self.strip.a_letters = self.keep(new_vectors(rows * self.size))
        self.windows = <Window*>self.keep(new_block((self.n // self.height + 1) * sizeof(Window)))
        return 0

    cdef char* keep(self, Block block) except NULL:
        self.strip_memory.append(block)
        return block.data

    cdef inline Py_ssize_t whole_lanes(self, Py_ssize_t rows) noexcept nogil:
        return (rows + self.lanes - 1) // self.lanes * self.lanes

    cdef inline Py_ssize_t front_bytes(self, Py_ssize_t rows) noexcept nogil:
        return 2 * (self.whole_lanes(rows) * self.size + self.vector_bytes)

    cdef inline Py_ssize_t border_bytes(self, Py_ssize_t width) noexcept nogil:
        return 2 * self.whole_lanes(width + self.lanes) * self.size

    cdef inline Py_ssize_t wave_count(self) noexcept nogil:
        return self.strip.width + (self.strip.rows - 1) // self.strip.depth

    cdef inline int64_t across(self, Py_ssize_t j) noexcept nogil:
        return get_lane(self.border, self.size, 2 * j)

    cdef inline int64_t deletion(self, Py_ssize_t j) noexcept nogil:
        return get_lane(self.border, self.size, 2 * j + self.scores.affine)

    cdef inline void move_window(
        self, Window* window, Py_ssize_t first, Py_ssize_t last, Py_ssize_t known
    ) noexcept nogil:
        """Move right only, and stay joined to the `known` columns above. Lane bounds need both."""
        window.first = max(window.first, min(first, known))
        window.last = max(window.last, window.first, min(last, self.m - 1))

    cdef void gap_along_border(self, Py_ssize_t first, Py_ssize_t last, Gap gap) noexcept nogil:
        cdef Py_ssize_t j
        cdef int size = self.size
        cdef char* border = self.border
        cdef int64_t across, open_deletion = self.scores.open_deletion
        for j in range(first, last + 1):
            across = gap.open if j == first else gap.extend
            set_lane(border, size, 2 * j, across)
            set_lane(border, size, 2 * j + 1, across + open_deletion)

    cdef void select_strip(self, Py_ssize_t top, const Window* window) noexcept nogil:
        """Point the vector loop at the rows below `top`."""
        cdef int rows = min(self.height, self.n - 1 - top), lanes = self.lanes, size = self.size
        cdef Py_ssize_t depth = (rows + lanes - 1) // lanes, lane, k
        cdef Codes a = self.a
        cdef uint32_t code
        self.strip.rows, self.strip.depth = rows, depth
        self.strip.width = window.last - window.first + 1
        self.strip.b_letters = self.b_lanes + (self.m - window.first) * size
        cdef void* letters = <void*>self.strip.a_letters
        cdef const void** profile = self.profile_rows
        cdef char* first_column = self.b_lanes + (window.first - 1) * size
        cdef Py_ssize_t stride = self.profile_stride
        self.strip.profile = profile
        for k in range(depth):
            for lane in range(lanes):
                code = code_at(a, top + min(lane * depth + k, rows - 1))
                if profile:
                    profile[lane * depth + k] = first_column + code * stride - lane * size
                else:
                    set_lane(letters, size, k * lanes + lane, code)

    cdef int64_t start_front(self, Gap gap) noexcept nogil:
        """Run a gap down the column left of the window, and return its score."""
        cdef Py_ssize_t lanes = self.lanes, lane, k
        cdef int size = self.size
        cdef void* front = self.strip.front
        cdef int64_t down, open_insertion = self.scores.open_insertion
        memset(front, 0, 2 * self.vector_bytes)
        for k in range(self.strip.depth):
            for lane in range(lanes):
                down = gap.extend if k or lane else gap.open
                set_lane(front, size, (2 + 2 * k) * lanes + lane, down)
                set_lane(front, size, (3 + 2 * k) * lanes + lane, down + open_insertion)
        return gap_score(gap, self.strip.rows)

    cdef int fill_strips(
        self, int64_t needed, bint prune, char* checkpoints, int64_t* score
    ) except -1 nogil:
        cdef Py_ssize_t n = self.n, m = self.m, top = 0, known = m - 1, rows, first, j
        cdef Window window = Window(1, 1, NULL, NULL)
        cdef int64_t corner = 0  # the score into the cell above and left of the window
        cdef int64_t gained, right
        cdef Gap left, stand_in = Gap(min(self.scores.open_insertion, 0), 0)
        self.gap_along_border(1, m - 1, self.scores.a_start)
        self.rim.start()
        while top < n - 1 and m > 1:
            rows = min(self.height, n - 1 - top)
            first = window.first
            gained = self.bound.a_gain[top + rows]
            j = self.bound.first_column(needed, top)
            if prune and top:
                j = max(j, self.first_live_column(needed, top, corner, &window))
                gained += self.best_gain_on_border(top, corner, &window) - self.bound.a_gain[top]
            self.move_window(&window, j, self.bound.last_column(needed, gained), known)

            # Outside the band, a gap stands in for the true scores. It is never above them.
            self.gap_along_border(known + 1, window.last, stand_in)
            known = window.last
            corner += self.sum_across(first, window.first - 1)
            left = Gap(0, 0)
            if window.first == 1:
                left = self.scores.b_start
                left.open = left.extend if top else left.open
            elif window.first > first:
                left.open = self.deletion(window.first - 1) - self.across(window.first - 1)

            right = corner + self.sum_across(window.first, m - 1) if known == m - 1 else 0
            self.select_strip(top, &window)
            corner += self.start_front(left)
            self.sweep_strip(top, &window, &checkpoints)
            self.windows[top // self.height] = window
            if known == m - 1:
                self.rim.fill_column_beside(&self.strip, self.size, self.lanes, top, right)
            top += rows
        if m == 1:
            corner = self.rim.fill_only_column()
        score[0] = self.rim.finish(self.border, self.size, window.first, known, corner)
        return 0

    cdef int64_t sum_across(self, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
        cdef int64_t total = 0
        cdef Py_ssize_t j
        for j in range(first, last + 1):
            total += self.across(j)
        return total

    cdef Py_ssize_t first_live_column(
        self, int64_t needed, Py_ssize_t i, int64_t score, const Window* window
    ) noexcept nogil:
        """Skip the cells of the border whose best case is strictly below what is needed."""
        cdef Py_ssize_t j = window.first - 1
        while j < window.last:
            if self.bound.gain_of(score, i, j) + self.bound.gain_left(i, j) >= needed:
                break
            j += 1
            score += self.across(j)
        return j

    cdef int64_t best_gain_on_border(
        self, Py_ssize_t i, int64_t score, const Window* window
    ) noexcept nogil:
        cdef int64_t gain = self.bound.gain_of(score, i, window.first - 1), best = gain
        cdef Py_ssize_t j
        for j in range(window.first, window.last + 1):
            gain += self.across(j) - self.bound.insertion
            best = max(best, gain)
        return best

    cdef int sweep_strip(self, Py_ssize_t top, Window* window, char** checkpoints) except -1 nogil:
        cdef Py_ssize_t wave = 0, waves = self.wave_count(), stop
        cdef Py_ssize_t front = self.front_bytes(self.strip.rows)
        self.strip.border, self.strip.masks = self.border + 2 * window.first * self.size, NULL
        if checkpoints[0]:
            check_band(
                self.border_bytes(self.strip.width) + front * ((waves - 1) // self.tile_waves + 1)
                <= self.checkpoints_end - checkpoints[0]
            )
            window.border = checkpoints[0]
            memcpy(window.border, self.strip.border, 2 * waves * self.size)
            window.fronts = checkpoints[0] = window.border + self.border_bytes(self.strip.width)
        while wave < waves:
            if checkpoints[0]:
                memcpy(checkpoints[0], self.strip.front, front)
                checkpoints[0] += front
            stop = min(wave + self.tile_waves, waves)
            self.sweep(&self.strip, wave, stop)
            self.cells_done += (stop - wave) * self.strip.rows
            wave = stop
            if self.cells_done > self.next_check:
                self.next_check = self.cells_done + BYTES_BETWEEN_CHECKS // self.size
                with gil:
                    check_in(self.limits, self.stage, top + self.strip.rows * wave // waves, self.n)
        return 0

    cdef void fill_tile(self, const Window* window, Py_ssize_t tile, char* masks) noexcept nogil:
        """Recompute one tile of the selected strip from its checkpoints, and store its masks."""
        cdef Py_ssize_t front = self.front_bytes(self.strip.rows), wave = tile * self.tile_waves
        memcpy(self.strip.front, window.fronts + tile * front, front)
        self.strip.border, self.strip.masks = window.border, masks
        self.sweep(&self.strip, wave, min(wave + self.tile_waves, self.wave_count()))
