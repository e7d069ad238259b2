# The traceback: walks the masks from the last cell to the first, and keeps the cells it reaches.

cdef enum:
    PENDING = -2  # a step that ties, to a cell that the walk has yet to reach


@cython.final
cdef class Tiles:
    """The masks of the tiles that the walk can still enter, recomputed on first use."""
    cdef Fill fill
    cdef list blocks
    cdef Block memory
    cdef char** masks  # for each tile of the strip, or NULL
    cdef char* spare  # the first of a linked list of buffers that are free again
    cdef const Window* window
    cdef Py_ssize_t top, row, lane, offset, stop, tile_bytes, wave_bytes

    cdef int prepare(self, Fill fill) except -1:
        cdef Py_ssize_t count = (fill.m + fill.lanes) // fill.tile_waves + 1
        cdef Py_ssize_t waves = min(fill.tile_waves, fill.m + fill.lanes)
        cdef Py_ssize_t rows = fill.whole_lanes(min(fill.height, fill.n))
        self.fill, self.top, self.row = fill, fill.n, fill.n
        self.blocks = []
        self.memory = new_block(count * sizeof(char*), True)
        self.masks = <char**>self.memory.data
        self.tile_bytes = waves * rows * fill.size * (1 + fill.scores.affine)
        return 0

    cdef int masks_at(self, Py_ssize_t i, Py_ssize_t j, Py_ssize_t reach) except -1 nogil:
        """The masks of a cell. No later cell of the walk is right of column `reach`."""
        if i == 0 or j == 0:
            return EVERY_NEXT_STEP * ((i > 0) << D | (j > 0) << I)
        if i == self.fill.n and j == self.fill.m:
            return EVERY_NEXT_STEP * self.fill.last_mask
        if i == self.fill.n:
            return EVERY_NEXT_STEP * self.fill.last_row.masks[j]
        if j == self.fill.m:
            return EVERY_NEXT_STEP * self.fill.last_column.masks[i]
        if i != self.row:
            self.enter_row(i)
        cdef uint32_t wave = j - self.window.first + self.lane, waves = self.fill.tile_waves
        cdef uint32_t tile = wave // waves
        if self.masks[tile] == NULL:
            self.release_from((reach - self.window.first + self.lane) // waves + 1)
            self.acquire(tile)
        cdef const char* cell = self.masks[tile] + wave % waves * self.wave_bytes + self.offset
        if self.fill.scores.affine:
            return cell[0] | cell[self.fill.vector_bytes] << 6
        return EVERY_NEXT_STEP * cell[0]

    cdef void enter_row(self, Py_ssize_t i) noexcept nogil:
        cdef Py_ssize_t stride = self.fill.vector_bytes * (1 + self.fill.scores.affine)
        if i <= self.top:
            self.release_from(0)
            self.top = (i - 1) // self.fill.height * self.fill.height
            self.window = &self.fill.windows[self.top // self.fill.height]
            self.fill.select_strip(self.top, self.window)
            self.wave_bytes = self.fill.strip.depth * stride
        cdef uint32_t row = i - 1 - self.top, depth = self.fill.strip.depth
        self.row, self.lane = i, row // depth
        self.offset = row % depth * stride + self.lane * self.fill.size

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
        cdef Block block = new_block(self.tile_bytes)
        self.blocks.append(block)
        return block.data


@cython.final
cdef class Trace:
    """The cells found so far, last cell first. They double as the queue of cells to visit."""
    cdef Fill fill
    cdef Block node_memory, mask_memory
    cdef Node* cells
    cdef uint16_t* masks
    cdef Py_ssize_t count, capacity

    cdef int grow(self) except -1:
        cdef Py_ssize_t length = self.fill.n + self.fill.m + 1, expected = length, walked
        cdef Py_ssize_t each = 2 * sizeof(Node) + sizeof(uint16_t)  # with the final copy
        limits = self.fill.limits
        room = min((limits.max_memory - self.fill.held) // each, INT32_MAX)
        if self.count:
            walked = length - self.cells[self.count - 1].i - self.cells[self.count - 1].j
            expected = max(self.count + 1, <Py_ssize_t>(<double>self.count * length / walked))
        if self.count >= room:
            limits.require_memory(self.fill.held + int(expected) * each, "The graph of ties")
            raise OutOfMemoryError(int(expected) * each)
        self.capacity = min(max(2 * self.count, length), room)
        self.node_memory.resize(self.capacity * sizeof(Node))
        self.mask_memory.resize(self.capacity * sizeof(uint16_t))
        self.cells = <Node*>self.node_memory.allocation
        self.masks = <uint16_t*>self.mask_memory.allocation
        return 0

    cdef int walk(self, Tiles tiles) except -1 nogil:
        # waiting[step] is the earliest cell whose `step` still leads nowhere.
        cdef Py_ssize_t waiting[3]
        cdef int64_t target[3]
        cdef int64_t place = <int64_t>self.fill.n << 32 | self.fill.m
        cdef Py_ssize_t reach = 0, cell
        cdef int32_t i = -1, j
        cdef int step, masks, used, next_steps = 7 << 3 * M
        waiting[M] = waiting[D] = waiting[I] = 0
        while place >= 0:
            cell = self.count
            if cell == self.capacity or cell % NODES_BETWEEN_CHECKS == NODES_BETWEEN_CHECKS - 1:
                with gil:
                    self.check_in(i)
            if place >> 32 != i:
                reach = 0
            i, j = place >> 32, place & INT32_MAX
            masks = tiles.masks_at(i, j, max(reach, j)) & next_steps
            used = ties_before(masks, M) | ties_before(masks, D) | ties_before(masks, I)
            if used & ~(1 << I):
                reach = max(reach, j)
            self.cells[cell].i, self.cells[cell].j, self.masks[cell] = i, j, masks
            self.count += 1
            for step in range(3):
                self.cells[cell].before[step] = PENDING if used >> step & 1 else ABSENT
                while waiting[step] <= cell and self.cells[waiting[step]].before[step] != PENDING:
                    waiting[step] += 1
                target[step] = -1
                if waiting[step] <= cell:
                    target[step] = place_before(&self.cells[waiting[step]], step)
            next_steps = 0
            used = ties(target[M], target[D], target[I], &place)
            for step in range(3):
                if used >> step & 1 and place >= 0:
                    self.cells[waiting[step]].before[step] = cell + 1
                    next_steps |= 7 << 3 * step
        return 0

    cdef int check_in(self, Py_ssize_t i) except -1:
        if self.count:
            check_in(self.fill.limits, "Tracing", self.fill.n - i, self.fill.n)
        return self.grow() if self.count == self.capacity else 0


cdef inline int64_t place_before(const Node* cell, int step) noexcept nogil:
    """The cell that `step` comes from, as a number that sorts by row and then by column."""
    return <int64_t>(cell.i - (step != I)) << 32 | cell.j - (step != D)


def trace(Fill fill):
    cdef Tiles tiles = Tiles.__new__(Tiles)
    cdef Trace found = Trace.__new__(Trace)
    tiles.prepare(fill)
    found.fill, found.node_memory, found.mask_memory = fill, new_block(0), new_block(0)
    with nogil:
        found.walk(tiles)
    cdef Py_ssize_t last = found.count - 1, k
    cdef bytes dag = new_bytes(found.count * sizeof(Node))
    cdef bytes masks = new_bytes(found.count * sizeof(uint16_t))
    cdef Node* nodes = <Node*>nodes_of(dag)
    cdef int step
    for k in range(found.count):
        nodes[k] = found.cells[last - k]
        (<uint16_t*>PyBytes_AS_STRING(masks))[k] = found.masks[last - k]
        for step in range(3):
            if nodes[k].before[step] != ABSENT:
                nodes[k].before[step] = last - nodes[k].before[step]
    return dag, masks
