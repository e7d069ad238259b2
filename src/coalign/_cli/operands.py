"""Decides whether A and B are files or typed sequences, and which records they mean."""

import os
import re
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import click

from coalign._cli.transcript_hint import note_transcripts
from coalign._errors import InputError, quoted, shortened, warn
from coalign._io.records import BadRecord, Record, other_ids
from coalign._io.sequences import read_records
from coalign._io.tokens import read_text, split_text
from coalign._limits import Limits
from coalign._text import name_of

_Record = TypeVar("_Record", bound=Record | BadRecord)

_USE_BATCH, _USE_REFERENCE = ", or align them all with batch", ", or give A as --reference"
_LISTED_RECORDS = 10
_USUAL_EXTENSIONS = ("fa", "fasta", "fna", "faa", "fq", "fastq", "gb", "txt")
_FILE_NAME = re.compile(r"[/\\]|^~|\.[^\s.]{1,10}$")
_FILE_NAME_WITH_SPACES = re.compile(r"^[.~]*/|\.[A-Za-z]\w{1,4}$")
_PASTED = re.compile(r"(?=.*[\s*-])([A-Z\s\d*-]+|[acgtun\s\d*-]+)", re.DOTALL)
_TYPED_LETTERS = re.compile("[A-Z*?-]*|[acgtun]*")


class Operands(NamedTuple):
    a: Any
    b: Any
    files: list[str]


class _Text(NamedTuple):
    """Tokens with the name of their file, shaped like a record."""

    id: str
    description: str
    sequence: object


def read_operands(options: dict[str, Any], limits: Limits) -> Operands:
    a, b, unit = options["a"], options["b"], options["tokens"]
    wanted = {"--a-record": options["a_record"], "--b-record": options["b_record"]}
    operands = [a, a if b is None else b]
    are_files = [not options["text"] and _is_file(each, unit) for each in operands]
    files = [each for each, is_file in zip(operands, are_files, strict=True) if is_file]
    if (b is None or a == b == "-") and files and not unit:
        return Operands(*_two_records(a, read_records(a, limits), wanted), files)
    if b is None or (files == ["-", "-"]):
        raise click.UsageError("Give two sequences or files, or one sequence file of two records.")

    note_transcripts(files)
    records = {} if unit else {path: read_records(path, limits) for path in dict.fromkeys(files)}
    sequences: list[object] = []
    for operand, is_file, flag in zip(operands, are_files, wanted, strict=True):
        if wanted[flag] is not None and (unit or not is_file):
            raise click.UsageError(
                f"{flag} needs a sequence file, and {quoted(operand)} is read as text."
            )
        if unit and is_file:
            sequences.append(_Text(name_of(operand), "", read_text(operand, unit, limits)))
        elif is_file:
            takes_reads = flag == "--b-record" and "reference" in options
            remedy = _USE_REFERENCE if takes_reads else _USE_BATCH
            sequences.append(choose_record(operand, records[operand], wanted[flag], flag, remedy))
        else:
            operand = _as_utf8(operand)
            if not options["text"] and (meant := _with_extension(operand)):
                warn(f"{quoted(operand)} is aligned as typed. Did you mean the file {meant}?")
            elif files and not unit and not _TYPED_LETTERS.fullmatch(operand):
                warn(f"No file is named {quoted(operand)}, so it is aligned as typed.")
            elif not unit and not options["text"] and _PASTED.fullmatch(operand):
                warn("A typed sequence is aligned as it is: a space, dash or * counts as a letter.")
            sequences.append(split_text(operand, unit) if unit else operand)
    return Operands(sequences[0], sequences[1], files)


def _with_extension(operand: str) -> str | None:
    """A file whose name is the operand with a usual extension."""
    names = (f"{operand}.{extension}" for extension in _USUAL_EXTENSIONS)
    return next(filter(os.path.isfile, names), None)


def _as_utf8(operand: str) -> str:
    """Recover text that an ASCII locale could not decode."""
    return operand.encode(errors="surrogateescape").decode(errors="surrogateescape")


def _is_file(operand: str, unit: str | None) -> bool:
    if operand == "-" or os.path.lexists(operand):
        return True
    pattern = _FILE_NAME_WITH_SPACES if unit and " " in operand else _FILE_NAME
    if pattern.search(operand) or (not unit and re.fullmatch(r"[\w.-]*[_.][\w.-]*", operand)):
        raise InputError(
            f"{shortened(operand)} does not exist. Check the path, or add --text to align it as "
            "typed."
        )
    return False


def _two_records(
    path: str, records: list[Record], wanted: dict[str, str | None]
) -> tuple[Record, Record]:
    chosen = {
        flag: choose_record(path, records, key, flag)
        for flag, key in wanted.items()
        if key is not None
    }
    if len(records) == 2 and len(chosen) < 2:
        others = (record for record in records if all(record is not c for c in chosen.values()))
        chosen = {flag: chosen.get(flag) or next(others) for flag in wanted}
    if len(chosen) < 2:
        if len(records) == 1:
            raise InputError(f"{name_of(path)} has one record. Give a second file or sequence.")
        flags = " and ".join(flag for flag in wanted if flag not in chosen)
        raise _ask(path, records, flags, _USE_BATCH)
    return chosen["--a-record"], chosen["--b-record"]


def choose_record(
    path: str, records: Sequence[_Record], key: str | None, flag: str, remedy: str = ""
) -> _Record:
    """`remedy` is another way out, if there are several records and no `key`."""
    if key is None:
        if len(records) > 1:
            raise _ask(path, records, flag, remedy)
        return records[0]
    name = name_of(path)
    named = [index for index, record in enumerate(records) if record.id == key]
    index = int(key) if re.fullmatch("[0-9]{1,18}", key) and int(key) < len(records) else None
    if not named and index is None:
        named = [index for index, record in enumerate(records) if key in _aliases(record)]
    if len(named) > 1 and index is None:
        places = ", ".join(map(str, named[:_LISTED_RECORDS]))
        raise InputError(
            f"{name} has {len(named)} records named {quoted(key)}. Give {flag} an index: {places}."
        )
    if len(named) == 1:
        if index not in (None, named[0]):
            warn(f"{flag} {key} is both an id and an index in {name}. It was taken as the id.")
        return records[named[0]]
    if index is None:
        raise InputError(f"{name} has no record {quoted(key)}. It has {_listing(records)}.")
    return records[index]


def _aliases(record: Record | BadRecord) -> set[str]:
    """Its other ids and the fields of one such as `sp|Q99ZW2.1|CAS9_STRP1`, versioned or not."""
    names = {*other_ids(record), *filter(None, record.id.split("|"))}
    return names | {re.sub(r"\.[0-9]+$", "", name) for name in names}


def _ask(path: str, records: Sequence[Record | BadRecord], flags: str, remedy: str) -> InputError:
    return InputError(
        f"{name_of(path)} has {len(records):,} records: {_listing(records)}. "
        f"Choose with {flags} (an id or an index){remedy}."
    )


def _listing(records: Sequence[Record | BadRecord]) -> str:
    names = ", ".join(
        f"{k} {shortened(record.id, 60)}" for k, record in enumerate(records[:_LISTED_RECORDS])
    )
    more = len(records) - _LISTED_RECORDS
    return f"{names} and {more:,} more" if more > 0 else names
