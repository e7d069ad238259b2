from typing import final

from coalign._limits import Limits

@final
class Index:
    """Where each short piece of an ASCII text starts. Threads may share it."""

    def __init__(self, text: str, translation: bytes, limits: Limits) -> None: ...

def has_piece(text: str, piece: str) -> bool:
    """Like `piece in text`, but blind to case, and far quicker where the alphabet is small."""
