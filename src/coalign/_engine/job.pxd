cimport cython
from libc.stdint cimport int64_t

from coalign._engine.dag.nodes cimport Node
from coalign._engine.encode.pieces cimport Places
from coalign._engine.solver cimport Solver
from coalign._engine.tasks cimport Task

cdef enum:
    MOST_BYTES = 1 << 23  # of DAGs, after which they are handed over


@cython.final
cdef class Job:
    cdef readonly object rules, limits, strand, margin
    cdef object scoring, tuning, least_score
    cdef list latest  # in a batch: the latest a and its index, which all the workers share
    cdef list indexes  # those that this job's tasks point into

    cpdef tuple encode(self, a, b)
    cpdef solve_one(self, tuple strands, bint traced=*)
    cpdef list solve(self, list chunk, bint traced=*)
    cdef const Places* index_of(self, pair, bint is_repeated) except? NULL


cdef ties_of(Job job, tuple strands, const Task* task, const Node* nodes, const int64_t* losses)
cdef int64_t least_total(Job job, pair) except? -1
cdef Solver borrow(tuning, limits)
cdef void give_back(Solver solver) noexcept
