"""Timing that stays fair on a machine whose speed drifts, and tables of the times."""

import sys
import time


def all_times(functions, budget, turns=10):
    """Call the functions in turns; return each one's times, and its first result.

    Each gets about `budget` seconds, and at least one call.
    """
    times, spent, results = {name: [] for name in functions}, dict.fromkeys(functions, 0.0), {}
    while waiting := [name for name in functions if spent[name] < budget]:
        for name in waiting:
            turn_ends = spent[name] + budget / turns
            while spent[name] < turn_ends:
                start = time.perf_counter()
                result = functions[name]()
                times[name].append(time.perf_counter() - start)
                results.setdefault(name, result)
                spent[name] += times[name][-1]
    return times, results


def best_times(functions, budget=2.0):
    times, results = all_times(functions, budget, turns=50)
    return {name: min(each) for name, each in times.items()}, results


def duration(seconds):
    scale, unit = (1e6, "µs") if seconds < 1e-3 else (1e3, "ms") if seconds < 1 else (1, "s")
    return f"{seconds * scale:.3g} {unit}"


def ratio(theirs, ours):
    value = theirs / ours
    return f"{value:,.0f}×" if value >= 10 else f"{value:.2f}×"


def megabytes(size):
    return f"{size / 1e6:,.0f} MB"


def check(condition, message):
    if not condition:
        sys.exit(f"WRONG: {message}")


def table(*header):
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)
