"""Each read's `Findings`. All counts fit in a word here, unlike those of `find_differences`."""

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from coalign._batch.digests.digest cimport Digest, Read
from coalign._engine.dag.counts cimport Region, region_between
from coalign._engine.dag.nodes cimport *
from coalign._engine.dag.weights cimport Ratio, Terms, Weigher, terms_of
from coalign._engine.encode.kinds cimport kind_at
from coalign._engine.solver cimport SMALL_DAG
from coalign._queries.columns cimport equal_pairs
from coalign._queries.text cimport Text, put, put_letter, put_number, to_str

from coalign._queries.statistics import named

cdef Terms GAP_OPENS = terms_of(named("gap_opens").top)

cdef enum:
    NUMBERS_TEXT = 7 * 21  # the most letters that those of a variant take

cdef struct Around:  # the region of a difference, or zeros
    uint64_t start, stop, count

cdef struct Stretch:  # of one difference
    int step
    Py_ssize_t i, j, a_stop, b_stop


cdef class DifferenceDigest(Digest):
    cdef Weigher weigher
    cdef bint for_vcf, with_spans
    cdef uint64_t out_of[SMALL_DAG]

    def __init__(self, job, rule, for_vcf, with_spans):
        super().__init__(job, rule)
        self.weigher, self.for_vcf, self.with_spans = Weigher(job.limits), for_vcf, with_spans

    cdef bint take(self, const Read* read) except -1 nogil:
        if not self.pick():
            return False
        cdef const char* steps = self.inner.steps
        cdef const char* a = self.letters.a_text
        cdef const char* b = self.letters.b_text
        cdef Py_ssize_t i = self.inner.a_start, j = self.inner.b_start, column = 0, same = 0
        cdef Py_ssize_t gaps = 0, untouched = 0  # the first letter of a that a record may take in
        cdef Stretch found
        count_backwards(self)
        self.add(self.inner.a_start)
        self.add(self.inner.a_stop)
        while column < self.inner.length:
            if not self.letters.kinds:
                same = equal_pairs(&self.inner, column, a + i, b + j)
            if same:
                i, j, column = i + same, j + same, column + same
                continue
            found = Stretch(step_of(steps[column]), i, j, 0, 0)
            while True:
                i, j, column = i + (found.step != I), j + (found.step != D), column + 1
                if found.step == M or column == self.inner.length:
                    break
                if steps[column] != steps[column - 1]:
                    break
            found.a_stop, found.b_stop = i, j
            if found.step == M and kind_at(&self.letters, i - 1, j - 1) != b"X":
                continue
            if self.for_vcf and found.i - (found.step != M) < untouched:
                return False  # VCF may have to join it with its neighbour.
            gaps, untouched = gaps + (found.step != M), i
            add_difference(self, found)
        return not (self.for_vcf and gaps > 1 and fewest_gaps(self) < gaps)

    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count):
        return (numbers[0], numbers[1]) if self.with_spans else None, to_str(text)


cdef void count_backwards(DifferenceDigest self) noexcept nogil:
    cdef Py_ssize_t node
    cdef int step
    memset(self.out_of, 0, 8 * self.size)
    self.out_of[self.size - 1] = 1
    for node in range(self.size - 1, 0, -1):
        for step in range(3):
            if self.nodes[node].before[step] != ABSENT:
                self.out_of[self.nodes[node].before[step]] += self.out_of[node]


cdef int add_difference(DifferenceDigest self, Stretch found) except -1 nogil:
    cdef Text alt = Text(self.letters.b_text + found.j, found.b_stop - found.j)
    cdef uint64_t paths = (
        paths_with_pair(self, found) if found.step == M else paths_with_gap(self, found)
    )
    cdef uint64_t divisor = greatest_common_divisor(paths, self.out_of[0])
    cdef uint64_t top = paths // divisor, bottom = self.out_of[0] // divisor
    cdef Around region = region_around(self, found)
    cdef uint64_t number
    cdef char* out = put(self.room(alt.length + NUMBERS_TEXT + 1), alt)
    cdef uint64_t[7] numbers = [
        found.i, found.a_stop, top, bottom, region.start, region.stop, region.count
    ]
    for number in numbers:
        out = put_number(put_letter(out, b","), number)
    self.wrote(put_letter(out, b" "))
    return 0


cdef uint64_t paths_with_pair(DifferenceDigest self, Stretch pair) noexcept nogil:
    cdef const Node* nodes = self.nodes
    cdef Py_ssize_t head, tail
    cdef uint64_t paths = 0
    for head in range(self.size):
        tail = nodes[head].before[M]
        if tail != ABSENT and nodes[tail].i <= pair.i < nodes[head].i:
            if nodes[head].j - nodes[head].i == pair.j - pair.i:
                paths += self.into[tail] * self.out_of[head]
    return paths


cdef uint64_t paths_with_gap(DifferenceDigest self, Stretch gap) noexcept nogil:
    """It must be whole: the same step may neither come before it nor follow it."""
    cdef const Node* nodes = self.nodes
    cdef Py_ssize_t head, tail, later, start = gap.i + gap.j
    cdef uint64_t paths = 0, before, after
    for head in range(self.size):
        if nodes[head].i != gap.a_stop or nodes[head].j != gap.b_stop:
            continue
        tail = head
        while tail != ABSENT and nodes[tail].i + nodes[tail].j > start:
            tail = nodes[tail].before[gap.step]
        if tail == ABSENT or nodes[tail].i + nodes[tail].j < start:
            continue
        before, after = self.into[tail], self.out_of[head]
        if nodes[tail].before[gap.step] != ABSENT:
            before -= self.into[nodes[tail].before[gap.step]]
        for later in range(head + 1, self.size):
            after -= self.out_of[later] * (nodes[later].before[gap.step] == head)
        paths += before * after
    return paths


cdef Around region_around(DifferenceDigest self, Stretch found) noexcept nogil:
    """The first that overlaps it."""
    cdef Py_ssize_t first, last = self.size - 1
    cdef Region region
    cdef Around around = Around(0, 0, 0)
    while self.nodes[last].i + self.nodes[last].j > found.i + found.j:
        first = cut_before(self.nodes, last)
        if last - first > 1:
            region = region_between(self.nodes, first, last)
            if region.a_start + region.b_start < found.a_stop + found.b_stop:
                around = Around(region.a_start, region.a_stop, self.into[last] // self.into[first])
        last = first
    return around


cdef int64_t fewest_gaps(DifferenceDigest self) except -1 nogil:
    cdef Ratio found
    self.weigher.letters = self.letters
    self.weigher.load(self.nodes, self.size, True)
    self.weigher.weigh_edges(&GAP_OPENS, NULL)
    self.weigher.find_extreme(-1, &found)
    return found.top


cdef uint64_t greatest_common_divisor(uint64_t x, uint64_t y) noexcept nogil:
    while y:
        x, y = y, x % y
    return x
