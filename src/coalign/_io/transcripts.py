"""Reads a reference and a hypothesis transcript, and pairs their utterances."""

import unicodedata
from collections import defaultdict
from typing import NamedTuple

from coalign._digits import counted
from coalign._errors import InputError, quoted, shortened, warn
from coalign._io.transcript_layouts import (
    LAYOUTS,
    SCLITE_COMMENT,
    is_skipped,
    layouts_of,
    other_format,
    split_trn,
)
from coalign._io.transcript_tables import HEADER
from coalign._limits import Limits
from coalign._text import COLOUR_CODE, Lines, Source
from coalign._words.readings import NO_WORD, TrnText

MISSING = ("refuse", "empty", "skip")
_LISTED_IDS = 10

Corpus = dict[str, tuple[str, str]]  # the reference and the hypothesis of each id


class _File(NamedTuple):
    name: str
    lines: list[str]
    like_sclite: bool


def read_corpus(
    reference: Source,
    hypothesis: Source,
    limits: Limits,
    *,
    layout: str | None = None,
    missing: str | None = None,
    name_all: bool = False,
    like_sclite: bool = False,
) -> Corpus:
    """The utterances in the reference's order. The id of a plain line is its number."""
    a, b = _read(reference, limits, like_sclite), _read(hypothesis, limits, like_sclite)
    a_layout, b_layout = (layout, layout) if layout else _recognise(a, b)
    if a_layout == "lines":
        if missing:
            warn("--missing has no effect on plain lines, which have no ids.")
        return _pair_by_line(a, b)
    a_texts, b_texts = _by_id(a, a_layout, name_all), _by_id(b, b_layout, name_all)
    if list(a_texts) == list(b_texts):  # as is usual, and far quicker than looking each one up
        return dict(zip(a_texts, zip(a_texts.values(), b_texts.values(), strict=True), strict=True))
    if a_texts.keys() != b_texts.keys():
        b_texts = _respelled(b_texts, a_texts)
        if a_texts.keys() != b_texts.keys():
            _report_unpaired((a.name, b.name), a_texts, b_texts, missing or "refuse", name_all)
    if missing == "skip":
        return {id: (text, b_texts[id]) for id, text in a_texts.items() if id in b_texts}
    return {id: (a_texts.get(id, ""), b_texts.get(id, "")) for id in a_texts | b_texts}


def _read(source: Source, limits: Limits, like_sclite: bool) -> _File:
    lines = Lines(source, limits)
    stripped = []
    for line in lines:
        if not line.isascii():
            line = unicodedata.normalize("NFC", lines.decoded(line)).rstrip().strip("\u200b")
        if "\x1b" in line:
            line = COLOUR_CODE.sub("", line)
        line = line.rstrip()
        # To sclite, a space of another script is part of the first word.
        stripped.append(line.lstrip(" \t" if like_sclite and line.endswith(")") else None))
    if not stripped:
        raise InputError(f"{lines.name} is empty: it holds no utterance.")
    return _File(lines.name, stripped, like_sclite)


def _recognise(a: _File, b: _File) -> tuple[str, str]:
    for file in (a, b):
        if kind := other_format(file.lines):
            raise InputError(
                f"{file.name} looks like {kind}. Convert it to an id and its words on each line. "
                "If it is a transcript already, give --layout."
            )
    layouts = layouts_of(a.lines, b.lines, a.like_sclite)
    a_title, b_title = (LAYOUTS[layout] for layout in layouts)
    if layouts.count("lines") == 1:
        raise InputError(
            f"{a.name} looks like {a_title} and {b.name} like {b_title}, so only one has ids. "
            "Give ids to both or to neither, or name their layout with --layout."
        )
    read = f"both files as {a_title}"
    if a_title != b_title:
        read = f"{a.name} as {a_title} and {b.name} as {b_title}"
    key = "line number" if "lines" in layouts else "id"
    warn(f"Read {read}, paired by {key}. --layout overrides this.")
    return layouts


