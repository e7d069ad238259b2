"""Short and near-identical pairs, where the cost should follow the differences."""

import random
import re
from functools import partial

import coalign
from coalign._engine.job import Job
from coalign._engine.runtime.tuning import Tuning

from benchmarks import footprints, peers
from benchmarks.cases import AFFINE, EDIT, Case, real_cases
from benchmarks.timing import best_times, check, duration, megabytes, ratio, row, table
from samples import mutate, random_sequence, related_pair

_SCORINGS = {"edit": EDIT, "affine": AFFINE}


def aligner(case):
    a, b, scoring = case.a, case.b, coalign.Scoring(**case.scoring)

    def ours():
        result = coalign.align(a, b, scoring)
        return result.count and result.score

    return ours


def similar(_, folder):
    cases = {n: c for n, c in _real(folder).items() if not n.startswith("lpa")}
    for name, scoring in _SCORINGS.items():
        for size, length, rate in [
            ("1mb", 10**6, 1e-4),
            ("1mb", 10**6, 1e-3),
            ("10kb", 10**4, 0.01),
        ]:
            cases[f"{size}-{100 * rate:g}%-{name}"] = Case(*related_pair(length, rate), scoring)
        cases[f"read-{name}"] = Case(*_read(), scoring)
    table("Case", "coalign", "Peer", "Our time over the peer's")
    for name, case in cases.items():
        modes = {mode: run for mode in ("high", "biwfa") if (run := peers.pywfa(case, mode))}
        times, scores = best_times({"coalign": aligner(case), **modes}, budget=0.6)
        check(len({*scores.values(), case.score} - {None}) == 1, f"{name} scores {scores}")
        count = coalign.align(case.a, case.b, **case.scoring).count
        check(case.count_mod in (None, count % (2**61 - 1)), f"the count of {name}")
        _compare(name, times.pop("coalign"), "pywfa", min(times.values(), default=None))
    _utterances(folder)
    close = cases.get("sars2-close-edit") or Case(*related_pair(30_000, 0.001), EDIT)
    table("The close 30 kb pair", "coalign")
    for title, scoring in [
        ("`blastn`", {"scoring": "blastn"}),
        ("`blastn` with free ends", {"scoring": "blastn", "end_gaps": 0}),
        ("`needle-dna`", {"scoring": "needle-dna"}),
    ]:
        job = {"": lambda scoring=scoring: coalign.align(close.a, close.b, **scoring).count}
        row(title, duration(best_times(job, budget=0.5)[0][""]))


def _real(folder):
    return real_cases(folder / "similar_cases.json") if folder else {}


def _compare(name, own, peer, theirs):
    row(
        name,
        duration(own),
        *((f"{peer} {duration(theirs)}", ratio(own, theirs)) if theirs else "--"),
    )


def _read():
    """150 letters, with a substitution and a deletion."""
    a = random_sequence(random.Random(0), 150)
    return a, a[:40] + "ACGT".replace(a[40], "")[0] + a[41:100] + a[101:]


def _utterances(folder):
    if folder:
        texts = ((folder / f"csrnab_{side}.trn").read_text() for side in ("ref", "hyp"))
        lines = (
            re.sub(r"\(\S+\)\s*$", "", text.lower(), flags=re.M).splitlines() for text in texts
        )
        pairs = [(a.split(), b.split()) for a, b in zip(*lines, strict=True)]
    else:
        letters = (related_pair(28, 0.1, seed, "abcdefghijklmnopqrstuvwxyz") for seed in range(51))
        pairs = [([5 * x for x in a], [5 * y for y in b]) for a, b in letters]
    scoring = coalign.Scoring(**EDIT)

    def ours():
        return [(result := coalign.align(a, b, scoring)).count and result.score for a, b in pairs]

    theirs = peers.rapidfuzz(pairs)
    times, scores = best_times({"coalign": ours} | ({"peer": theirs} if theirs else {}), budget=0.6)
    check(scores["coalign"] == scores.get("peer", scores["coalign"]), "the utterances' scores")
    _compare(f"{len(pairs)} utterances", times["coalign"], "RapidFuzz", times.get("peer"))


def sweep(*_):
    """The choice between the fills, beside each one forced."""
    forced = {"wavefronts": Tuning(most_cost=10**9), "vector": Tuning(wavefronts=False)}
    table("Divergence", *(f"{size} {name}" for size in ("1 kb", "100 kb") for name in _SCORINGS))
    for rate in (0.0001, 0.001, 0.003, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3):
        cells = []
        for length in (1000, 100_000):
            for scoring in _SCORINGS.values():
                strands = Job(None, scoring).encode(*related_pair(length, rate))
                tunings = {"chosen": Tuning(), **forced}
                if length * rate > 2000:  # Forced wavefronts would take gigabytes.
                    del tunings["wavefronts"]
                runs = {
                    name: partial(Job(None, scoring, tuning=tuning).solve_one, strands)
                    for name, tuning in tunings.items()
                }
                times = best_times(runs, budget=0.15)[0]
                chosen, better = times.pop("chosen"), min(times, key=times.get)
                cells.append(f"{duration(chosen)}, {ratio(chosen, times[better])} {better}")
        row(f"{100 * rate:g}%", *cells)


def repeats(_, folder):
    cases = {name: case for name, case in _real(folder).items() if name.startswith("lpa")}
    table(
        "Tandem repeat",
        "`score`",
        "Align and count",
        "Over `score`",
        "Process",
        "Then `regions`, `pick`, `sample`",
    )
    for name, case in (cases or _seeded_repeat()).items():
        alone = footprints.measure(footprints.score, case.a, case.b, case.scoring)[1]
        (count, aligning, asking), _, memory = footprints.measure(
            footprints.count_and_ask, case.a, case.b, case.scoring
        )
        check(case.count_mod in (None, count % (2**61 - 1)), f"the count of {name}")
        row(
            name,
            duration(alone),
            duration(aligning),
            ratio(aligning, alone),
            megabytes(memory),
            duration(asking),
        )
    table("15% apart, `blastn`, once aligned", "30 kb", "300 kb", "Growth")
    results = [coalign.align(*related_pair(length, 0.15), "blastn") for length in (30_000, 300_000)]
    for method, argument in [("sample", 100), ("distribution", "gap_opens")]:
        jobs = {
            k: lambda r=r, m=method, x=argument: getattr(r, m)(x) for k, r in enumerate(results)
        }
        short, long = best_times(jobs, budget=0.5)[0].values()
        row(f"`{method}({argument!r})`", duration(short), duration(long), ratio(long, short))
    held = footprints.measure(footprints.held_by_result, *related_pair(10**6, 1e-4))[0]
    print(f"\nThe result for 1 Mb at 0.01% holds {held / 1e3:.0f} kB beyond its sequences.")


def _seeded_repeat():
    generator = random.Random(0)
    flank, unit = random_sequence(generator, 50_000), random_sequence(generator, 5500)
    copies = [mutate(generator, unit, 0.002) for _ in range(20)]
    return {"seeded": Case(flank + "".join(copies), flank + "".join(copies[::2]), AFFINE)}
