"""The one way from sequences to their `Ties`. A short pair would notice a call of Python here."""

cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN, int64_t

from coalign._engine.dag.counts cimport CountedNodes
from coalign._engine.dag.minimise cimport to_bytes
from coalign._engine.dag.nodes cimport ABSENT, Node
from coalign._engine.encode.pieces cimport Index
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._engine.tasks cimport Task, read_task

from coalign._engine import ties as ties_module
from coalign._engine.dag import dag as dag_module
from coalign._engine.dag.margins import MarginDag
from coalign._engine.encode.ascii import ascii_pair
from coalign._engine.encode.encode import encode
from coalign._engine.encode.strands import check_strand
from coalign._engine.fills import plain
from coalign._engine.runtime.tuning import Tuning
from coalign._errors import CoalignError, InputError, warn
from coalign._limits import MAX_CELLS, MAX_MEMORY, Limits, MarginLimits
from coalign._scoring.scoring import Scoring, scoring_of

cdef enum:
    INDEX_BYTES = 10  # for each letter

cdef object USUAL_LIMITS = Limits()
cdef type Dag = dag_module.Dag, Ties = ties_module.Ties  # so that Cython makes them directly


@cython.final
cdef class Job:
    def __init__(
        self, scoring, scores, strand="+", max_memory=MAX_MEMORY, max_cells=MAX_CELLS,
        progress=None, margin=None, tuning=None,
    ):
        if max_memory is MAX_MEMORY and max_cells is MAX_CELLS and progress is margin is None:
            self.limits = USUAL_LIMITS
        else:
            self.limits = (MarginLimits if margin else Limits)(max_memory, max_cells, progress)
        is_ready = type(scoring) is Scoring and not scores
        self.scoring = scoring if is_ready else scoring_of(scoring, scores)
        self.rules, self.margin, self.tuning = self.scoring._rules, margin, tuning
        if margin is not None and self.rules.local:
            raise InputError(
                "A margin does not work with local alignment, where each tie's many shortenings "
                'would fill it. Cut out the stretch that aligns, or use mode="fit" or "overlap".'
            )
        self.strand = strand if strand is "+" else check_strand(strand)

    def __reduce__(self):
        return Job, arguments_of(self, None)  # A callback belongs to the process that gave it.

    def for_a_chunk(self, progress, least_score=None):
        cdef Job job = Job(*arguments_of(self, progress))
        job.latest = self.latest = self.latest or [None, None]
        job.indexes, job.least_score = [], least_score
        return job

    def once(self, a, b, bint traced=True):
        try:
            return self.solve_one(self.encode(a, b), traced)
        finally:
            if self.limits is not USUAL_LIMITS:
                self.limits.close()

    cpdef tuple encode(self, a, b):
        pair = ascii_pair(a, b, self.rules) if self.strand is "+" else None
        return encode(a, b, self.rules, self.limits, self.strand) if pair is None else (pair,)

    cpdef solve_one(self, tuple strands, bint traced=True):
        answer = self.solve([strands], traced)[0]
        if type(answer) is not Ties:
            raise answer
        return answer

    cpdef list solve(self, list chunk, bint traced=True):
        # The trace holds the losses of only one pair.
        cdef Py_ssize_t most = len(chunk) if self.margin is None else 1, count = 0, done = 0, k
        cdef Task alone
        cdef Buffer memory = new_buffer() if most > 1 else None
        cdef Task* tasks = <Task*>memory.reserve(most * sizeof(Task)) if most > 1 else &alone
        while count < most and read_task(&tasks[count], chunk[count]):
            tasks[count].margin = 0 if self.margin is None else margin_for(self, chunk[count][0])
            if self.least_score is not None:
                tasks[count].least = least_total(self, chunk[count][0])
            if self.latest and tasks[count].translation and tasks[count].forms.losses.places:
                tasks[count].index = self.index_of(chunk[count][0], False)
            count += 1
        cdef Solver solver = borrow(self.tuning, self.limits)
        last = None
        try:
            if count == 0:
                last = solve_plainly(self, chunk[0], traced)
            with nogil:
                while done < count and solver.trace.finished * sizeof(Node) < MOST_BYTES:
                    solver.solve(&tasks[done], traced)
                    solver.trace.finished += tasks[done].size
                    done += 1
        except CoalignError as error:
            last, solver.spent = error.with_traceback(None), True
        cdef const Node* nodes = <const Node*>solver.trace.node_memory.data
        cdef list answers = []
        for k in range(done):
            answers.append(ties_of(self, chunk[k], &tasks[k], nodes, solver.trace.losses))
            nodes += tasks[k].size
        give_back(solver)
        if last is not None:
            answers.append(last)
        for each in answers if self.strand is not "+" else ():
            if type(each) is Ties:
                each.stranded = True
        return answers

    cdef const Places* index_of(self, pair, bint is_repeated) except? NULL:
        """Once a batch repeats its a. Indexing costs several searches, and nothing needs it."""
        cdef Index index = None
        a = pair.a
        if self.latest[0] is a:
            index, is_repeated = self.latest[1], True
        if index is None and is_repeated and 2 * INDEX_BYTES * len(a) < self.limits.max_memory:
            index = Index(a, pair.translation, self.limits)
        self.latest[:] = a, index
        if index is None:
            return NULL
        if index not in self.indexes:
            self.indexes.append(index)
        return &index.places


