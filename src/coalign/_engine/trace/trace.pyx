"""The traceback: walks from the last cell to the first, along every step that is within the margin.

A step into a cell loses the difference between the best score by that step and the best by any,
both with the gap that follows the cell. A path loses the sum over its steps, and a tie loses 0.

A local alignment has overhangs on both sides. The walk comes back along the last row and up a
column to each end that the fill found, and from each start it goes left and then up.
"""

cimport cython
from libc.stdint cimport INT32_MAX
from libc.string cimport memcpy

from coalign._engine.dag.minimise cimport minimise
from coalign._engine.dag.nodes cimport ABSENT, D, I, M
from coalign._engine.fills.fill cimport Into
from coalign._engine.trace.frontier cimport DEFERRED, LONG, Edge, cell_number
from coalign._engine.runtime.memory cimport new_buffer
from coalign._engine.encode.scores cimport Gap, gap_at, run_score

from coalign._errors import OutOfMemoryError

cdef enum:
    WORK_PER_NODE = 2048
    WORK_PER_SLID_CELL = 128
    FIRST_ROW_AND_COLUMN = -1  # as a rank, below those of the fill


@cython.final
cdef class Trace:
    def __init__(self, Budget budget):
        self.budget, self.frontier = budget, Frontier()
        self.node_memory, self.loss_memory = new_buffer(), new_buffer()
        self.state_memory, self.place_memory = new_buffer(), new_buffer()
        self.state_memory.reserve(sizeof(State))

    cdef int walk(self, Fill fill, const Problem* problem) except -1 nogil:
        """Leave the `nodes` in order: minimised or, with a margin, as found and with `losses`."""
        cdef int64_t sink = cell_number(problem.n, problem.m)
        cdef int which, k
        self.problem, self.size, self.capacity = problem[0], 0, 0
        for which in range(5):
            self.frontier.lists[which].first = self.frontier.lists[which].stop = 0
        for which in range(3):
            for k in range(REMEMBERED_SLIDES):
                self.slides[which][k].high = -1
        if problem.scores.local and fill.end_count == 0:
            return 0
        self.frontier.append(M)[0] = Edge(
            sink, sink, problem.margin, ABSENT, -fill.end_count, M, True
        )
        # The compiler makes a copy of the walk for linear gaps, in which a cell has one state.
        if problem.scores.pieces == 0 and not problem.scores.local:
            while visit_next_cell(self, fill, True) or load_next_part(self, fill):
                pass
        else:
            while visit_next_cell(self, fill, False) or load_next_part(self, fill):
                pass
        put_source_first(self)
        if problem.margin == 0:
            self.size = minimise(
                self.nodes, self.size, <int32_t*>self.place_memory.reserve(4 * self.size)
            )
        return 0


cdef bint load_next_part(Trace self, Fill fill) except -1 nogil:
    cdef Edge edge
    if self.frontier.peek(DEFERRED) == NULL:
        return False
    cdef int64_t lowest = self.frontier.peek(DEFERRED).key
    if lowest != FIRST_ROW_AND_COLUMN:
        lowest = fill.load(lowest)
    while self.frontier.peek(DEFERRED) and self.frontier.peek(DEFERRED).key >= lowest:
        edge = self.frontier.peek(DEFERRED)[0]
        edge.key = edge.cell
        self.frontier.pop(DEFERRED)
        self.frontier.push(LONG, edge)
    return True


