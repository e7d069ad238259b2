from coalign._engine.encode.pair import Pair

def gapped_row(sequence: str, steps: str, gap_step: str) -> str:
    """The sequence with a dash at each `gap_step`."""

def inner_columns(steps: str, pair: Pair) -> slice:
    """The columns between the overhangs."""

def spans(steps: str, pair: Pair) -> tuple[tuple[int, int], tuple[int, int]]:
    """The start and the stop of a, and of b, between the overhangs."""

def operations(steps: str, pair: Pair) -> str:
    """The steps with each M replaced by `=` or `X`, unless it holds a wildcard."""

def cigar(steps: str, pair: Pair) -> str:
    """The runs of the operations between the overhangs, and `S` for an overhang of b."""

def edit_tags(steps: str, pair: Pair) -> str:
    """SAM's NM and MD for two strings. Only A, C, G and T or U can match, in either case."""
