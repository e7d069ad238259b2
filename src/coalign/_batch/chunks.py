"""Cuts a stream of pairs into chunks."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

from coalign._engine.encode.inputs import name_of, read_tokens
from coalign._errors import CoalignError, InputError, quoted
from coalign._io.records import Record

# A chunk is some tens of milliseconds of work: far more than sending it costs.
_CHUNK_PAIRS, _CHUNK_CELLS = 256, 3 * 10**8
_CELLS_PER_LETTER = 1000  # what the traceback costs, which rules when one sequence is short
_Pair = TypeVar("_Pair")


def chunks_of(pairs: Iterable[_Pair]) -> Iterator[list[_Pair]]:
    """The pairs before an error come before it."""
    chunk: list[_Pair] = []
    cells = 0
    try:
        for pair in pairs:
            chunk.append(pair)
            if isinstance(pair, tuple):
                n, m = _length(pair[0]), _length(pair[1])
                cells += n * m + (n + m) * _CELLS_PER_LETTER
            if len(chunk) == _CHUNK_PAIRS or cells >= _CHUNK_CELLS:
                yield chunk
                chunk, cells = [], 0
    except Exception:
        if chunk:
            yield chunk
        raise
    if chunk:
        yield chunk


def checked(item: Any) -> tuple[object, object] | CoalignError:
    """A caller's item as a pair. An error stands for itself."""
    if isinstance(item, CoalignError):
        return item
    pair = None
    if type(item) is tuple and len(item) == 2:
        pair = item
    elif not isinstance(item, str | bytes | Record):
        with suppress(TypeError, ValueError):
            a, b = item
            pair = a, b
    if pair is None:
        return InputError(f"Each item must be a pair (a, b), not {quoted(item)}.")
    try:
        return _frozen(pair[0], "a"), _frozen(pair[1], "b")
    except InputError as error:
        return error.with_traceback(None)


def _frozen(sequence: object, side: str) -> object:
    """The sequence as it is now, in a form that pickles and can be read twice.

    The input is read ahead, and may change a sequence later. An executor may run a task again.
    """
    if type(sequence) is str or (type(sequence) is Record and type(sequence.sequence) is str):
        return sequence
    tokens: Any = read_tokens(sequence, side)
    name = name_of(sequence, side)
    return tokens if name == side else Record(name, "", tokens)


def _length(sequence: Any) -> int:
    return len(sequence.sequence if type(sequence) is Record else sequence)
