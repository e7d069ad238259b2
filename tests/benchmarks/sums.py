"""Statistics over all the ties, beside aligning and beside one another."""

import coalign

from benchmarks.timing import best_times, duration, ratio, row, table
from samples import related_pair

_TRANSITIONS = coalign.Statistic(pair=lambda x, y, i, j: x + y in ("AG", "GA", "CT", "TC"))


def statistics(cases, _):
    table("Job", "Time", "Beside", "Time", "Ratio")
    case, dense = cases["mito-affine"], coalign.align("A" * 300, "A" * 600)

    def align():
        return coalign.align(case.a, case.b, **case.scoring)

    mitochondria = align()
    _compare(
        (
            "mito-affine: a function and `mismatches`, jointly",
            lambda: mitochondria.distribution((_TRANSITIONS, "mismatches")),
        ),
        ("aligning", align),
    )
    _compare(
        ('300 A against 600 A: `maximize("gaps_at:150")`', lambda: dense.maximize("gaps_at:150")),
        ('`maximize("gap_opens")`', lambda: dense.maximize("gap_opens")),
    )
    short, long = (coalign.align(*related_pair(n, 0.14), "blastn") for n in (16_500, 165_000))
    for name, stat in ("a function", _TRANSITIONS), ("`mismatches`", "mismatches"):
        _compare(
            (f"165 kb: the distribution of {name}", lambda stat=stat: long.distribution(stat)),
            ("16.5 kb", lambda stat=stat: short.distribution(stat)),
        )


def _compare(job, other):
    own, theirs = best_times(dict([job, other]), budget=1)[0].values()
    row(job[0], duration(own), other[0], duration(theirs), ratio(own, theirs))
