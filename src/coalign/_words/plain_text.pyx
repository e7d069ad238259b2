"""Scores two plain strings without making an object for any token."""

cimport cython
from cpython.object cimport PyObject_GenericSetAttr
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcmp

from coalign._engine.encode.codes cimport Codes
from coalign._engine.encode.kinds cimport Letters, view_letters
from coalign._engine.job cimport Job, borrow, give_back
from coalign._engine.runtime.memory cimport Buffer, new_buffer
from coalign._engine.solver cimport NARROW_CODES, Solver
from coalign._engine.tasks cimport Task, read_task
from coalign._words.picks cimport Deletions, Picker

from unicodedata import normalize

from coalign._errors import CoalignError

cdef extern from "Python.h":
    bint PyUnicode_IS_ASCII(object text)
    bint Py_UNICODE_ISSPACE(Py_UCS4 letter)

cdef enum:
    LONGEST_TEXT = 1 << 16  # A longer one has time for the general way, which minds its memory.

cdef struct Token:
    uint32_t start, length, hash, code

ctypedef fused Letter:
    uint8_t
    uint16_t
    uint32_t


@cython.final
cdef class PlainText:
    cdef object scorer, prepare, pair
    cdef Job job
    cdef Picker picker
    cdef Solver solver
    cdef Task task
    cdef Letters letters
    cdef bint by_letter, keeps_spaces, folds, prepares_all
    cdef char odd[128]  # whether an ASCII letter leaves a text to the general way
    cdef bint any_space_splits
    cdef Buffer text_memory, token_memory, slot_memory, code_memory
    cdef Py_ssize_t length, count  # of the letters and the tokens of both texts so far

    def __init__(self, scorer, prepare, prepares_all, str odd, any_space_splits):
        self.scorer, self.job, self.prepare = scorer, scorer.job, prepare
        self.picker, self.folds = Picker(scorer.tool.priority, self.job.limits), scorer.ignore_case
        self.by_letter = scorer.splitter.unit != "words"
        self.keeps_spaces, self.prepares_all = scorer.splitter.keeps_spaces, prepares_all
        self.odd, self.any_space_splits = [chr(x) in odd for x in range(128)], any_space_splits
        self.text_memory, self.token_memory = new_buffer(), new_buffer()
        self.slot_memory, self.code_memory = new_buffer(), new_buffer()
        self.pair = self.job.encode(["a"], ["b"])[0]
        read_task(&self.task, (self.pair,))
        self.task.margin, self.letters = 0, view_letters(self.pair)

    def score(self, pairs, general, list utterances, dict tallies):
        cdef list tally
        try:
            for pair in pairs:
                numbers = None
                if type(pair) is tuple and len(<tuple>pair) == 2:
                    numbers = self.numbers_of(pair[0], pair[1])
                if numbers is None:
                    self.let_go()
                    utterances.append(general(pair))
                    continue
                tally = tallies.get(numbers)
                if tally is None:
                    tally = tallies[numbers] = [self.scorer.breakdown(*numbers), 0]
                tally[1] += 1
                utterances.append(attached(tally[0], self.scorer, pair))
        finally:
            self.let_go()

    cdef void let_go(self) noexcept:
        if self.solver is not None:
            give_back(self.solver)
        self.solver = None

    cdef tuple numbers_of(self, reference, hypothesis):
        self.length = self.count = 0
        if not self.split(reference):
            return None
        cdef Py_ssize_t n = self.count
        cdef Deletions found
        if not self.split(hypothesis):
            return None
        self.number_tokens(n)
        if self.solver is None:
            self.solver = borrow(None, self.job.limits)
        try:
            self.solver.solve(&self.task, True)
            self.letters.a, self.letters.b = self.task.a, self.task.b[0]
            found = self.picker.count(self.solver.trace.nodes, self.task.size, &self.letters)
        except CoalignError:  # The general way meets it again, and names the utterance.
            self.solver.spent = True
            return None
        return n, self.count - n, self.task.score, found.own, found.least, found.greatest

    cdef bint split(self, text) except -1:
        """Add its letters and its tokens, or return False if it is not plain."""
        if type(text) is not str or PyUnicode_GET_LENGTH(text) > LONGEST_TEXT:
            return False
        if self.prepare is None:
            text = text if is_surely_composed(text) else normalize("NFC", text)
        elif self.prepares_all or not PyUnicode_IS_ASCII(text):
            text = self.prepare(text)
            if text is None:
                return False
        cdef Py_ssize_t length = PyUnicode_GET_LENGTH(text), most = self.length + length
        cdef const void* data = PyUnicode_DATA(text)
        self.text_memory.reserve(4 * most)
        self.token_memory.reserve((self.count + length) * sizeof(Token))
        if PyUnicode_KIND(text) == 1:
            return add_text(self, <const uint8_t*>data, length)
        if PyUnicode_KIND(text) == 2:
            return add_text(self, <const uint16_t*>data, length)
        return add_text(self, <const uint32_t*>data, length)

    cdef int number_tokens(self, Py_ssize_t n) except -1:
        """Give equal tokens equal codes, and the task the first `n` of them and the rest."""
        cdef const uint32_t* text = <uint32_t*>self.text_memory.data
        cdef Token* tokens = <Token*>self.token_memory.data
        cdef Py_ssize_t size = 16, k, place
        cdef uint32_t count = 0
        while size < 2 * self.count:
            size *= 2
        cdef uint32_t* slots = <uint32_t*>self.slot_memory.zeroed(4 * size)  # tokens, from 1
        for k in range(self.count):
            place = tokens[k].hash * 0x9E3779B1u >> 12 & size - 1  # the golden ratio
            while slots[place] and not same(text, &tokens[slots[place] - 1], &tokens[k]):
                place = place + 1 & size - 1
            if slots[place] == 0:
                slots[place], tokens[k].code = k + 1, count
                count += 1
            tokens[k].code = tokens[slots[place] - 1].code
        cdef bint wide = count > NARROW_CODES
        cdef char* codes = self.code_memory.reserve(4 * self.count)
        for k in range(self.count):
            if wide:
                (<uint32_t*>codes)[k] = tokens[k].code
            else:
                codes[k] = <char>tokens[k].code
        self.task.a, self.task.code_count = Codes(codes, n, wide), count
        self.task.b[0] = Codes(codes + n * (4 if wide else 1), self.count - n, wide)
        return 0


