"""Finds the only stretches of a where a good alignment of b can lie. The rest needs no fill.

Cut b into pieces. An alignment that loses at most L, beside one that matches every letter, has room
for only so many edits, and so keeps some number t of the pieces unchanged. Those occur in a on
nearby diagonals, and the alignment lies within a known reach of them. So windows around every t
such hits hold every alignment that loses at most L, and if there is no window, there is none.

The windows are filled as one sequence. The same argument keeps those alignments clear of the
windows' edges, and a spacer that costs more than L to cross keeps each within one window. So the
joined windows have exactly the alignments of the whole that lose at most L.
"""

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport qsort
from libc.string cimport memset

from coalign._engine.encode.pieces cimport *
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.tasks cimport Losses

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil

cdef enum:
    MOST_PIECES = 4096
    PIECES_FOR_A_STRAND = 64  # where that is all they are for
    MOST_HITS = 1 << 15
    SHORTEST_PIECE = 6
    WORK_PER_LETTER = 16

cdef uint8_t AS_THEY_ARE[128]
AS_THEY_ARE = list(range(128))


@cython.final
cdef class Seeds:
    def __init__(self, Budget budget, tuning):
        self.budget, self.forced_size = budget, -1 if tuning.piece is None else tuning.piece
        self.hit_memory, self.piece_memory = new_buffer(), new_buffer()
        self.window_memory = new_buffer()

    cdef int start(self, const Task* task) except -1 nogil:
        cdef Py_ssize_t n = task.a.length, m = task.b[0].length
        self.size = self.hits[0].size = self.hits[1].size = self.rows_filled = 0
        if task.translation == NULL or not (task.strands == 2 or task.forms.losses.places):
            return 0
        if self.forced_size >= 0:
            self.size = self.forced_size
        elif m >= 2 * usual_size(n) and (task.strands == 2 or pays(m, n)):
            self.size = usual_size(n)
        self.most_hits = min(n + m, MOST_HITS)
        self.hits[0].diagonals = <int32_t*>self.hit_memory.reserve(8 * self.most_hits)
        self.hits[1].diagonals = self.hits[0].diagonals + self.most_hits
        return 0

    cdef int likelier_strand(self, const Task* task) except -1 nogil:
        """A guess that saves time: ruling a strand out costs far less than aligning it."""
        if self.size == 0:
            return 0
        cdef const Hits* plus = hits_of(self, task, 0, self.size)
        if 2 * plus.densest > plus.pieces:
            return 0
        return hits_of(self, task, 1, self.size).densest > plus.densest

    cdef int64_t likely_loss(self, const Task* task) except -2 nogil:
        """A guess at what the optimum loses, or -1 if there is nothing to go by."""
        cdef const Losses* losses = &task.forms.losses
        if not (self.size and losses.places):
            return -1
        cdef const Hits* hits = hits_of(self, task, task.strand, self.size)
        if hits.densest == 0:
            return -1
        cdef const uint8_t* a = <const uint8_t*>task.a.data
        cdef const uint8_t* b = <const uint8_t*>task.b[task.strand].data
        cdef Py_ssize_t m = task.b[0].length, shift = hits.middle, j
        cdef Py_ssize_t first = max(0, -shift), stop = min(m, task.a.length - shift)
        cdef int mismatches = 0
        for j in range(first, stop):
            mismatches += (a[j + shift] ^ b[j]) & 0x5F != 0
        cdef int64_t for_a_piece = max(
            losses.mismatch, losses.first_deleted, losses.first_inserted,
            self.size * losses.overhanging * task.forms.scores.local,
        )
        return min(
            mismatches * losses.mismatch + (m - stop + first) * losses.overhanging,
            (max(0, hits.pieces - hits.densest) + 1) * for_a_piece,
        )

    cdef bint find_windows(self, const Task* task, int64_t loss) except -1 nogil:
        """For the alignments that lose at most `loss`. False if the pieces cannot tell."""
        cdef const Losses* losses = &task.forms.losses
        cdef Py_ssize_t n = task.a.length, m = task.b[0].length, k
        cdef int size = self.size, shortest = max(SHORTEST_PIECE, chance_size(n) - 1)
        if not (size and losses.mismatch):
            return False
        # Shorter pieces leave more of them whole, but are not in the index.
        while size > shortest and pieces_kept(task, size, loss) < 1 + (size < self.size):
            size -= 1
        cdef int64_t kept = pieces_kept(task, size, loss)
        if kept < 1:
            return False
        cdef const Hits* hits = hits_of(self, task, task.strand, size)
        if hits.count < 0:
            return False
        cdef int64_t deleted = 0  # the most letters, in all inner gaps together
        if loss >= losses.first_deleted:
            deleted = min(1 + (loss - losses.first_deleted) // losses.deleted, n)
        cdef int64_t spread = max(deleted, loss // losses.inserted)
        cdef int64_t spacer = min(loss // min(losses.mismatch, losses.deleted) + 1, n)
        self.windows = <Window*>self.window_memory.reserve(
            min(hits.count, n // m + 2) * sizeof(Window)
        )
        self.window_count = 0
        # Only the lowest of an alignment's hits needs a window.
        for k in range(hits.count - kept + 1):
            if hits.diagonals[k + kept - 1] - hits.diagonals[k] <= spread:
                add_window(
                    self,
                    max(0, hits.diagonals[k] - deleted - 1),
                    min(n, hits.diagonals[k] + m + deleted + 1),
                    spacer,
                )
        return True

    cdef bint windows_pay(self, const Task* task) noexcept nogil:
        cdef Window last = self.windows[self.window_count - 1]
        self.rows_filled += last.row + last.stop - last.start
        return self.forced_size > 0 or pays(self.rows_filled, task.a.length)

    cdef void restore_rows(self, Node* nodes, Py_ssize_t size, Py_ssize_t n) noexcept nogil:
        """From the joined windows to a. Only the overhangs of a grow."""
        cdef Py_ssize_t node
        cdef const Window* window = self.windows
        cdef Py_ssize_t last_row = nodes[size - 1].i
        for node in range(1, size):
            if nodes[node].i == last_row:
                nodes[node].i = n
                continue
            # The nodes are nearly in the order of their rows.
            while window + 1 < self.windows + self.window_count and window[1].row <= nodes[node].i:
                window += 1
            while window.row > nodes[node].i:
                window -= 1
            nodes[node].i += window.start - window.row


cdef inline bint pays(Py_ssize_t rows, Py_ssize_t all_rows) noexcept nogil:
    """A guess may fail, so filling only some rows must save a good share."""
    return 4 * rows <= 3 * all_rows


cdef int64_t pieces_kept(const Task* task, int size, int64_t loss) noexcept nogil:
    """The fewest pieces that an alignment can leave unchanged, if it loses at most `loss`.

    A mismatch or a deletion spoils one. An insertion spoils one with its first letter, one with its
    second, and one with each `size` more. So does an overhang of b, but for its first letter.
    """
    cdef const Losses* losses = &task.forms.losses
    cdef int64_t for_each = min(
        losses.mismatch,
        losses.first_deleted,
        (losses.first_inserted + losses.inserted) // 2,
        losses.first_inserted,
        size * min(losses.inserted, losses.overhanging),
    )
    return piece_count(task, size) - loss // for_each - losses.own_ends


cdef inline Py_ssize_t piece_count(const Task* task, int size) noexcept nogil:
    cdef Py_ssize_t most = MOST_PIECES if task.forms.losses.places else PIECES_FOR_A_STRAND
    return min(task.b[0].length // size, most)


cdef void add_window(
    Seeds self, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t spacer
) noexcept nogil:
    cdef Window* last = self.windows + self.window_count - 1 if self.window_count else NULL
    if last and start <= last.stop + spacer:
        last.stop = stop
        return
    cdef Py_ssize_t row = last.row + last.stop - last.start + spacer if last else 0
    self.windows[self.window_count] = Window(start, stop, row)
    self.window_count += 1


cdef const Hits* hits_of(Seeds self, const Task* task, int strand, int size) except NULL nogil:
    cdef Hits* hits = &self.hits[strand]
    if hits.size == size:
        return hits
    # A table of scores proves nothing, and its codes would make poor numbers.
    cdef const uint8_t* codes = task.translation
    if task.forms.scores.table:
        codes = AS_THEY_ARE
    cdef const uint8_t* b = <const uint8_t*>task.b[strand].data
    cdef Py_ssize_t pieces = piece_count(task, size), piece, j
    cdef int shift = shift_for(max(4096, 8 * pieces))
    cdef uint32_t number
    cdef uint32_t* numbers = <uint32_t*>self.piece_memory.reserve(8 * pieces + (4 << 32 - shift))
    for piece in range(pieces):
        number = 0
        for j in range(piece * size, (piece + 1) * size):
            number = rolled(number, codes[b[j]])
        numbers[piece] = number
    hits.size, hits.pieces, hits.count = size, pieces, 0
    if task.index and task.index.size == size:
        look_up(hits, numbers, task.index, self.most_hits)
    else:
        scan(hits, numbers, task, codes, shift, self.most_hits)
        self.budget.spend(task.a.length * WORK_PER_LETTER, "Searching", 0, 0)
    sort_hits(hits, 4 + task.b[0].length // 16)
    return hits


cdef void look_up(
    Hits* hits, const uint32_t* numbers, const Places* index, Py_ssize_t most
) noexcept nogil:
    cdef Py_ssize_t piece, slot, k
    # A long index is mostly out of the cache, so ask for everything before waiting for any of it.
    for piece in range(hits.pieces):
        prefetch(index.entries + index.slots[slot_of(numbers[piece], index.shift)])
    for piece in range(hits.pieces):
        slot = slot_of(numbers[piece], index.shift)
        for k in range(index.slots[slot], index.slots[slot + 1]):
            if index.entries[k].number == numbers[piece]:
                if not add_hit(hits, index.entries[k].start, piece, most):
                    return


cdef void scan(
    Hits* hits, uint32_t* numbers, const Task* task, const uint8_t* codes, int shift,
    Py_ssize_t most,
) noexcept nogil:
    """After the numbers, there is room for a table of the pieces, which counts them from 1."""
    cdef const uint8_t* a = <const uint8_t*>task.a.data
    cdef uint32_t* following = numbers + hits.pieces
    cdef uint32_t* slots = <uint32_t*>memset(following + hits.pieces, 0, 4 << 32 - shift)
    cdef uint32_t number = 0, mask = (1u << 2 * hits.size) - 1, piece, slot
    cdef Py_ssize_t i
    for piece in range(<uint32_t>hits.pieces):
        slot = slot_of(numbers[piece], shift)
        following[piece], slots[slot] = slots[slot], piece + 1
    for i in range(task.a.length):
        number = rolled(number, codes[a[i]])
        piece = slots[slot_of(number & mask, shift)]
        while piece:
            if numbers[piece - 1] == number & mask and i + 1 >= hits.size:
                if not add_hit(hits, i + 1 - hits.size, piece - 1, most):
                    return
            piece = following[piece - 1]


cdef inline bint add_hit(
    Hits* hits, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t most
) noexcept nogil:
    if hits.count == most:
        hits.count = -1
        return False
    hits.diagonals[hits.count] = start - piece * hits.size
    hits.count += 1
    return True


cdef void sort_hits(Hits* hits, Py_ssize_t close) noexcept nogil:
    cdef Py_ssize_t low = 0, high
    for high in range(1, hits.count):
        if hits.diagonals[high] < hits.diagonals[high - 1]:
            qsort(hits.diagonals, hits.count, sizeof(int32_t), compare)
            break
    hits.densest = 0
    for high in range(hits.count):
        while hits.diagonals[high] - hits.diagonals[low] > close:
            low += 1
        if high - low >= hits.densest:
            hits.densest, hits.middle = high - low + 1, hits.diagonals[(low + high) // 2]


cdef int compare(const void* x, const void* y) noexcept nogil:
    return (<const int32_t*>x)[0] - (<const int32_t*>y)[0]
