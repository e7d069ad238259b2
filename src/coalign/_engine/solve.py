"""Runs the compiled fill and traceback, or the plain ones where scores outgrow 64 bits."""

from coalign._engine import _core
from coalign._engine.dag.dag import Dag
from coalign._engine.dag.minimise import minimised
from coalign._engine.fills import plain
from coalign._engine.fills.band import WHOLE_TABLE, Tuning, plan_band
from coalign._engine.fills.lanes import Kernel, kernel_for
from coalign._engine.pair import Pair
from coalign._errors import warn
from coalign._limits import Limits

FASTEST = Tuning()
_SLOW_PLAIN_FILL = 100_000  # cells, about a second
# Rousing the 512-bit units costs more than they save on a short pair.
_SHORT, _FOR_SHORT_PAIRS = 128, _core.INSTRUCTION_SETS.get("avx2", 0)


def instruction_sets() -> list[str]:
    """The vector instruction sets that this processor has. The first is the one in use."""
    return list(_core.INSTRUCTION_SETS)


def optimal_score(pair: Pair, limits: Limits, tuning: Tuning = FASTEST) -> int:
    kernel = kernel_for(pair)
    if kernel is None:
        return plain.score(_warned_if_slow(pair), limits)
    return _fill(pair, kernel, limits, tuning, checkpoints=False)[0]


def optimal_alignments(pair: Pair, limits: Limits, tuning: Tuning = FASTEST) -> tuple[int, Dag]:
    kernel = kernel_for(pair)
    if kernel is None:
        return plain.align(_warned_if_slow(pair), limits)
    score, fill = _fill(pair, kernel, limits, tuning, checkpoints=True)
    cells, masks = _core.trace(fill)
    del fill
    # Under affine gaps, a cell becomes a node for each set of ties that a following step sees.
    return score, Dag(cells, limits).refine(masks) if pair.scores.affine else Dag(
        minimised(cells), limits
    )


def _warned_if_slow(pair: Pair) -> Pair:
    if len(pair.a) * len(pair.b) > _SLOW_PLAIN_FILL:
        warn(
            "Keeping these scores exact takes more than 64 bits, so the fill runs in plain Python, "
            "which is very slow. Round the scores to a few decimals."
        )
    return pair


def _fill(
    pair: Pair, kernel: Kernel, limits: Limits, tuning: Tuning, checkpoints: bool
) -> tuple[int, _core.Fill]:
    lane_bytes = max(kernel.lane_bytes(pair), tuning.least_lane_bytes)
    n, m, instruction_set = len(pair.a), len(pair.b), tuning.instruction_set
    if instruction_set is None:
        instruction_set = _FOR_SHORT_PAIRS if n < _SHORT else 0
    fill = _core.Fill(
        pair.a_codes,
        pair.b_codes,
        kernel.packed,
        kernel.table,
        lane_bytes,
        instruction_set,
        limits,
    )
    needed, height, tile_waves, _ = plan_band(fill, n, m, limits, tuning)
    score = fill.run(needed, height, tile_waves, needed != WHOLE_TABLE, checkpoints, "Filling")
    return kernel.unshift(score, pair), fill
