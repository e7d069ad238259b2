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

from coalign._errors import OutOfMemoryError

include "buffers.pxi"
include "dag/nodes.pxi"
include "fills/kernel.pxi"
include "fills/band.pxi"
include "fills/rim.pxi"
include "fills/fill.pxi"
include "fills/tiles.pxi"
include "trace.pxi"
include "dag/refine.pxi"
include "dag/ranks.pxi"
include "dag/paths.pxi"
include "rows.pxi"
include "dag/packing.pxi"