cdef inline bint visit_next_cell(Trace self, Fill fill, bint linear) except -1 nogil:
    """Return False if no edge waits in the loaded part."""
    cdef int64_t by_m = next_cell(self, M), by_d = next_cell(self, D), by_i = next_cell(self, I)
    cdef int64_t by_run = next_cell(self, LONG), cell = max(by_m, by_d, by_i, by_run)
    if cell < 0:
        return False
    cdef Py_ssize_t i = cell >> 32, j = cell & INT32_MAX, first = self.size, node
    cdef Into into
    cdef bint loaded = i == 0 or j == 0 or fill.look(i, j, &into)
    # Here and in `follow_steps`, a constant in each call makes this far quicker than a loop.
    if by_m == cell:
        take_edges(self, fill, M, cell, first, loaded, linear)
    if by_d == cell:
        take_edges(self, fill, D, cell, first, loaded, linear)
    if by_i == cell:
        take_edges(self, fill, I, cell, first, loaded, linear)
    if by_run == cell:
        take_edges(self, fill, LONG, cell, first, loaded, linear)
    cdef const State* states = <State*>self.state_memory.data
    for node in range(first, self.size):
        if not linear and states[node - first].run < 0:
            follow_overhang(self, fill, node, -states[node - first].run)
        elif i and j:
            follow_steps(self, fill, node, &into, states[node - first], linear)
        elif i or j:
            follow_starting_gap(self, node)
    self.budget.spend(WORK_PER_NODE, "Tracing", self.problem.n - i, self.problem.n)
    return True


cdef inline int64_t next_cell(Trace self, int which) noexcept nogil:
    return self.frontier.peek(which).key if self.frontier.peek(which) else -1


cdef inline int take_edges(
    Trace self, Fill fill, int which, int64_t cell, Py_ssize_t first, bint loaded, bint linear
) except -1 nogil:
    """Take the edges out of a cell from one list, which has some."""
    cdef Py_ssize_t i = cell >> 32, j = cell & INT32_MAX
    while True:
        if loaded:
            attach(self, self.frontier.peek(which), first, i, j, linear)
        else:
            defer(self, self.frontier.peek(which)[0], cell, fill.rank_of(i, j))
        self.frontier.drop(which)
        if linear and which != LONG or next_cell(self, which) != cell:
            return 0


cdef int defer(Trace self, Edge edge, int64_t cell, int64_t rank) except -1 nogil:
    edge.key, edge.cell = rank, cell
    return self.frontier.push(DEFERRED, edge)


cdef inline int attach(
    Trace self, const Edge* edge, Py_ssize_t first, Py_ssize_t i, Py_ssize_t j, bint linear
) except -1 nogil:
    """Give an edge its tail, among the nodes of a cell from `first` on.

    Edges that meet in one state share a node, which has the slack of the best of them.
    """
    cdef State* states = <State*>self.state_memory.data
    cdef int step = edge.step, run = 0 if linear else edge.run, following = step if run else M
    cdef Py_ssize_t k = 0, count = self.size - first
    while not linear and k < count and (states[k].following != following or states[k].run != run):
        k += 1
    if k == count:
        add_node(self, i, j)
        if k and (k + 1) * sizeof(State) > self.state_memory.capacity:
            states = <State*>self.state_memory.reserve(2 * (k + 1) * sizeof(State))
        states[k].following, states[k].run, states[k].slack = following, run, edge.slack
        states[k].lone = edge.lone
    else:
        states[k].slack = max(states[k].slack, edge.slack)
    if edge.head != ABSENT:
        self.nodes[edge.head].before[step] = first + k
    return 0


cdef int follow_starting_gap(Trace self, Py_ssize_t node) except -1 nogil:
    cdef int step = D if self.nodes[node].i else I
    if self.losses:
        self.losses[3 * node + step] = 0
    return self.frontier.push(LONG, Edge(0, 0, 0, node, 0, step, True))


cdef int follow_overhang(Trace self, Fill fill, Py_ssize_t node, Py_ssize_t ends) except -1 nogil:
    """Back from a node after a local alignment, towards the first so many of the fill's ends."""
    cdef Py_ssize_t i = self.nodes[node].i, j = self.nodes[node].j
    cdef int64_t cell
    if fill.ends[ends - 1].i == i and fill.ends[ends - 1].j == j:
        follow_step(self, fill, node, i, j, M, 0, State(M, 0, 0, False), True, False)
        ends -= 1
    if ends and fill.ends[ends - 1].j == j:
        cell = cell_number(fill.ends[ends - 1].i, j)
        self.frontier.push(LONG, Edge(cell, cell, 0, node, -ends, D, True))
    if i == self.problem.n:
        while ends and fill.ends[ends - 1].j == j:
            ends -= 1
        if ends:
            cell = cell_number(i, fill.ends[ends - 1].j)
            self.frontier.push(LONG, Edge(cell, cell, 0, node, -ends, I, True))
    return 0


