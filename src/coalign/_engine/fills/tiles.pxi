# Serves the traceback the mask of any cell, without ever holding the whole table.

@cython.final
@cython.internal
cdef class Tiles:
    """The masks of the tiles that the walk can still enter, recomputed on first use."""
    cdef Fill fill
    cdef list blocks
    cdef Block memory
    cdef char** masks  # for each tile of the strip, or NULL
    cdef char* spare  # the first of a linked list of buffers that are free again
    cdef const Window* window
    cdef Py_ssize_t stop, stride, tile_bytes  # no tile from `stop` on has masks
    cdef Py_ssize_t top, row, lane, k  # the walk's row is the kth of its lane
    cdef Py_ssize_t first_wave, stop_wave
    cdef char* current

    cdef int prepare(self, Fill fill) except -1:
        cdef Py_ssize_t count = (fill.m + fill.lanes) // fill.tile_waves + 1
        cdef Py_ssize_t waves = min(fill.tile_waves, fill.m + fill.lanes)
        cdef Py_ssize_t rows = fill.whole_lanes(min(fill.height, fill.n))
        self.fill, self.top, self.row = fill, fill.n, fill.n
        self.blocks = []
        self.memory = new_block(count * sizeof(char*), True)
        self.masks = <char**>self.memory.data
        self.stride = fill.vector_bytes * (1 + fill.scores.affine)
        self.tile_bytes = waves * rows // fill.lanes * self.stride
        return 0

    cdef inline int masks_at(self, Py_ssize_t i, Py_ssize_t j, Py_ssize_t reach) except -1 nogil:
        """The masks of a cell. No later cell of the walk is right of column `reach`."""
        if i == 0 or j == 0 or i == self.fill.n or j == self.fill.m:
            return EVERY_NEXT_STEP * self.mask_on_edge(i, j)
        if i <= self.top:
            self.enter_strip(i)
        while self.row > i:
            self.move_up()
        check_band(self.window.first <= j <= self.window.last)
        cdef Py_ssize_t wave = j - self.window.first + self.lane
        if not self.first_wave <= wave < self.stop_wave:
            self.enter_tile(wave, reach - j + wave)
        cdef const uint8_t* cell = <uint8_t*>self.current + (
            (wave - self.first_wave) * self.fill.strip.depth + self.k
        ) * self.stride + self.lane * self.fill.size
        if self.fill.scores.affine:
            return cell[0] | cell[self.fill.vector_bytes] << 6
        return EVERY_NEXT_STEP * cell[0]

    cdef int mask_on_edge(self, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
        if i == 0 or j == 0:
            return (i > 0) << D | (j > 0) << I
        if i < self.fill.n:
            return self.fill.rim.column.masks[i]
        return self.fill.rim.row.masks[j] if j < self.fill.m else self.fill.rim.corner_mask

    cdef void enter_strip(self, Py_ssize_t i) noexcept nogil:
        self.release_from(0)
        self.top = (i - 1) // self.fill.height * self.fill.height
        self.window = &self.fill.windows[self.top // self.fill.height]
        self.fill.select_strip(self.top, self.window)
        self.row, self.stop_wave = i, 0
        self.lane = (i - 1 - self.top) // self.fill.strip.depth
        self.k = (i - 1 - self.top) % self.fill.strip.depth

    cdef inline void move_up(self) noexcept nogil:
        self.row -= 1
        self.k -= 1
        if self.k < 0:
            self.lane, self.k = self.lane - 1, self.fill.strip.depth - 1

    cdef int enter_tile(self, Py_ssize_t wave, Py_ssize_t last_live_wave) except -1 nogil:
        cdef Py_ssize_t waves = self.fill.tile_waves, tile = wave // waves
        if self.masks[tile] == NULL:
            self.release_from(last_live_wave // waves + 1)
            self.acquire(tile)
        self.current = self.masks[tile]
        self.first_wave, self.stop_wave = tile * waves, (tile + 1) * waves
        return 0

    cdef void release_from(self, Py_ssize_t tile) noexcept nogil:
        while self.stop > tile:
            self.stop -= 1
            if self.masks[self.stop]:
                (<char**>self.masks[self.stop])[0] = self.spare
                self.spare, self.masks[self.stop] = self.masks[self.stop], NULL

    cdef int acquire(self, Py_ssize_t tile) except -1 nogil:
        if self.spare:
            self.masks[tile], self.spare = self.spare, (<char**>self.spare)[0]
        else:
            with gil:
                self.masks[tile] = self.allocate()
        self.stop = max(self.stop, tile + 1)
        self.fill.fill_tile(self.window, tile, self.masks[tile])
        self.fill.cells_done += self.tile_bytes
        if self.fill.cells_done > BYTES_BETWEEN_CHECKS:
            self.fill.cells_done = 0
            with gil:
                check_in(self.fill.limits, "Tracing", self.fill.n - self.row, self.fill.n)
        return 0

    cdef char* allocate(self) except NULL:
        self.fill.held += self.tile_bytes
        self.fill.limits.require_memory(self.fill.held, "Tracing the ties")
        cdef Block block = new_vectors(self.tile_bytes)
        self.blocks.append(block)
        return block.data
