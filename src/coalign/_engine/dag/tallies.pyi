from coalign._engine.dag.margins import MarginDag

def count_parts(within: MarginDag, to_index: bool) -> list[dict[int, int]]:
    """For each stretch between two cuts, its paths by their loss.

    `to_index` refuses at once a job too large to unroll, whose counting would take very long.
    """
