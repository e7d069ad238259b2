from libc.stdint cimport int64_t, uint64_t

from coalign._batch.digests.margins cimport WIDEST_MARGIN
from coalign._engine.dag.nodes cimport Node
from coalign._engine.encode.kinds cimport Letters
from coalign._engine.job cimport Job
from coalign._engine.runtime.memory cimport Buffer
from coalign._engine.solver cimport SMALL_DAG
from coalign._engine.tasks cimport Task
from coalign._queries.columns cimport Inner
from coalign._queries.text cimport Text

cdef struct Read:
    Text id, letters, qualities
    Task task
    int fate
    Py_ssize_t first_node
    Py_ssize_t text_stop, number_stop  # of what `take` added for it


cdef class Digest:
    cdef Job job
    cdef int order[3]  # of the steps, by the rule
    cdef bint picks_from_the_sink
    cdef readonly Py_ssize_t tied, longest_overrun
    cdef Buffer text_memory, number_memory, step_memory, strand_memory, copy_memory
    cdef Py_ssize_t text_size, number_count
    # The latest read:
    cdef Letters letters
    cdef const Node* nodes  # of its ties
    cdef const Node* within  # the margin, or the same
    cdef Py_ssize_t size, size_within
    cdef uint64_t counts[WIDEST_MARGIN + 1]  # of the alignments that lose at most so much
    cdef uint64_t into[SMALL_DAG]  # the paths into each node
    cdef Inner inner  # once it has been picked
    cdef uint64_t rank

    cdef bint take(self, const Read* read) except -1 nogil
    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count)
    cdef bint pick(self) except -1 nogil
    cdef char* room(self, Py_ssize_t size) except NULL nogil
    cdef void wrote(self, const char* end) noexcept nogil
    cdef int add(self, int64_t number) except -1 nogil
    cdef int add_counts(self, const Read* read) except -1 nogil


cdef bint is_plain(Text id) noexcept nogil


cdef inline bytes packed(const int64_t* numbers, Py_ssize_t count):
    return (<const char*>numbers)[:8 * count]