cdef inline int follow_steps(
    Trace self, Fill fill, Py_ssize_t node, const Into* into, State state, bint linear
) except -1 nogil:
    cdef Py_ssize_t i = self.nodes[node].i, j = self.nodes[node].j
    cdef int64_t losses[3]
    if linear:
        state.following, state.run = M, 0
    find_losses(self, fill, i, j, into, state, losses)
    if not linear and self.problem.scores.local:
        if max(into.by[M][0], into.by[D][0], into.by[D][1], into.by[I][0], into.by[I][1]) <= 0:
            return defer(
                self, Edge(0, 0, 0, node, 0, I, True), cell_number(i, 0), FIRST_ROW_AND_COLUMN
            )
        losses[M] += into.by[M][0] == fill.score  # Only the last column reaches the optimum.
    cdef bint forks = (
        (losses[M] <= state.slack) + (losses[D] <= state.slack) + (losses[I] <= state.slack) > 1
    )
    if self.losses:
        memcpy(self.losses + 3 * node, losses, sizeof(losses))
    if losses[M] <= state.slack:
        follow_step(self, fill, node, i, j, M, losses[M], state, forks, linear)
    if losses[D] <= state.slack:
        follow_step(self, fill, node, i, j, D, losses[D], state, forks, linear)
    if losses[I] <= state.slack:
        follow_step(self, fill, node, i, j, I, losses[I], state, forks, linear)
    return 0


cdef inline int follow_step(
    Trace self, Fill fill, Py_ssize_t node, Py_ssize_t i, Py_ssize_t j, int step, int64_t loss,
    State state, bint forks, bint linear,
) except -1 nogil:
    cdef int32_t run = 0 if linear else run_before(self, i, j, step, state)
    cdef Py_ssize_t length = 1
    cdef Edge* edge
    # A lone pair is likely to go on, and so is a second lone gap step in the same state.
    if not forks and (
        step == M or state.lone and run == state.run and (linear or step == state.following)
    ):
        length += slide(self, fill, i - (step != I), j - (step != D), step, state)
    i, j = i - length * (step != I), j - length * (step != D)
    cdef int64_t cell = cell_number(i, j), slack = state.slack - loss
    if i == 0 or j == 0:
        return defer(self, Edge(0, 0, slack, node, 0, step, True), cell, FIRST_ROW_AND_COLUMN)
    if length > 1:
        return self.frontier.push(LONG, Edge(cell, cell, slack, node, run, step, True))
    edge = self.frontier.append(step)
    edge.key, edge.slack, edge.head, edge.run = cell, slack, node, run
    edge.step, edge.lone = step, not forks
    return 0


cdef inline const Gap* gap_through(Trace self, Py_ssize_t i, Py_ssize_t j, int step) noexcept nogil:
    if step == D:
        return gap_at(self.problem.scores, D, j, self.problem.m)
    return gap_at(self.problem.scores, I, i, self.problem.n)


cdef inline int32_t run_before(
    Trace self, Py_ssize_t i, Py_ssize_t j, int step, State state
) noexcept nogil:
    """The `run` of the node that `step` comes from."""
    if step == M:
        return 0
    if step != state.following:
        return 1
    return min(state.run + 1, gap_through(self, i, j, step).settled)


cdef inline void find_losses(
    Trace self, Fill fill, Py_ssize_t i, Py_ssize_t j, const Into* into, State state,
    int64_t* losses,
) noexcept nogil:
    cdef int64_t scores[3]
    cdef const Gap* gap
    cdef int step
    for step in range(3):
        scores[step] = max(into.by[step][0], into.by[step][1])
    step = state.following
    # The same step would lengthen the gap that follows; the others leave it be.
    if step != M and self.problem.scores.gap_tables[step]:
        scores[step] = fill.lengthened(i, j, step, state.run)
    elif step != M:
        gap = gap_through(self, i, j, step)
        scores[step] = max(
            into.by[step][0] + state.run * gap.extend[0],
            into.by[step][1] + state.run * gap.extend[1],
        ) - run_score(gap, state.run)
    cdef int64_t best = max(scores[M], scores[D], scores[I])
    for step in range(3):
        losses[step] = best - scores[step]


