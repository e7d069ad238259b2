"""How many reads cover a stretch of the reference."""

from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import accumulate


class Depth:
    def __init__(self, spans: Counter[tuple[int, int]]) -> None:
        self._spans, self._by_start = spans, sorted(spans)
        by_stop = sorted(spans, key=lambda span: span[1])
        self._starts, self._stops = [x for x, _ in self._by_start], [y for _, y in by_stop]
        self._started = [0, *accumulate(map(spans.__getitem__, self._by_start))]
        self._stopped = [0, *accumulate(map(spans.__getitem__, by_stop))]

    def over(self, start: int, stop: int) -> int:
        """Those that start by `start`, less those of them that stop before `stop`."""
        later = bisect_right(self._starts, start)
        starting_inside = self._by_start[later : bisect_left(self._starts, stop)]
        inside = sum(self._spans[span] for span in starting_inside if span[1] < stop)
        return self._started[later] - self._stopped[bisect_left(self._stops, stop)] + inside
