"""The base of the compiled fills. The trace never asks about row 0 or column 0."""


cdef class Fill:
    def __init__(self, Budget budget):
        self.budget = budget

    cdef bint look(self, Py_ssize_t i, Py_ssize_t j, Into* into) except -1 nogil:
        """Give the scores into a cell, or return False if its part is not the one loaded."""
        return False

    cdef Py_ssize_t lone_pairs(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        """Count the cells from (i, j) up its diagonal where both gap steps lose too much.

        Too few is no fault: the trace then looks at the rest one by one.
        """
        return 0

    cdef int64_t lengthened(
        self, Py_ssize_t i, Py_ssize_t j, int step, Py_ssize_t run
    ) noexcept nogil:
        """Under a gap function: as `Into`, for a gap `step` that `run` more of them follow."""
        return 0

    # A fill that cannot hold all its cells ranks them. No step leads to a lower rank.

    cdef int64_t rank_of(self, Py_ssize_t i, Py_ssize_t j) except -1 nogil:
        return 0

    cdef int64_t load(self, int64_t rank) except -1 nogil:
        """Load a part that ends at this rank, and return the lowest rank in it."""
        return 0
