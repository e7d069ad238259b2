# The traceback: walks the masks from the last cell to the first, and keeps the cells it reaches.

cdef enum:
    PENDING = -2  # a step that ties, to a cell that the walk has yet to reach


@cython.final
@cython.internal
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
            expected = <Py_ssize_t>(<double>self.count * length / walked)
            expected = max(self.count + 1, min(expected, (self.fill.n + 1) * (self.fill.m + 1)))
        if self.count >= room:
            limits.require_memory(self.fill.held + int(expected) * each, "The graph of ties")
            raise OutOfMemoryError(int(expected) * each)
        self.capacity = min(max(2 * self.count, length), room)
        self.node_memory.resize(self.capacity * sizeof(Node))
        self.mask_memory.resize(self.capacity * sizeof(uint16_t))
        self.cells = <Node*>self.node_memory.data
        self.masks = <uint16_t*>self.mask_memory.data
        return 0

    cdef int walk(self, Tiles tiles) except -1 nogil:
        # waiting[step] is the earliest cell whose `step` may still be PENDING.
        cdef Py_ssize_t waiting[3]
        cdef int64_t target[3]
        cdef int64_t place
        cdef Py_ssize_t i = self.fill.n, j = self.fill.m, reach = 0, cell, pending = 0
        cdef Node* cells
        cdef int step, masks, used, next_steps = 7 << 3 * M
        waiting[M] = waiting[D] = waiting[I] = 0
        while True:
            cell = self.count
            if cell == self.capacity or cell & BETWEEN_CHECKS == BETWEEN_CHECKS:
                with gil:
                    self.check_in(i)
            masks = tiles.masks_at(i, j, max(reach, j)) & next_steps
            used = ties_before(masks, M) | ties_before(masks, D) | ties_before(masks, I)
            cells = self.cells
            cells[cell].i, cells[cell].j, self.masks[cell], self.count = i, j, masks, cell + 1
            if pending == 0 and used == 1 << M:  # The usual case: one path, along the diagonal.
                cells[cell].before[M] = cell + 1
                cells[cell].before[D] = cells[cell].before[I] = ABSENT
                waiting[M] = waiting[D] = waiting[I] = cell + 1
                i, j, reach, next_steps = i - 1, j - 1, 0, 7 << 3 * M
                continue
            if used & ~(1 << I):
                reach = max(reach, j)
            for step in range(3):
                cells[cell].before[step] = PENDING if used >> step & 1 else ABSENT
                pending += used >> step & 1
                while waiting[step] <= cell and cells[waiting[step]].before[step] != PENDING:
                    waiting[step] += 1
                target[step] = -1
                if waiting[step] <= cell:
                    target[step] = place_before(&cells[waiting[step]], step)
            if pending == 0:
                return 0
            used, next_steps = ties(target[M], target[D], target[I], &place), 0
            for step in range(3):
                if used >> step & 1:
                    cells[waiting[step]].before[step] = cell + 1
                    next_steps |= 7 << 3 * step
                    pending -= 1
            if place >> 32 != i:
                reach = 0
            i, j = place >> 32, place & INT32_MAX

    cdef int check_in(self, Py_ssize_t i) except -1:
        if self.count:
            check_in(self.fill.limits, "Tracing", self.fill.n - i, self.fill.n)
        return self.grow() if self.count == self.capacity else 0


cdef inline int64_t place_before(const Node* cell, int step) noexcept nogil:
    """The cell that `step` comes from, as a number that sorts by row and then by column."""
    return <int64_t>(cell.i - (step != I)) << 32 | cell.j - (step != D)


def trace(Fill fill):
    if fill.checkpoints is None:
        raise ValueError("the last pass kept no checkpoints")
    cdef Tiles tiles = Tiles.__new__(Tiles)
    cdef Trace found = Trace.__new__(Trace)
    tiles.prepare(fill)
    found.fill, found.node_memory, found.mask_memory = fill, new_block(0), new_block(0)
    with nogil:
        found.walk(tiles)
    cdef Py_ssize_t last = found.count - 1, k, tail
    cdef bytes dag = new_bytes(found.count * sizeof(Node))
    cdef bytes masks = new_bytes(found.count * sizeof(uint16_t))
    cdef Node* nodes = <Node*>nodes_of(dag)
    cdef uint16_t* node_masks = <uint16_t*>PyBytes_AS_STRING(masks)
    cdef const Node* cell
    cdef int step
    with nogil:
        for k in range(last + 1):
            cell = &found.cells[last - k]
            nodes[k].i, nodes[k].j, node_masks[k] = cell.i, cell.j, found.masks[last - k]
            for step in range(3):
                tail = cell.before[step]
                nodes[k].before[step] = ABSENT if tail == ABSENT else last - tail
    return dag, masks
