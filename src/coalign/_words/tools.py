"""The tools whose scores and tie-breaks can be imitated."""

from typing import Literal, NamedTuple

Like = Literal["kaldi", "sclite", "jiwer"]


class Tool(NamedTuple):
    substitution_cost: int
    gap_cost: int
    priority: str  # of the steps, from the last one; or empty for RapidFuzz's rule
    ignores_case: bool


TOOLS = {
    "kaldi": Tool(1, 1, "IDM", False),
    "sclite": Tool(4, 3, "MID", True),
    "jiwer": Tool(1, 1, "", False),
}
