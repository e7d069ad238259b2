"""Choosing one path by a stated rule."""

from itertools import permutations

from coalign._engine.dag.dag import STEPS, D, Dag, I
from coalign._errors import unknown

PRIORITIES = tuple("".join(order) for order in permutations(STEPS))
RULES = ("left", "right", *PRIORITIES)


def check_rule(rule: object) -> str:
    """Return a rule as RULES spells it."""
    for known in RULES:
        if isinstance(rule, str) and rule.lower() == known.lower():
            return known
    raise unknown("rule", rule, RULES)


def pick_steps(dag: Dag, rule: str) -> str:
    if rule == "right":
        return _prefer_from_the_start(dag)
    return next(dag.paths(STEPS if rule == "left" else rule))


def _prefer_from_the_start(dag: Dag) -> str:
    """Go forwards through each region; outside them there is one way to go."""
    rows, columns, before = dag.rows, dag.columns, dag.before
    pieces: list[str] = []
    done = 0
    for first, last in dag.regions:
        pieces += dag.paths_between(done, first)
        # One string of steps can reach several nodes of a cell. None of them is a dead end.
        reached, i, j = {first}, rows[first], columns[first]
        while last not in reached:
            for step, letter in enumerate(STEPS):
                cell = i + (step != I), j + (step != D)
                if heads := {n for n in dag.nodes_at(*cell) if before[step][n] in reached}:
                    reached, (i, j) = heads, cell
                    pieces.append(letter)
                    break
        done = last
    pieces += dag.paths_between(done, dag.size - 1)
    return "".join(pieces)
