"""Choosing one path by a stated rule."""

from itertools import permutations

from coalign._engine.dag.dag import STEPS
from coalign._engine.dag.paths import first_from_the_start
from coalign._engine.ties import Ties
from coalign._errors import InputError, unknown

PRIORITIES = tuple("".join(order) for order in permutations(STEPS))
RULES = ("left", "right", *PRIORITIES)
NOTHING_IN_COMMON = "No pair of letters scores above 0, so there is no local alignment."


def check_rule(rule: object) -> str:
    """Return a rule as RULES spells it."""
    if type(rule) is str and rule in RULES:
        return rule
    for known in RULES:
        if isinstance(rule, str) and rule.lower() == known.lower():
            return known
    raise unknown("rule", rule, RULES)


def require_any(ties: Ties) -> Ties:
    if ties.has_nothing_in_common and not ties.dag.data:
        raise InputError(f"{NOTHING_IN_COMMON} Check .count first.")
    if not ties.dag.data:
        raise InputError(
            "No alignment is left in this result. Check .count after a filter such as where."
        )
    return ties


def pick_steps(ties: Ties, rule: str) -> str:
    dag = require_any(ties).dag
    if rule == "right":
        return first_from_the_start(dag.data)
    return next(dag.paths(STEPS if rule == "left" else rule))
