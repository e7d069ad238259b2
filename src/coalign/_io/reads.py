"""The reads of one reference, in chunks that need no object for each record."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from coalign._errors import InputError
from coalign._io.fastq import take_plain
from coalign._io.pairings import Reader, RecordPair
from coalign._io.records import BadRecord, Record, qualities_of, read_record
from coalign._text import Lines, Source

_MOST_READS, _MOST_LETTERS = 4096, 640_000  # of a chunk. Threads lose time at each hand-over.
_GROWTH = 16  # A chunk is at most this share of the reads so far, so a short file keeps all busy.


@dataclass
class Reads:
    """Each item is a pair of records. An error stands for the letters of a bad one."""

    reference: Record
    ids: list[str] = field(default_factory=list)
    sequences: list[Any] = field(default_factory=list)
    qualities: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, k: int) -> RecordPair:
        if isinstance(sequence := self.sequences[k], InputError):
            return self.reference, BadRecord(self.ids[k], sequence)
        return self.reference, read_record(self.ids[k], sequence, self.qualities[k])

    def add_plain(self, lines: Lines) -> None:
        for own, more in zip(self._columns, take_plain(lines), strict=True):
            own += more

    def in_chunks(self, records: Iterable[Record | BadRecord]) -> Iterator["Reads"]:
        """Add the records, and hand them on. Those before an error come before it."""
        done, size = 0, 1
        try:
            for record in records:
                is_good = isinstance(record, Record)
                self.ids.append(record.id)
                self.sequences.append(record[-1])
                self.qualities.append(qualities_of(record))
                most = _MOST_LETTERS // (len(self.sequences[-1]) + 1 if is_good else 1)
                while len(self) >= (size := 1 + min(_MOST_READS - 1, most, done // _GROWTH)):
                    done += size
                    yield self._take(size)
        except Exception:
            yield from self._rest(size)
            raise
        yield from self._rest(size)

    def _rest(self, size: int) -> Iterator["Reads"]:
        size = max(size, len(self) // _GROWTH)
        while self.ids:
            yield self._take(size)

    @property
    def _columns(self) -> tuple[list[Any], ...]:
        return self.ids, self.sequences, self.qualities

    def _take(self, size: int) -> "Reads":
        first = Reads(self.reference, *(column[:size] for column in self._columns))
        for column in self._columns:
            del column[:size]
        return first


def against(reference: Record, source: Source, reader: Reader) -> Iterator[Reads]:
    waiting = Reads(reference)
    return waiting.in_chunks(reader.stream(source, waiting.add_plain))
