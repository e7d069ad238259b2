"""Chooses a strand, the stretches of a and a fill, and traces, without the GIL."""

cimport cython
from libc.stdint cimport INT32_MAX, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from coalign._engine.dag.counts cimport small_count
from coalign._engine.dag.nodes cimport D, I
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport START, run_score, unreachable
from coalign._engine.encode.codes cimport Codes
from coalign._engine.tasks cimport Forms
from coalign._engine.fills.loops.loops cimport CODES_PADDING, InstructionSet, find_instruction_sets

from coalign._errors import LimitError

cdef enum:
    SHORT = 320  # letters
    GUESSES = 4  # at the loss, before all of a is filled
    SPACER = 0x80  # the code of no ASCII letter
    KEPT_BYTES = 1 << 20  # the most that a solver holds on to between pairs

cdef const InstructionSet* instruction_set_list[4]
cdef int instruction_set_count = find_instruction_sets(instruction_set_list)
cdef uint8_t CASE_FOLDING[128]
CASE_FOLDING = list(bytes(range(128)).lower())


def instruction_sets():
    return [instruction_set_list[k].name.decode() for k in range(instruction_set_count)]


@cython.final
cdef class Solver:
    """Keeps its memory from pair to pair, so only one thread may use it at a time."""

    def __init__(self, tuning):
        self.budget, self.a_memory, self.b_memory = Budget(), new_buffer(), new_buffer()
        self.scalar, self.trace = ScalarFill(self.budget), Trace(self.budget)
        self.whole_gaps, self.seeds = WholeGapFill(self.budget), Seeds(self.budget, tuning)
        self.wavefronts = WavefrontFill(self.budget, tuning)
        self.vector, self.local = VectorFill(self.budget, tuning), LocalFill(self.budget, tuning)
        self.tiny_table, self.tries_wavefronts = tuning.tiny_table, tuning.wavefronts
        self.instruction_set = -1 if tuning.instruction_set is None else tuning.instruction_set
        self.least_lane_bytes = tuning.least_lane_bytes

    cdef int solve(self, Task* task, bint traced) except -1 nogil:
        """Of two strands, align the likelier one, and then try to rule the other out."""
        task.strand, task.strands_tie, task.size, task.count = 0, False, 0, 0
        if task.a.length + task.b[0].length > INT32_MAX // 2:
            with gil:
                raise LimitError("The sequences have over a billion letters. Align parts of them.")
        self.seeds.start(task)
        if task.strands == 1:
            return self.solve_strand(task, traced, unreachable())
        task.strand = self.seeds.likelier_strand(task)
        # Within a margin, tracing the wrong strand could pass the limits.
        self.solve_strand(task, traced and not task.margin, unreachable())
        cdef Task rival = task[0]
        cdef bint local = task.forms.scores.local
        rival.strand = 1 - task.strand
        self.solve_strand(&rival, False, task.score)
        task.strands_tie = rival.score == task.score
        if rival.score > task.score or task.strands_tie and rival.strand == 0:
            task.strand, task.score, task.size = rival.strand, rival.score, 0
        task.strands_tie &= task.score >= (max(task.least, 1) if local else task.least)
        if traced and task.size == 0 and task.score >= task.least:
            self.solve_strand(task, True, unreachable())
        return 0

    cdef int solve_strand(self, Task* task, bint traced, int64_t floor) except -1 nogil:
        """If the optimum is below `floor`, the score is only some score that is.

        Windows are right for the alignments that lose at most so much. So guess that loss, and
        keep the answer only if it bears the guess out.
        """
        cdef int64_t perfect = task.forms.scores.match * task.b[0].length
        cdef int64_t margin = task.margin * traced
        cdef bint has_floor = floor != unreachable()
        cdef int64_t loss = perfect - floor if has_floor else self.seeds.likely_loss(task)
        for _ in range(GUESSES if loss >= 0 else 0):
            if not self.seeds.find_windows(task, loss + margin):
                break
            if self.seeds.window_count == 0:
                if has_floor:
                    task.score = floor - 1
                    return 0
                loss = 2 * loss + task.forms.losses.mismatch
                continue
            if not (task.forms.losses.places and self.seeds.windows_pay(task)):
                break
            self.least_traced = perfect - loss
            self.fill(task, self.seeds.windows, self.seeds.window_count, traced, floor)
            if has_floor or task.score >= self.least_traced:
                if traced and task.size:
                    self.seeds.restore_rows(self.trace.nodes, task.size, task.a.length)
                return 0
            loss = perfect - task.score
        cdef Window whole = Window(0, task.a.length, 0)
        self.least_traced = unreachable()
        return self.fill(task, &whole, 1, traced, floor)

    cdef int fill(
        self, Task* task, const Window* windows, Py_ssize_t count, bint traced, int64_t floor
    ) except -1 nogil:
        cdef Problem problem
        cdef Window b = Window(0, task.b[0].length, 0), last = windows[count - 1]
        cdef Py_ssize_t n = last.row + last.stop - last.start, m = b.stop
        self.budget.held = 0
        self.budget.hold((n + m) * (4 if task.code_count > NARROW_CODES else 1), "The fill")
        join(&problem.a, self.a_memory, task.a, windows, count, task, 0xFF)
        join(&problem.b, self.b_memory, task.b[task.strand], &b, 1, task, 0xFE)
        problem.n, problem.m, problem.scores = n, m, task.forms.scores
        problem.margin, problem.traced, problem.floor = task.margin * traced, traced, floor
        problem.loops = loops_for(self, False)
        cdef int lane_bytes = max(lane_bytes_for(task), self.least_lane_bytes)
        if problem.scores.local:
            problem.loops = loops_for(self, n >= SHORT)
            self.local.run(&problem, max(lane_bytes, 2), task.forms.difference)
            return self.finish(task, self.local, &problem)
        if problem.scores.gap_tables[D]:
            self.whole_gaps.run(&problem)
            return self.finish(task, self.whole_gaps, &problem)
        if n == 0 or m == 0:
            self.scalar.score = run_score(&problem.scores.gaps[D][START], n)
            self.scalar.score += run_score(&problem.scores.gaps[I][START], m)
            return self.finish(task, self.scalar, &problem)
        if n * m <= self.tiny_table:
            self.scalar.run(&problem)
            return self.finish(task, self.scalar, &problem)
        if self.tries_wavefronts and task.forms.costs.scores:
            if self.wavefronts.run(&problem, &task.forms.costs, lane_bytes):
                return self.finish(task, self.wavefronts, &problem)
            if self.wavefronts.wavefronts.row_memory.capacity > KEPT_BYTES:
                self.wavefronts.wavefronts.row_memory.release()
        problem.loops = loops_for(self, n >= SHORT)
        self.vector.run(&problem, task.forms.shifted, lane_bytes)
        return self.finish(task, self.vector, &problem)

    cdef int finish(self, Task* task, Fill fill, const Problem* problem) except -1 nogil:
        cdef uint64_t counts[SMALL_DAG]
        task.score = fill.score
        if problem.traced and task.score >= max(self.least_traced, task.least):
            self.trace.walk(fill, problem)
            task.size, task.count = self.trace.size, 0
            if 0 < task.size <= SMALL_DAG and problem.margin == 0:
                task.count = small_count(self.trace.nodes, 0, task.size - 1, counts)
        self.spent |= self.budget.held + self.trace.node_memory.capacity > KEPT_BYTES
        return 0


