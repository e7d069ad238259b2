"""Solves a chunk of reads, and hands each one's DAG to a subclass while it is still in the cache.

A read is usual if it is plain DNA, and its ties are few enough to count in a word. Any other is
left to the general way, with its `Ties` if it was solved here.
"""

from libc.stdint cimport int32_t
from libc.string cimport memchr, memcpy, memset

from coalign._batch.digests.margins cimport MOST_COPIES, copy_by_loss
from coalign._engine.dag.counts cimport small_count
from coalign._engine.dag.minimise cimport minimise
from coalign._engine.dag.nodes cimport *
from coalign._engine.dag.overhangs cimport mark_overhangs
from coalign._engine.dag.paths cimport end_insertion, has_pairs
from coalign._engine.encode.codes cimport Codes
from coalign._engine.encode.kinds cimport view_letters
from coalign._engine.job cimport MOST_BYTES, borrow, give_back, least_total, ties_of
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.solver cimport Solver
from coalign._engine.tasks cimport read_task
from coalign._queries.text cimport view_text

from coalign._engine.encode.ascii import ascii_pair
from coalign._errors import CoalignError

cdef enum:  # fates
    UNSOLVED = 0
    SOLVED = 1
    TAKEN = 2
    SET_ASIDE = 3

cdef enum:
    LONGEST_READ = 1 << 20
    LONGEST_ID = 254

cdef str BASES = "ACGTNacgtn"
cdef char PARTNERS[128]
PARTNERS = [dict(zip(BASES.encode(), b"TGCANtgcan")).get(code, 0) for code in range(128)]


cdef class Digest:
    def __init__(self, Job job, str rule):
        self.job, self.picks_from_the_sink = job, rule != "right"
        self.order = [step_of(x) for x in ("MDI" if rule in ("left", "right") else rule)]
        self.text_memory, self.number_memory = new_buffer(), new_buffer()
        self.step_memory, self.strand_memory = new_buffer(), new_buffer()
        self.copy_memory = new_buffer()
        self.room(0)
        self.number_memory.reserve(0)

    def run(self, reads):
        cdef Py_ssize_t count = len(reads), k
        cdef list items = [None] * count, others = [], ids = reads.ids
        cdef Task task
        pair = pair_for(self.job, reads.reference.sequence)
        if pair is None or not read_task(&task, (pair,)):
            return items, list(range(count))
        task.least = least_total(self.job, pair)
        task.margin = (self.job.margin or 0) // pair.scores.unit
        task.strands = 1 + (self.job.strand == "both")
        if task.forms.losses.places:
            task.index = self.job.index_of(pair, count > 1)
        self.letters = view_letters(pair)
        self.letters.a_text = <const char*>task.a.data
        cdef Buffer memory = new_buffer()
        cdef Read* each = <Read*>memory.zeroed(count * sizeof(Read))
        for k in range(count):
            id, letters, qualities = ids[k], reads.sequences[k], reads.qualities[k]
            each[k].id, each[k].letters = ascii_text(id), ascii_text(letters)
            each[k].qualities, each[k].task = ascii_text(qualities), task
        cdef Solver solver = borrow(self.job.tuning, self.job.limits)
        cdef bint only_minus = self.job.strand == "-"
        try:
            with nogil:
                for k in range(count):
                    if solver.trace.finished * sizeof(Node) < MOST_BYTES:
                        solve(self, solver, &each[k], only_minus)
        except CoalignError:  # The general way meets it again, and goes on with the rest.
            solver.spent = True
        cdef const Node* nodes = <const Node*>solver.trace.node_memory.data
        cdef Py_ssize_t text = 0, number = 0
        for k in range(count):
            if each[k].fate == TAKEN:
                items[k] = self.item(
                    ids[k], Text(self.text_memory.data + text, each[k].text_stop - text),
                    <int64_t*>self.number_memory.data + number, each[k].number_stop - number,
                )
                text, number = each[k].text_stop, each[k].number_stop
                continue
            others.append(k)
            if each[k].fate == SET_ASIDE:
                items[k] = each[k].task.score * pair.scores.unit
            if each[k].fate == SOLVED:
                a, b = reads[k]
                strands, task = self.job.encode(a, b), each[k].task
                items[k] = ties_of(self.job, strands, &task, nodes + each[k].first_node, NULL)
        give_back(solver)
        return items, others

    cdef bint take(self, const Read* read) except -1 nogil:
        """Add the text and the numbers of the latest read, or return False to leave it."""
        return False

    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count):
        """Make an outcome of those."""

    cdef bint pick(self) except -1 nogil:
        """Follow the rule. False if that is not done here, or if the path pairs no letters."""
        if not self.picks_from_the_sink and self.into[self.size - 1] > 1:
            return False
        cdef const Node* nodes = self.nodes
        cdef char overhangs[SMALL_DAG]
        cdef Py_ssize_t node = self.size - 1, tail, run, length = 0
        cdef int step, earlier
        cdef bint has_pair = False
        cdef Inner* inner = &self.inner
        mark_overhangs(nodes, self.size, &self.letters, overhangs)
        cdef Py_ssize_t most = self.letters.a.length + self.letters.b.length
        cdef char* end = self.step_memory.reserve(most) + most
        self.rank = 0
        while node:
            for step in self.order:
                if nodes[node].before[step] != ABSENT:
                    break
            for earlier in range(step):
                if nodes[node].before[earlier] != ABSENT:
                    self.rank += self.into[nodes[node].before[earlier]]
            tail = nodes[node].before[step]
            if not overhangs[node] >> step & 1:
                if length == 0:
                    inner.a_stop, inner.b_stop = nodes[node].i, nodes[node].j
                inner.a_start, inner.b_start = nodes[tail].i, nodes[tail].j
                run, has_pair = run_length(nodes, node, step), has_pair or step == M
                length += run
                memset(end - length, letter_of(step), run)
            node = tail
        inner.steps, inner.length = end - length, length
        return has_pair

    cdef char* room(self, Py_ssize_t size) except NULL nogil:
        if <size_t>(self.text_size + size) >= self.text_memory.capacity:
            self.text_memory.reserve(2 * self.text_size + size)
        return self.text_memory.data + self.text_size

    cdef void wrote(self, const char* end) noexcept nogil:
        self.text_size = end - self.text_memory.data

    cdef int add(self, int64_t number) except -1 nogil:
        if 8 * <size_t>self.number_count == self.number_memory.capacity:
            self.number_memory.reserve(16 * self.number_count + 64)
        (<int64_t*>self.number_memory.data)[self.number_count] = number
        self.number_count += 1
        return 0

    cdef int add_counts(self, const Read* read) except -1 nogil:
        """One for each loss up to the margin."""
        cdef int64_t loss
        for loss in range(read.task.margin + 1):
            self.add(self.counts[loss] - (self.counts[loss - 1] if loss else 0))
        return 0


