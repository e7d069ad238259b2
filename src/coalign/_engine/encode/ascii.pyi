from coalign._engine.encode.pair import Pair
from coalign._scoring.rules import Rules

def ascii_pair(
    a: object, b: object, rules: Rules, names: tuple[str, str] = ..., strand: str = ...
) -> Pair | None:
    """None for anything but the usual input, and for input that needs an error or a warning."""
