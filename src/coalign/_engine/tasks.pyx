"""Turns an encoded pair into a `Task`."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport INT64_MIN

from coalign._engine.encode.codes cimport view_codes
from coalign._engine.encode.scores cimport PackedScores

from coalign._engine.encode.losses import least_losses
from coalign._engine.fills.vector.lanes import lanes_for
from coalign._engine.fills.wavefront.costs import costs_of

cdef enum:  # the fields of a Pair
    A_CODES = 2
    B_CODES = 3
    TRANSLATION = 4
    CODE_COUNT = 5
    SCORES = 7


cdef bint read_task(Task* task, tuple strands) except -1:
    """Return False if a total could outgrow 64 bits, which only the plain fill can hold."""
    cdef tuple fields = <tuple>strands[0]
    cdef int strand
    translation, scores = fields[TRANSLATION], fields[SCORES]
    task.a, task.strands = view_codes(fields[A_CODES]), len(strands)
    for strand in range(task.strands):
        task.b[strand] = view_codes((<tuple>strands[strand])[B_CODES])
    cdef Kernel kernel = scores.kernel
    if kernel is None:  # If threads race to make one, the first stays.
        if task.a.length + task.b[0].length > scores.most_letters:
            return False
        kernel = vars(scores).setdefault("kernel", Kernel(scores))
    task.code_count, task.forms, task.index = fields[CODE_COUNT], &kernel.forms, NULL
    task.least = INT64_MIN
    task.translation = <const uint8_t*>PyBytes_AS_STRING(translation) if translation else NULL
    return task.a.length + task.b[0].length <= kernel.most_letters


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
        for k, loss in enumerate(least_losses(scores)):
            (<int64_t*>&forms.losses)[<int>k] = loss
        if scores.local:  # A gap may open and extend below 0.
            forms.difference = 2 * scores.largest
            return
        shifted, forms.difference, forms.drift_per_a, forms.drift_per_b = lanes_for(scores)
        forms.shifted = self.pack(shifted)
        if costs := costs_of(scores):
            forms.costs = Costs(
                self.pack(costs.scores), costs.best_pair, costs.unit, costs.dearest, costs.own_ends
            )

    cdef const Scores* pack(self, scores) except NULL:
        cdef PackedScores packed = PackedScores(scores)
        self.owners.append(packed)
        return &packed.scores
