def instruction_sets() -> list[str]:
    """The vector instruction sets that this processor has. The first is the one in use."""