cdef const InstructionSet* loops_for(Solver self, bint mostly_vectors) noexcept nogil:
    """The 512-bit units slow the whole core down, which only long sweeps make up for."""
    if self.instruction_set >= 0:
        return instruction_set_list[self.instruction_set]
    return instruction_set_list[not mostly_vectors and instruction_set_list[0].vector_bytes == 64]


cdef int lane_bytes_for(const Task* task) noexcept nogil:
    cdef const Forms* forms = task.forms
    cdef int64_t largest = forms.difference + max(
        forms.drift_per_a * task.a.length, forms.drift_per_b * task.b[0].length
    )
    if forms.scores.table == NULL:  # Lanes then hold the letters' codes too, which need no sign.
        largest = max(largest, (task.code_count - 1) // 2)
    return 1 if largest < 1 << 7 else 2 if largest < 1 << 15 else 4 if largest <= INT32_MAX else 8


cdef int join(
    Codes* joined, Buffer memory, Codes letters, const Window* windows, Py_ssize_t count,
    const Task* task, int padding,
) except -1 nogil:
    """The codes of the windows, with spacers between them. Wide codes have only one."""
    cdef bint wide = task.code_count > NARROW_CODES
    cdef Window window = windows[count - 1]
    cdef Py_ssize_t length = window.row + window.stop - window.start, done = 0, k
    cdef Py_ssize_t size = length * (4 if wide else 1)
    cdef uint8_t* codes = <uint8_t*>memory.reserve(size + CODES_PADDING)
    cdef const uint8_t* text = <const uint8_t*>letters.data
    memset(codes + size, padding, CODES_PADDING)
    if task.translation:
        for window in windows[:count]:
            memset(codes + done, SPACER, window.row - done)
            done = window.row + window.stop - window.start
            translate(codes + window.row, text + window.start, done - window.row, task.translation)
    elif wide == letters.wide:
        memcpy(codes, text, size)
    else:
        for k in range(length):
            (<uint32_t*>codes)[k] = text[k]
    joined[0] = Codes(codes, length, wide)
    return 0


cdef inline void translate(
    uint8_t* codes, const uint8_t* text, Py_ssize_t length, const uint8_t* translation
) noexcept nogil:
    cdef Py_ssize_t k
    if memcmp(translation, CASE_FOLDING, 128) == 0:
        # The compiler vectorises this, but not a look-up.
        for k in range(length):
            codes[k] = text[k] + (32 if <uint8_t>(text[k] - 65) < 26 else 0)
    else:
        for k in range(length):
            codes[k] = translation[text[k]]
