"""`Limits` for code that runs without the GIL, and takes it only to report or to refuse."""

cimport cython

from coalign._engine.runtime.memory cimport check_in


@cython.final
cdef class Budget:
    cdef int start(self, limits) except -1:
        self.limits, self.work = limits, 0
        self.max_memory, self.max_cells = limits.max_memory, limits.max_cells
        return 0

    cdef int hold(self, int64_t size, const char* job) except -1 nogil:
        self.held += size
        if self.held > self.max_memory:
            with gil:
                self.limits.require_memory(self.held, job.decode("ascii"))
        return 0

    cdef int require_cells(self, int64_t cells) except -1 nogil:
        if cells > self.max_cells:
            with gil:
                self.limits.require_cells(cells)
        return 0

    cdef int check_in(self, const char* stage, Py_ssize_t done, Py_ssize_t total) except -1 nogil:
        self.work = 0
        with gil:
            return check_in(self.limits, stage.decode("ascii"), done, total)
