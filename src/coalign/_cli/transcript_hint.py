"""Points to `wer` when another command is given two transcripts."""

import os
import re
from collections.abc import Sequence
from itertools import islice

from coalign._errors import CoalignError, warn
from coalign._io.transcript_layouts import is_skipped, layout_of, other_format, split_trn
from coalign._limits import Limits
from coalign._text import Lines

_LINES_TO_JUDGE = 50
_MOST_BYTES = 8 * 10**6  # so that a chromosome on one line is not read twice
# Numbered lists and logs also start each line with something like an id.
_NUMBER_OR_TIME = re.compile(r"\W*(\d+\W*$|\d{4}-\d\d-\d\d(?!\d)|\d+[:.]\d)")


def note_transcripts(paths: Sequence[str]) -> None:
    if len(paths) == 2 and all(map(_has_utterance_ids, paths)):
        warn(
            f"{paths[0]} and {paths[1]} look like transcripts, with an id on each line. "
            "To pair their utterances and count word errors, use `coalign wer`."
        )


def _has_utterance_ids(path: str) -> bool:
    if path == "-" or not os.path.isfile(path):  # A pipe can be read only once.
        return False
    try:
        head = [line.strip() for line in islice(Lines(path, Limits(_MOST_BYTES)), _LINES_TO_JUDGE)]
    except CoalignError:  # If it matters, the command's own reader will report it.
        return False
    lines = [line for line in head if not is_skipped(line)]
    layout = layout_of(lines)
    if layout == "lines" or other_format(lines) or not any(len(x.split()) > 2 for x in lines):
        return False
    if layout == "trn":
        ids = [found[0] for found in map(split_trn, lines) if found]
    else:
        ids = [line.split()[0] for line in lines]
    return len(set(ids)) == len(lines) > 1 and not any(map(_NUMBER_OR_TIME.match, ids))