def _pair_by_line(a: _File, b: _File) -> Corpus:
    """A blank line is an empty utterance, until both files have nothing more to say."""
    count = max(_last_used_line(a), _last_used_line(b))
    if min(len(a.lines), len(b.lines)) < count:
        raise InputError(
            f"{a.name} has {counted(len(a.lines), 'line')} and {b.name} has {len(b.lines):,}, so "
            "they do not pair up. Keep a blank line for each empty utterance. "
            "If the lines start with ids, give --layout kaldi."
        )
    if not count:
        raise InputError(f"{a.name} and {b.name} are blank: they hold no utterance.")
    return {str(k + 1): (a.lines[k], b.lines[k]) for k in range(count)}


def _last_used_line(file: _File) -> int:
    return next((k for k in range(len(file.lines), 0, -1) if file.lines[k - 1]), 0)


def _by_id(file: _File, layout: str, name_all: bool) -> dict[str, str]:
    texts: dict[str, str] = {}
    repeats: dict[str, int] = {}
    for number, line in enumerate(file.lines, 1):
        if line[:1] in "#;" and is_skipped(line):
            if layout == "kaldi" and line[:1] == "#" and line[1:2].isalpha():  # It may be an id.
                warn(f"{file.name}, line {number} starts with #, so it was skipped as a comment.")
            continue
        if layout == "kaldi":
            if not texts and HEADER.fullmatch(line):
                warn(f"{file.name}, line {number} is a header, so it was skipped.")
                continue
            id = line.split(None, 1)[0]
            text = line[len(id) :]
        elif line.startswith(SCLITE_COMMENT) and (file.like_sclite or not split_trn(line)):
            continue
        elif found := split_trn(line, file.like_sclite):
            id, text = found
            if "{" in text or "}" in text or NO_WORD in text:
                text = TrnText(text)
        else:
            raise InputError(
                f"{file.name}, line {number}: expected an id in brackets at the end, such as "
                f"(utt-1), and found {quoted(line[-30:])}. Add the id, or start the line with ;; "
                "to skip it."
            )
        known, texts[id] = len(texts), text
        if len(texts) == known:
            repeats.setdefault(id, number)
    if repeats:
        places = [f"{id} (again on line {number})" for id, number in repeats.items()]
        raise InputError(
            f"{file.name} repeats {counted(len(repeats), 'id')}: {_listing(places, name_all)}. "
            "Give each utterance its own id. If these are words and not ids, give --layout lines."
        )
    if not texts:
        raise InputError(f"{file.name} is empty: it holds no utterance.")
    return texts


def _respelled(texts: dict[str, str], model: dict[str, str]) -> dict[str, str]:
    """Spell ids as `model` does, where each side has just one unpaired id of those letters."""
    own, theirs = _unpaired_spellings(texts, model), _unpaired_spellings(model, texts)
    spelling = {
        ids[0]: theirs[key][0] for key, ids in own.items() if len(ids) == len(theirs[key]) == 1
    }
    return {spelling.get(id, id): text for id, text in texts.items()}


def _unpaired_spellings(
    texts: dict[str, str], others: dict[str, str]
) -> defaultdict[str, list[str]]:
    spellings = defaultdict(list)
    for id in texts:
        if id not in others:
            spellings[id.casefold()].append(id)
    return spellings


def _report_unpaired(
    names: tuple[str, str], a: dict[str, str], b: dict[str, str], missing: str, name_all: bool
) -> None:
    lacking = " ".join(
        f"{name} lacks {counted(len(ids), 'id')} of {other}: {_listing(ids, name_all)}."
        for name, other, ids in (
            (names[1], names[0], [id for id in a if id not in b]),
            (names[0], names[1], [id for id in b if id not in a]),
        )
        if ids
    )
    if a.keys().isdisjoint(b):
        raise InputError(
            f"The files share no id. {lacking} If these are words and not ids, give --layout lines."
        )
    if missing == "refuse":
        raise InputError(
            f"{lacking} Give --missing empty to score what is missing as empty, or --missing skip "
            "to leave those utterances out."
        )
    outcome = "scored as empty" if missing == "empty" else "left out of both files"
    warn(f"{lacking} What is missing is {outcome}.")


def _listing(ids: list[str], name_all: bool) -> str:
    ids = list(map(shortened, ids))
    if name_all or len(ids) <= _LISTED_IDS:
        return ", ".join(ids)
    return f"{', '.join(ids[:_LISTED_IDS])} and {len(ids) - _LISTED_IDS:,} more (--all names them)"