cdef bint is_surely_composed(text) noexcept:
    """Latin, Cyrillic and Chinese letters neither combine nor change, which is quick to see."""
    cdef const uint16_t* letters = <const uint16_t*>PyUnicode_DATA(text)
    cdef uint16_t x, others = PyUnicode_KIND(text) == 4
    cdef Py_ssize_t k
    for k in range(PyUnicode_GET_LENGTH(text) if PyUnicode_KIND(text) == 2 else 0):
        x = letters[k]
        others |= (x >= 0x300) & (<uint16_t>(x - 0x400) > 0x82) & (<uint16_t>(x - 0x4E00) > 0x51FF)
    return not others


cdef inline bint same(const uint32_t* text, const Token* x, const Token* y) noexcept:
    if x.hash != y.hash or x.length != y.length:
        return False
    return x.length == 1 or memcmp(text + x.start, text + y.start, 4 * x.length) == 0


cdef bint add_text(PlainText self, const Letter* given, Py_ssize_t length) noexcept:
    cdef uint32_t* text = <uint32_t*>self.text_memory.data + self.length
    cdef Token* token = <Token*>self.token_memory.data + self.count
    cdef Py_ssize_t k = 0, start
    cdef uint32_t letter, hash, fold = 32 * self.folds, longest = 1 if self.by_letter else length
    while self.keeps_spaces and length and Py_UNICODE_ISSPACE(given[length - 1]):
        length -= 1
    while self.keeps_spaces and k < length and Py_UNICODE_ISSPACE(given[k]):
        k += 1
    while k < length:
        start, hash = k, 0
        while k < length and k - start < longest:
            letter = given[k]
            if letter < 128 and self.odd[letter]:
                return False
            if Py_UNICODE_ISSPACE(letter) and not self.keeps_spaces:
                if letter != 32 and not self.any_space_splits:
                    return False
                break
            text[k] = letter = letter + (fold if letter - 65 < 26 else 0)
            hash, k = 31 * hash + letter, k + 1
        if k > start:
            token[0] = Token(self.length + start, k - start, hash, 0)
            token += 1
        k += k == start or not self.by_letter
    self.length, self.count = self.length + length, token - <Token*>self.token_memory.data
    return True


cpdef attached(errors, scorer, pair):
    """A frozen dataclass would take ten times as long to make."""
    made = (<type>type(errors)).__new__(type(errors))
    for name in ("words", "errors", "substitutions", "deletions", "insertions"):
        PyObject_GenericSetAttr(made, name, getattr(errors, name))
    PyObject_GenericSetAttr(made, "_scorer", scorer)
    PyObject_GenericSetAttr(made, "_pair", pair)
    return made
