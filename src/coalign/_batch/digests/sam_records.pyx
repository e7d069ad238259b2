"""A SAM record for each read."""

from libc.stdint cimport int64_t

from coalign._batch.digests.digest cimport Digest, Read, is_plain, packed
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._io.sam_line cimport REVERSED, Fields, put_fields, room_for_fields
from coalign._queries.columns cimport put_cigar, put_edit_tags, room_for
from coalign._queries.text cimport *


cdef class SamDigest(Digest):
    cdef object reference, last_tags
    cdef Fields fields
    cdef Buffer field_memory

    def __init__(self, job, rule, reference, last_tags):
        super().__init__(job, rule)
        self.reference, self.last_tags, self.field_memory = reference, last_tags, new_buffer()
        self.fields.reference = view_text(reference)

    cdef bint take(self, const Read* read) except -1 nogil:
        if not (is_plain(read.id) and has_good_qualities(read) and self.pick()):
            return False
        cdef Fields* fields = &self.fields
        cdef char* cigar = self.field_memory.reserve(2 * room_for(&self.inner))
        cdef char* tags = put_cigar(cigar, &self.inner, &self.letters)
        fields.cigar = between(cigar, tags)
        fields.tags = between(tags, put_edit_tags(tags, &self.inner, &self.letters))
        fields.name, fields.flag = read.id, REVERSED * read.task.strand
        fields.position, fields.qualities = self.inner.a_start + 1, read.qualities
        fields.bases = Text(self.letters.b_text, read.letters.length)
        self.wrote(put_fields(self.room(room_for_fields(fields)), fields))
        self.add(read.task.score)
        self.add(self.rank)
        self.add_counts(read)
        return True

    cdef object item(self, str id, Text text, const int64_t* numbers, Py_ssize_t count):
        return to_str(text) + <str>self.last_tags(packed(numbers, count))


cdef bint has_good_qualities(const Read* read) noexcept nogil:
    cdef Py_ssize_t k
    cdef char odd = read.qualities.length not in (0, read.letters.length)
    for k in range(read.qualities.length):
        odd |= <unsigned char>(read.qualities.letters[k] - ord("!")) > ord("~") - ord("!")
    return not odd
