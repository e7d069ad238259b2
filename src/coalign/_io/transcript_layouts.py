"""Tells the layouts of transcripts apart, by their content.

kaldi    utt-1 the cat sat
trn      the cat sat (utt-1)
lines    the cat sat
"""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from coalign._errors import shortened
from coalign._io.transcript_tables import table_kind

LAYOUTS = {"kaldi": "Kaldi text", "trn": "sclite trn", "lines": "plain lines"}

SCLITE_COMMENT = "**"

_TRN_ID = re.compile(r"\(([^()]+)\)")
_ID_MARK = re.compile(r"[\d_]")
_LINES_TO_JUDGE = 1000
_TOO_MANY_FOR_CHANCE = 30  # sentences that all start with different words
_OTHER_FORMATS = {
    r"\S+\s+\S+(\s+\d+\.\d+){2}\s+\S+(\s+[-\d.]+)?$": "CTM, with a timed word on each line",
    r"(\S+\s+){3}\d+\.\d+\s+\d+\.\d+(\s|$)": "STM, with timed segments",
    r'\[?\s*\{\s*"|[\[{]$': "JSON",
    r"WEBVTT|[\d:.,]+ --> ": "subtitles",
    r">[^>\s]": "FASTA",
}


def is_skipped(line: str) -> bool:
    """Whether a stripped line is blank or a comment, in a layout with ids."""
    if line.startswith("#"):  # An id such as `#12` may start so, and a hashtag too.
        return not (_ID_MARK.search(line.split(None, 1)[0]) or split_trn(line))
    return not line or line.startswith(";;")


def split_trn(line: str, like_sclite: bool = False) -> tuple[str, str] | None:
    """The id and the text, if the line ends with an id. Only sclite lets one hold a space."""
    start = line.rfind("(")
    found = _TRN_ID.fullmatch(line, start) if start >= 0 else None
    id = found[1].strip() if found else ""
    return (id, line[:start]) if id and (like_sclite or len(id.split()) == 1) else None


def layout_of(lines: Iterable[str]) -> str:
    """Judge one file by most of its lines, so that the reader can then name a bad one."""
    sample = _sample(lines)
    ids = _trn_ids(sample)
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


def _trn_ids(lines: Iterable[str], like_sclite: bool = False) -> list[str]:
    return [found[0] for line in lines if (found := split_trn(line, like_sclite))]


def layouts_of(
    reference: Sequence[str], hypothesis: Sequence[str], like_sclite: bool
) -> tuple[str, str]:
    """Judge two files together, which also finds Kaldi ids that look like words."""
    layouts = layout_of(reference), layout_of(hypothesis)
    samples = _sample(reference), _sample(hypothesis)
    # To sclite, whatever is in brackets at the end of a line is its id.
    all_have_ids = all(len(set(_trn_ids(each, True))) == len(each) > 0 for each in samples)
    if like_sclite and "lines" in layouts and all_have_ids:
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
    sample = [shortened(line, 1000) for line in _sample(lines)[:20]]
    for signature, kind in _OTHER_FORMATS.items():
        found = [bool(re.match(signature, line)) for line in sample]
        # Their first line, or one line of each record, gives some formats away.
        needed = 1 if kind in ("JSON", "subtitles", "FASTA") else len(sample) // 2 + 1
        if sum(found) >= needed and any(found[:2]):
            return kind
    return table_kind(sample)


def _sample(lines: Iterable[str]) -> list[str]:
    content = (line for line in lines if not (is_skipped(line) or line.startswith(SCLITE_COMMENT)))
    return list(islice(content, _LINES_TO_JUDGE))
