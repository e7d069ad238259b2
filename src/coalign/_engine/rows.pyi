from coalign._engine.pair import Pair

def gapped_row(sequence: str, steps: str, gap_step: str) -> str:
    """The sequence with a dash at each `gap_step`."""

def operations(steps: str, pair: Pair) -> str:
    """The steps with each M replaced by `=` or `X`."""

def run_lengths(columns: str) -> str:
    """ASCII letters as a CIGAR has them: `==X` is `2=1X`."""
