"""From a `Pair` to its score or its DAG. A short pair would notice each call of Python here."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH
from libc.stdint cimport int64_t, uint8_t

from coalign._engine.encode.codes cimport Codes, view_codes
from coalign._engine.dag.minimise cimport to_bytes
from coalign._engine.dag.nodes cimport ABSENT, Node
from coalign._engine.fills.wavefront.wavefront_fill cimport Costs
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._engine.encode.scores cimport PackedScores, Scores, unreachable
from coalign._engine.solver cimport Forms, Solver, Task

from coalign._engine.dag.dag import Dag
from coalign._engine.dag.margins import MarginDag
from coalign._engine.fills import plain
from coalign._engine.fills.wavefront.costs import costs_of
from coalign._engine.fills.vector.lanes import lanes_for
from coalign._engine.runtime.tuning import Tuning
from coalign._errors import CoalignError

cdef enum:
    SEVERAL_BYTES = 1 << 23  # of DAGs, after which `several_answers` hands them over

cdef object FAR = 2**58  # from any total that the compiled fills take

cdef enum:  # the fields of a Pair
    A_CODES = 2
    B_CODES = 3
    TRANSLATION = 4
    CODE_COUNT = 5
    SCORES = 7


def optimal_score(pair, limits, tuning=None, floor=None):
    cdef Task task
    if not read_task(&task, pair, floor):
        return plain.score(pair, limits)
    give_back(solved(&task, limits, tuning, 0, False))
    return task.score


def optimal_alignments(pair, limits, tuning=None):
    cdef Task task
    if not read_task(&task, pair):
        return plain.align(pair, limits)
    cdef Solver solver = solved(&task, limits, tuning, 0, True)
    answer = answer_of(&task, solver.trace.nodes, limits)
    give_back(solver)
    return answer


def alignments_within(pair, margin, limits, tuning=None):
    cdef Task task
    cdef Py_ssize_t node
    cdef int step
    # No two alignments lie further apart than this.
    margin = min(margin, 2 * pair.scores.largest * (len(pair.a) + len(pair.b)))
    if not read_task(&task, pair):
        return plain.align_within(pair, margin, limits)
    cdef Solver solver = solved(&task, limits, tuning, margin, True)
    cdef list losses = [0] * (3 * task.size)
    for node in range(task.size if margin else 0):
        for step in range(3):
            if solver.trace.nodes[node].before[step] != ABSENT:
                losses[3 * node + step] = solver.trace.losses[3 * node + step]
    within = MarginDag(to_bytes(solver.trace.nodes, task.size), losses, margin, limits)
    give_back(solver)
    return task.score, within


def several_answers(list pairs, limits, list floors=None):
    cdef Buffer memory = new_buffer()
    cdef Py_ssize_t count = 0, done = 0, k
    cdef Task* tasks = <Task*>memory.reserve(len(pairs) * sizeof(Task))
    while count < len(pairs) and read_task(&tasks[count], pairs[count], floors and floors[count]):
        count += 1
    cdef Solver solver = borrow(None, limits)
    cdef bint traced = floors is None
    last = []
    try:
        if count == 0:
            last.append((plain.align if traced else plain.score)(pairs[0], limits))
        with nogil:
            while done < count and solver.trace.finished * sizeof(Node) < SEVERAL_BYTES:
                solver.solve(&tasks[done], 0, traced)
                solver.trace.finished += tasks[done].size
                done += 1
    except CoalignError as error:
        last.append(error.with_traceback(None))
        solver.spent = True
    cdef const Node* nodes = <const Node*>solver.trace.node_memory.data
    answers = []
    for k in range(done):
        answers.append(answer_of(&tasks[k], nodes, limits) if traced else tasks[k].score)
        nodes += tasks[k].size
    give_back(solver)
    return answers + last


cdef tuple answer_of(const Task* task, const Node* nodes, limits):
    return task.score, Dag(to_bytes(nodes, task.size), limits, task.count or None)


cdef bint read_task(Task* task, pair, floor=None) except -1:
    """Return False if a total could outgrow 64 bits, which only the plain fill can hold."""
    cdef tuple fields = <tuple>pair
    a, b = fields[A_CODES], fields[B_CODES]
    translation, scores = fields[TRANSLATION], fields[SCORES]
    cdef Kernel kernel = scores.kernel
    if kernel is None:  # If threads race to make one, the first stays.
        if len(a) + len(b) > scores.most_letters:
            return False
        kernel = vars(scores).setdefault("kernel", Kernel(scores))
    task.code_count, task.forms = fields[CODE_COUNT], &kernel.forms
    task.translation, task.size = NULL, 0
    task.floor = unreachable() if floor is None else max(-FAR, min(floor, FAR))
    if translation:
        task.a = Codes(PyUnicode_DATA(a), PyUnicode_GET_LENGTH(a), False)
        task.b = Codes(PyUnicode_DATA(b), PyUnicode_GET_LENGTH(b), False)
        task.translation = <const uint8_t*>PyBytes_AS_STRING(translation)
    else:
        task.a, task.b = view_codes(a), view_codes(b)
    return task.a.length + task.b.length <= kernel.most_letters


@cython.final
@cython.internal
cdef class Kernel:
    """What `Forms` points into."""
    cdef Forms forms
    cdef list owners
    cdef int64_t most_letters

    def __init__(self, scores):
        cdef Forms* forms = &self.forms
        self.owners, self.most_letters = [], scores.most_letters
        forms.scores = self.pack(scores)
        if scores.gap_tables:
            return
        shifted, forms.difference, forms.drift_per_a, forms.drift_per_b = lanes_for(scores)
        forms.shifted = self.pack(shifted)
        costs = costs_of(scores)
        if costs:
            forms.costs = Costs(
                self.pack(costs.scores), costs.best_pair, costs.unit, costs.dearest, costs.own_ends
            )

    cdef const Scores* pack(self, scores) except NULL:
        cdef PackedScores packed = PackedScores(scores)
        self.owners.append(packed)
        return &packed.scores


# Taking over the latest solver spares a short pair all the set-up. The GIL guards it.
cdef Solver idle = None


cdef Solver solved(Task* task, limits, tuning, int64_t margin, bint traced):
    cdef Solver solver = borrow(tuning, limits)
    with nogil:
        solver.solve(task, margin, traced)
    return solver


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
