"""Output files: the format that a name implies, and writing whole or not at all."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from typing import BinaryIO, TextIO, TypeVar

from coalign._arguments import one_of, plain
from coalign._compression import EXTENSIONS, compressing
from coalign._errors import InputError, shortened, warn
from coalign._text import Source

_Format = TypeVar("_Format", bound=str)

_OTHER_NAMES = {"gv": "dot", "json": "jsonl", **dict.fromkeys(("fa", "fna", "faa", "afa"), "fasta")}
# Extensions that promise a format to whoever opens the file. No --format makes the first true.
_NEVER_WRITTEN = {
    *("7z", "bam", "bb", "bcf", "bigbed", "cram", "docx", "eps", "gif", "h5", "jpeg", "jpg", "lz4"),
    *("npy", "parquet", "pkl", "tar", "tgz", "tif", "tiff", "xls", "xlsx", "zip", "zst"),
}
_TELLING = {
    *_OTHER_NAMES,
    *_NEVER_WRITTEN,
    *("aln", "bed", "csv", "ctm", "dot", "fasta", "fastq", "fq", "gb", "gff", "gff3", "graphml"),
    *("gtf", "htm", "html", "jsonl", "maf", "ndjson", "nex", "paf", "pdf", "phy", "png", "psl"),
    *("sam", "sto", "svg", "tsv", "vcf", "xml", "yaml"),
}


def chosen_format(
    file: Source | TextIO, format: _Format | None, formats: Sequence[_Format], default: _Format
) -> _Format:
    """The format that was asked for, or that the file's extension names, or else the default."""
    path = file if isinstance(file, str | os.PathLike) else ""
    extension = _extension(path)
    if format is None:
        named = (each for each in formats if each in (extension, _OTHER_NAMES.get(extension)))
        if format := next(named, None):
            return format
    chosen = default if format is None else one_of(formats, format, "format")
    if format is None or extension in _NEVER_WRITTEN:
        warn_if_misnamed(path, chosen, f"The formats are {', '.join(formats)}.")
    return chosen


def warn_if_misnamed(path: Source, written_as: str, remedy: str) -> None:
    if _extension(path) in _TELLING:
        warn(f"{os.path.basename(path)} is written as {written_as}, despite its name. {remedy}")


def _extension(path: Source) -> str:
    """The last extension that is not a compression's."""
    parts = os.path.basename(path).lower().split(".")[1:]
    return next((part for part in reversed(parts) if part not in EXTENSIONS), "")


def text_file(file: Source | TextIO) -> AbstractContextManager[TextIO]:
    """What a caller gave to write to: a path, or a file that stays open."""
    if isinstance(file, str | os.PathLike):
        return whole_file(file)
    if not hasattr(file, "write") or isinstance(file, io.RawIOBase | io.BufferedIOBase):
        raise InputError(f"file must be a path or an open text file, not {type(file).__name__}.")
    return nullcontext(file)


def write_all(texts: Iterable[str], file: TextIO) -> None:
    """Write data for other programs, so in UTF-8 even where the locale gave stdout another code."""
    by_locale = file is sys.__stdout__ and not os.environ.get("PYTHONIOENCODING")
    if by_locale and file.encoding != "utf-8" and not file.isatty():
        file.flush()
        file.buffer.writelines(text.encode(errors="backslashreplace") for text in texts)
    else:
        for text in texts:
            file.write(text)


@contextmanager
def whole_file(path: Source) -> Iterator[TextIO]:
    """Write beside `path`, and take its place only if the block ends without an error."""
    name = plain(os.fspath(path))
    if not name:
        raise InputError("The output's name is empty. Give the name of a file.")
    # A device, a pipe or an open descriptor cannot be replaced, and keeps no old contents.
    direct = name.startswith(("/dev/std", "/dev/fd/")) or (
        os.path.exists(name) and not os.path.isfile(name)
    )
    target = name if direct else os.path.realpath(name)
    draft = os.path.join(os.path.dirname(target), f".coalign-{os.urandom(6).hex()}.part")
    if os.path.isfile(target) and not os.access(target, os.W_OK):
        raise InputError(f"Cannot write {name}: it is read-only. Choose another name.")
    try:
        with _open(name, target if direct else draft) as raw, _as_text(raw, name) as stream:
            yield stream
        if not direct:
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.remove(draft)


def _open(name: str, path: str) -> BinaryIO:
    try:
        return open(path, "ab")
    except OSError as error:
        raise InputError(
            f"Cannot write {shortened(name)}: {error.strerror}. Check the path."
        ) from None


def _as_text(raw: BinaryIO, name: str) -> TextIO:
    return io.TextIOWrapper(compressing(raw, name), "utf-8", "backslashreplace", newline="")