cdef inline bint stands_alone(Trace self, const int64_t* losses, int gap_step) noexcept nogil:
    return min(losses[M], losses[I if gap_step == D else D]) > self.problem.margin


cdef Py_ssize_t slide(
    Trace self, Fill fill, Py_ssize_t i, Py_ssize_t j, int step, State state
) except -1 nogil:
    """Count the cells, from (i, j) back, that only `step` enters. They need no nodes.

    It goes by the whole margin, so all the paths that run along a line stop at the same cell.
    """
    cdef int64_t line = j - i if step == M else j if step == D else i
    cdef Py_ssize_t place = j if step == I else i, count = 0
    cdef Slide* known = &self.slides[step][line & REMEMBERED_SLIDES - 1]
    cdef int64_t losses[3]
    cdef Into into
    if known.low <= place <= known.high and known.line == line:
        return place - known.low
    if step == M:
        count = fill.lone_pairs(i, j) if i and j else 0
    else:
        while i and j and fill.look(i, j, &into):
            find_losses(self, fill, i, j, &into, state, losses)
            if not stands_alone(self, losses, step):
                break
            i, j, count = i - (step == D), j - (step == I), count + 1
        self.budget.work += count * WORK_PER_SLID_CELL
    if count:
        known[0] = Slide(line, place - count, place)
    return count


cdef inline int add_node(Trace self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
    if self.size == self.capacity:
        grow(self, i + j)
    cdef Node* node = &self.nodes[self.size]
    node.i, node.j = i, j
    node.before[M] = node.before[D] = node.before[I] = ABSENT
    self.size += 1
    return 0


cdef int grow(Trace self, Py_ssize_t letters_left) except -1 nogil:
    cdef Py_ssize_t n = self.problem.n, m = self.problem.m
    # A node is held twice when it is copied out, and minimising takes a number for each.
    cdef int64_t each = 2 * sizeof(Node) + (60 if self.problem.margin else 4)
    cdef int64_t room = min((self.budget.max_memory - self.budget.held) // each, INT32_MAX)
    cdef double expected = <double>self.size * (n + m + 1) / (n + m + 1 - letters_left)
    # A margin widens the graph all along, so its first part tells of a hopeless job.
    cdef bint hopeless = self.problem.margin and self.size > room // 16 and expected > 4 * room
    expected = max(self.size + 1, min(expected, 3.0 * (n + 1) * (m + 1)))
    if self.size >= room or hopeless and expected > room:
        self.budget.hold(<int64_t>min(expected * each, 2.0 ** 62), "The graph of ties")
        with gil:
            raise OutOfMemoryError(expected * each)
    self.capacity = min(max(2 * self.size, 64), room)
    cdef size_t wanted = (self.finished + self.capacity) * sizeof(Node)
    if wanted > self.node_memory.capacity:
        self.node_memory.reserve(wanted + self.finished * sizeof(Node))
    self.nodes, self.losses = <Node*>self.node_memory.data + self.finished, NULL
    if self.problem.margin:
        self.losses = <int64_t*>self.loss_memory.reserve(24 * self.capacity)
    return 0


cdef inline Node renumbered(Node node, Py_ssize_t last) noexcept nogil:
    cdef int step
    for step in range(3):
        node.before[step] = ABSENT if node.before[step] == ABSENT else last - node.before[step]
    return node


cdef void put_source_first(Trace self) noexcept nogil:
    cdef Node* nodes = self.nodes
    cdef Py_ssize_t last = self.size - 1, node
    cdef int step
    cdef Node early
    for node in range((self.size + 1) // 2):
        early = renumbered(nodes[node], last)
        nodes[node] = renumbered(nodes[last - node], last)
        nodes[last - node] = early
        for step in range(3 if self.losses else 0):
            self.losses[3 * node + step], self.losses[3 * (last - node) + step] = (
                self.losses[3 * (last - node) + step], self.losses[3 * node + step]
            )