cdef pair_for(Job job, reference):
    """One whose scores and codes serve every usual read, if there is one."""
    pair = ascii_pair(reference, BASES, job.rules) if type(reference) is str else None
    if pair is None or "U" in reference or "u" in reference:
        return None
    if (job.margin or 0) // pair.scores.unit > WIDEST_MARGIN:
        return None
    return pair if len(reference) + LONGEST_READ <= pair.scores.most_letters else None


cdef inline Text ascii_text(text) except *:
    return view_text(text) if type(text) is str and text.isascii() else Text(NULL, -1)


cdef int solve(Digest self, Solver solver, Read* read, bint only_minus) except -1 nogil:
    cdef Py_ssize_t m = read.letters.length, k
    cdef Task* task = &read.task
    if not 0 < m <= LONGEST_READ:
        return 0
    cdef char* minus = self.strand_memory.reserve(m)
    for k in range(m):
        minus[m - 1 - k] = PARTNERS[<int>read.letters.letters[k]]
    if memchr(minus, 0, m):
        return 0
    task.b[0], task.b[1] = Codes(read.letters.letters, m, False), Codes(minus, m, False)
    task.b[0] = task.b[only_minus]
    solver.solve(task, True)
    if task.score < task.least:
        read.fate = SET_ASIDE
        return 0
    self.letters.b = task.b[task.strand]
    self.letters.b_text = <const char*>self.letters.b.data
    cdef Py_ssize_t text_size = self.text_size, number_count = self.number_count
    task.strand |= only_minus
    if not task.strands_tie and load(self, task, solver) and has_pairs(self.nodes, self.size):
        if self.take(read):
            read.fate, read.text_stop, read.number_stop = TAKEN, self.text_size, self.number_count
            self.tied += self.counts[task.margin] > 1
            self.longest_overrun = max(self.longest_overrun, end_insertion(self.nodes, self.size))
            return 0
    self.text_size, self.number_count = text_size, number_count
    task.strand &= not only_minus
    if task.margin == 0:  # The trace holds the losses of only one pair.
        read.fate, read.first_node = SOLVED, solver.trace.finished
        solver.trace.finished += task.size
    return 0


cdef bint load(Digest self, const Task* task, Solver solver) except -1 nogil:
    """Take over the latest DAG, and count it. False if it is too large."""
    cdef Py_ssize_t most = task.size * (task.margin + 1), size
    cdef Py_ssize_t needed = most * (8 + sizeof(Node)) + task.size * sizeof(Node)
    self.nodes = self.within = solver.trace.nodes
    self.size = self.size_within = task.size
    if task.margin and (most > MOST_COPIES or needed > solver.budget.max_memory):
        return False
    cdef uint64_t* scratch
    cdef Node* copies
    if task.margin:
        scratch = <uint64_t*>self.copy_memory.reserve(needed)
        self.within = copies = <Node*>(scratch + most)
        size = copy_by_loss(self.nodes, task.size, solver.trace.losses, task.margin, copies)
        if not small_count(copies, 0, size - 1, scratch):
            return False
        memcpy(self.counts, scratch + size - 1 - task.margin, 8 * (task.margin + 1))
        self.size_within = minimise(copies, size, <int32_t*>scratch)
        size = copy_by_loss(self.nodes, task.size, solver.trace.losses, 0, copies + most)
        self.nodes, self.size = copies + most, minimise(copies + most, size, <int32_t*>scratch)
    if not 0 < self.size <= SMALL_DAG:
        return False
    self.counts[0] = small_count(self.nodes, 0, self.size - 1, self.into)
    return self.counts[0] > 0


cdef bint is_plain(Text id) noexcept nogil:
    """Whether SAM, TSV and JSON all take it as it is."""
    cdef Py_ssize_t k
    cdef char letter
    for k in range(id.length):
        letter = id.letters[k]
        if not b"!" <= letter <= b"~" or letter in b'"@\\' or k == 0 and letter in b"=+-*":
            return False
    return 0 < id.length <= LONGEST_ID