cdef tuple arguments_of(Job job, progress):
    limits = job.limits.max_memory, job.limits.max_cells, progress
    return job.scoring, {}, job.strand, *limits, job.margin, job.tuning


cdef int64_t least_total(Job job, pair) except? -1:
    if job.least_score is None:
        return INT64_MIN
    return max(INT64_MIN, min(-(-job.least_score // pair.scores.unit), INT64_MAX))


cdef margin_for(Job job, pair):
    """In the pair's unit. No two alignments lie further apart than the second of these."""
    letters = len(pair.a) + len(pair.b)
    return min(job.margin // pair.scores.unit, 2 * pair.scores.largest * letters)


cdef ties_of(Job job, tuple strands, const Task* task, const Node* nodes, const int64_t* losses):
    cdef Py_ssize_t edge
    if task.strands_tie:
        warn_of_equal_strands()
    pair, data = strands[task.strand], to_bytes(nodes, task.size)
    if job.margin is None:
        # Calling these two classes would cost a short pair a tenth of its time.
        dag, ties = <CountedNodes>Dag.__new__(Dag), Ties.__new__(Ties)
        dag.data, dag.limits, dag.known_count = data, job.limits, task.count or None
        ties.pair, ties.total, ties.dag = pair, task.score, dag
        return ties
    cdef list lost = [0] * (3 * task.size)
    for edge in range(3 * task.size if task.margin else 0):
        if nodes[edge // 3].before[edge % 3] != ABSENT:
            lost[edge] = losses[edge]
    within = MarginDag(data, lost, task.margin, job.limits)
    return Ties(pair, task.score, within.steps, within, job.margin)


cdef solve_plainly(Job job, tuple strands, bint traced):
    """For totals that outgrow 64 bits."""
    pair, limits = strands[0], job.limits
    if len(strands) > 1 or not traced:
        totals = [plain.score(each, limits) for each in strands]
        pair = strands[totals.index(max(totals))]
        if totals[:1] == totals[1:] and (totals[0] or not pair.scores.local):
            warn_of_equal_strands()
        if not traced:
            return Ties(pair, max(totals), Dag(b"", limits))
    if job.margin is None:
        return Ties(pair, *plain.align(pair, limits))
    total, within = plain.align_within(pair, margin_for(job, pair), limits)
    return Ties(pair, total, within.steps, within, job.margin)


cdef warn_of_equal_strands():
    warn(
        "Both strands have the same score for a pair, so it has only the ties of +. "
        'Align that pair with strand="-" (--strand -) for the others.'
    )


# Taking over the latest solver spares a short pair all the set-up. The GIL guards it.
cdef Solver idle = None


cdef Solver borrow(tuning, limits):
    global idle
    cdef Solver solver = idle
    if tuning is None and solver is not None:
        idle = None
    else:
        solver = Solver(tuning or Tuning())
        solver.spent = tuning is not None
    solver.budget.start(limits)
    solver.trace.finished = 0
    return solver


cdef void give_back(Solver solver) noexcept:
    global idle
    solver.budget.limits = None
    if not solver.spent:
        idle = solver
