"""Choosing one path by a stated rule."""

from itertools import permutations

from coalign._engine.dag.dag import STEPS, Dag
from coalign._engine.dag.paths import first_from_the_start
from coalign._errors import unknown

PRIORITIES = tuple("".join(order) for order in permutations(STEPS))
RULES = ("left", "right", *PRIORITIES)


def check_rule(rule: object) -> str:
    """Return a rule as RULES spells it."""
    if type(rule) is str and rule in RULES:
        return rule
    for known in RULES:
        if isinstance(rule, str) and rule.lower() == known.lower():
            return known
    raise unknown("rule", rule, RULES)


def pick_steps(dag: Dag, rule: str) -> str:
    if rule == "right":
        return first_from_the_start(dag.data)
    return next(dag.paths(STEPS if rule == "left" else rule))
