def sam_line(
    name: str, reference: str, placement: tuple[int, int, str, str, str], qualities: str
) -> str:
    """All must be ASCII. `qualities` run as the read was given, and may be empty."""
