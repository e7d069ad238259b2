"""The bounds of named statistics for each read, alone or in a row of a table."""

from libc.stdint cimport int64_t

from coalign._batch.digests.digest cimport Digest, Read, is_plain, packed
from coalign._engine.dag.nodes cimport cut_before
from coalign._engine.dag.weights cimport Ratio, Terms, Weigher, terms_of
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._queries.columns cimport put_cigar, room_for
from coalign._queries.text cimport Text, to_str

cdef struct Named:
    Terms top, bottom
    bint is_ratio


cdef class BoundsDigest(Digest):
    cdef object outcome
    cdef Weigher weigher
    cdef Buffer stat_memory
    cdef Named* stats
    cdef Py_ssize_t stat_count
    cdef bint splits

    def __init__(self, job, stats, outcome, rule="left"):
        super().__init__(job, rule)
        self.outcome, self.weigher, self.stat_memory = outcome, Weigher(job.limits), new_buffer()
        self.stats = <Named*>self.stat_memory.reserve(len(stats) * sizeof(Named))
        self.stat_count, self.splits = len(stats), any([stat.top.gap for stat in stats])
        for k in range(self.stat_count):
            _, top, bottom = stats[k]
            self.stats[k] = Named(terms_of(top), terms_of(bottom or top), bottom is not None)

    cdef bint take(self, const Read* read) except -1 nogil:
        self.add(self.counts[read.task.margin] > 1)
        return self.add_bounds()

    cdef bint add_bounds(self) except -1 nogil:
        cdef Py_ssize_t k
        cdef Ratio found
        cdef int sign
        self.weigher.letters = self.letters
        self.weigher.load(self.within, self.size_within, self.splits)
        for k in range(self.stat_count):
            self.weigher.weigh_edges(
                &self.stats[k].top, &self.stats[k].bottom if self.stats[k].is_ratio else NULL
            )
            for sign in range(-1, 2, 2):
                self.weigher.find_extreme(sign, &found)
                self.add(found.top)
                self.add(found.bottom)
        return True

    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count):
        return self.outcome(packed(numbers, count))


cdef class RowDigest(BoundsDigest):
    cdef bint picks

    def __init__(self, job, stats, pieces, rule):
        super().__init__(job, stats, pieces, rule or "left")
        self.picks = rule is not None

    cdef bint take(self, const Read* read) except -1 nogil:
        cdef Py_ssize_t first, last = self.size - 1, regions = 0
        if not is_plain(read.id) or self.picks and not self.pick():
            return False
        while last:
            first = cut_before(self.nodes, last)
            regions, last = regions + (last - first > 1), first
        self.add(read.task.score)
        self.add(regions)
        self.add(read.task.strand)
        self.add_counts(read)
        self.add_bounds()
        if self.picks:
            self.wrote(put_cigar(self.room(room_for(&self.inner)), &self.inner, &self.letters))
            self.add(self.inner.a_start)
            self.add(self.inner.a_stop)
            self.add(self.inner.b_start)
            self.add(self.inner.b_stop)
        return True

    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count):
        cdef list pieces = self.outcome(packed(numbers, count))
        if len(pieces) == 2:
            return id.join(pieces)
        return f"{pieces[0]}{id}{pieces[1]}{to_str(text)}{pieces[2]}"
