from typing import final

from coalign._scoring.integers import IntegerScores

@final
class PackedScores:
    def __init__(self, scores: IntegerScores) -> None: ...
