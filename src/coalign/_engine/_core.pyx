# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False, initializedcheck=False, autotestdict=False
"""The hot loops: driving the vector fill, and walking the DAG. `_core.pyi` has the interface."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from cpython.exc cimport PyErr_CheckSignals
from cpython.unicode cimport (
    PyUnicode_DATA, PyUnicode_DecodeASCII, PyUnicode_GET_LENGTH, PyUnicode_KIND, PyUnicode_New,
)
from libc.stdint cimport (
    INT32_MAX, INT64_MIN, int8_t, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t,
)
from libc.stdlib cimport abs, free, realloc
from libc.string cimport memchr, memcpy, memset
from posix.stdlib cimport posix_memalign

from coalign._engine.dag.nodes cimport *
from coalign._errors import OutOfMemoryError

cdef enum:
    EVERY_NEXT_STEP = 0o111  # times a mask: the same ties whichever step follows
    BETWEEN_CHECKS = 0xFFFF  # a mask on node numbers, for when to check in


cdef inline int ties(int64_t m, int64_t d, int64_t i, int64_t* best) noexcept nogil:
    """Store the greatest of three scores, and return the mask of those that equal it."""
    best[0] = max(m, d, i)
    return (m == best[0]) << M | (d == best[0]) << D | (i == best[0]) << I


include "buffers.pxi"
include "fills/kernel.pxi"
include "fills/band.pxi"
include "fills/rim.pxi"
include "fills/fill.pxi"
include "fills/tiles.pxi"
include "trace.pxi"
