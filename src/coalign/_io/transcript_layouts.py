"""Tells the layouts of transcripts apart, by their content.

kaldi    utt-1 the cat sat
trn      the cat sat (utt-1)
lines    the cat sat
"""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

LAYOUTS = {"kaldi": "Kaldi text", "trn": "sclite trn", "lines": "plain lines"}

_TRN_ID = re.compile(r"\(\s*([^()\s][^()]*?)\s*\)")
_ID_MARK = re.compile(r"[\d_]")
_LINES_TO_JUDGE = 1000
_TOO_MANY_FOR_CHANCE = 30  # sentences that all start with different words
_FILE = r"[^\s,;|]+\.(?i:wav|mp3|flac|ogg|opus|m4a|sph|webm|png|jpe?g|tiff?)"
_KEY = rf"({_FILE}|[^\s,;|]*[\d_][^\s,;|]*)"
_WORD = r"[^\s\d_,;|]+([\s,;|]|$)"
_OTHER_FORMATS = {
    r"\S+\s+\S+(\s+\d+\.\d+){2}\s+\S+(\s+[-\d.]+)?$": "CTM, with a timed word on each line",
    r"(\S+\s+){3}\d+\.\d+\s+\d+\.\d+(\s|$)": "STM, with timed segments",
    r'\[?\s*\{\s*"|[\[{]$': "JSON",
    r"WEBVTT|[\d:.,]+ --> ": "subtitles",
    r">[^>\s]": "FASTA",
    # An id or a file's name, and then a word that is no part of an id; or the two the other way.
    rf'"?{_KEY}"?([,;|][^\s,;|]*)*?[,;|]"?{_WORD}|"?{_FILE}"?[,;|]|.*\w"?[,;|]"?{_FILE}"?$': (
        "CSV, or a table with | or ; between its columns"
    ),
    r"[^\t]+\t[^\t]+\t[^\t]*\S \S|[^\t]+\t[^\t]*\S \S[^\t]*\t": "a table of three or more columns",
}


def is_skipped(line: str, layout: str = "trn") -> bool:
    """Whether a stripped line is blank or a comment, in a layout with ids."""
    if line.startswith("#"):  # An id such as `#12` may start so, and a hashtag too.
        return not (_ID_MARK.search(line.split(None, 1)[0]) or split_trn(line))
    return not line or line.startswith((";;", "**") if layout == "trn" else ";;")


def split_trn(line: str) -> tuple[str, str] | None:
    """The id and the text, if the line ends with an id."""
    start = line.rfind("(")
    found = _TRN_ID.fullmatch(line, start) if start >= 0 else None
    return (found[1], line[:start]) if found else None


def layout_of(lines: Iterable[str]) -> str:
    """Judge one file by most of its lines, so that the reader can then name a bad one."""
    sample = _sample(lines)
    ids = [id for id in _trn_ids(sample) if " " not in id]
    starts = [line.split(None, 1)[0] for line in sample]
    marked = [word for word in starts if _ID_MARK.search(word)]
    # A sentence may start with a number, but then the numbers repeat.
    are_numbers = all(map(str.isdigit, marked)) and 2 * len(set(marked)) < len(marked)
    starts_with_ids = 2 * len(marked) > len(sample) and not are_numbers
    # Any line may end with a remark such as `(laughs)`.
    if any(map(_ID_MARK.search, ids)) and 2 * len(ids) >= len(sample):
        return "trn"
    if starts_with_ids:
        return "kaldi"
    return "trn" if 2 * len(set(ids)) > len(sample) else "lines"


def _trn_ids(lines: Iterable[str]) -> list[str]:
    return [found[0] for found in map(split_trn, lines) if found]


def layouts_of(
    reference: Sequence[str], hypothesis: Sequence[str], like_sclite: bool
) -> tuple[str, str]:
    """Judge two files together, which also finds Kaldi ids that look like words."""
    layouts = layout_of(reference), layout_of(hypothesis)
    samples = _sample(reference), _sample(hypothesis)
    # To sclite, whatever is in brackets at the end of a line is its id.
    if like_sclite and all(len(set(_trn_ids(each))) == len(each) > 0 for each in samples):
        return "trn", "trn"
    if layouts == ("lines", "lines") and _start_with_keys(reference, hypothesis):
        return "kaldi", "kaldi"
    return layouts


def _start_with_keys(reference: Sequence[str], hypothesis: Sequence[str]) -> bool:
    if all(len(line.split()) < 2 for line in _sample(reference)):
        return False
    a, b = (
        [line.split(None, 1)[0] for line in lines if not is_skipped(line)]
        for lines in (reference, hypothesis)
    )
    in_a, in_b = set(a), set(b)
    if len(in_a) < len(a) or len(in_b) < len(b):
        return False
    is_shuffled = in_a == in_b and a != b
    return is_shuffled or len(in_a & in_b) >= _TOO_MANY_FOR_CHANCE


def other_format(lines: Iterable[str]) -> str | None:
    """What the file looks like, if it is no transcript in any of the layouts."""
    sample = _sample(lines)[:20]
    for signature, kind in _OTHER_FORMATS.items():
        found = [bool(re.match(signature, line)) for line in sample]
        # Their first line, or one line of each record, gives some formats away.
        needed = 1 if kind in ("JSON", "subtitles", "FASTA") else len(sample) // 2 + 1
        if sum(found) >= needed and any(found[:2]):
            return kind
    return None


def _sample(lines: Iterable[str]) -> list[str]:
    return list(islice((line for line in lines if not is_skipped(line)), _LINES_TO_JUDGE))
