"""The layout of a SAM record."""

from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._queries.text cimport *

cdef enum:
    NO_MAPPING_QUALITY = 255


def sam_line(str name, str reference, placement, str qualities):
    flag, position, cigar, bases, tags = placement
    cdef Fields fields = Fields(
        view_text(name), flag, view_text(reference), position, view_text(cigar), view_text(bases),
        view_text(qualities), view_text(tags),
    )
    cdef Buffer memory = new_buffer()
    cdef char* out = memory.reserve(room_for_fields(&fields))
    return to_str(between(out, put_letter(put_fields(out, &fields), b"\n")))


cdef Py_ssize_t room_for_fields(const Fields* fields) noexcept nogil:
    return (
        fields.name.length + fields.reference.length + fields.cigar.length + fields.bases.length
        + fields.qualities.length + fields.tags.length + 64
    )


cdef char* put_fields(char* out, const Fields* fields) noexcept nogil:
    """Without the end of the line, so that more tags can follow."""
    cdef Text qualities = fields.qualities
    cdef Py_ssize_t k
    out = tab(put_number(tab(put(out, fields.name)), fields.flag))
    if fields.flag & UNMAPPED:
        out = put_word(out, "*\t0\t0")
    else:
        out = tab(put_number(tab(put(out, fields.reference)), fields.position))
        out = put_number(out, NO_MAPPING_QUALITY)
    out = put_word(put(tab(out), fields.cigar), "\t*\t0\t0\t")
    out = tab(put(out, fields.bases))
    if fields.flag & REVERSED and qualities.length:
        for k in range(qualities.length):
            out[k] = qualities.letters[qualities.length - 1 - k]
        out += qualities.length
    else:
        out = put(out, qualities) if qualities.length else put_letter(out, b"*")
    return put(tab(out), fields.tags)


cdef inline char* tab(char* out) noexcept nogil:
    return put_letter(out, b"\t")
