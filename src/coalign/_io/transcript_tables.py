"""Recognises a table, whose other columns would be scored as words if it were read as text."""

import re
from collections.abc import Sequence

_HEADING = (
    r"\w*[_-]?id|utt|utterance|key|file|file_?name|path|audio",
    r"text|words|sentence|transcript|transcription|ref|reference|hyp|hypothesis|prediction",
)
HEADER = re.compile(r"({})\t({})".format(*_HEADING), re.IGNORECASE)  # which Kaldi text may have

_NAMES = {",": "CSV", ";": "CSV", "|": "a table with | between its columns"}
_FILE = re.compile(r".*\.(wav|mp3|flac|ogg|opus|m4a|sph|webm|png|jpe?g|tiff?)", re.IGNORECASE)
_REST_OF_AN_ID = re.compile(r"([^\s]*[\d_]|[A-Z](\s|$))")  # as in spk1|utt1 and sw02|A


def table_kind(lines: Sequence[str]) -> str | None:
    for mark in "\t,;|":
        rows = [line.split(mark) for line in lines if mark in line]
        if 2 * len(rows) <= len(lines):
            continue
        if mark == "\t":
            if _is_more_than_kaldi(rows):
                return "a table with other columns than an id and then its words"
        elif _has_keys(rows, mark):
            return _NAMES[mark]
    return None


def _is_key(cell: str) -> bool:
    cell = cell.strip(' "')
    return bool(_FILE.fullmatch(cell) or (" " not in cell and re.search(r"[\d_]", cell)))


def _ends_with_keys(rows: list[list[str]]) -> bool:
    """A sentence may end in a number, but it has a space before it."""
    return all(" " in row[0] and _is_key(row[-1]) and row[-1][:1].isalpha() for row in rows)


def _is_more_than_kaldi(rows: list[list[str]]) -> bool:
    """Tabs may also stand between single words."""
    if len(set(map(len, rows))) > 1 or len(rows[0]) == 2:
        return _ends_with_keys(rows)
    return any(" " in "".join(row) for row in rows) or all(_is_key(row[1]) for row in rows)


def _has_keys(rows: list[list[str]], mark: str) -> bool:
    if HEADER.fullmatch("\t".join(cell.strip(' "') for cell in (rows[0][0], rows[0][-1]))):
        return True
    keyed = [row for row in rows if _is_key(row[0])]
    if 2 * len(keyed) <= len(rows):
        return _ends_with_keys(rows)
    if mark == "," and not keyed[0][0].isdigit():  # A number may have a comma, but no id does.
        return True
    return not all(_REST_OF_AN_ID.match(row[-1] if mark == "|" else row[1]) for row in keyed)
