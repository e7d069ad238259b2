import re

import coalign

from samples import related_pair

PAIR = related_pair(1500, 0.25)
COUNTS = [region.count for region in coalign.align(*PAIR).regions()]


def titles(finished):
    return [int(number) for number in re.findall(r"^region (\d+)", finished.out, re.MULTILINE)]


def test_it_leads_with_the_largest(cli):
    out = cli("regions", *PAIR).out
    assert len(out.splitlines()) < 25
    rows = re.findall(r"^ *(\d+) +[\d-]+ +[\d-]+ +\S+$", out, re.MULTILINE)
    assert [COUNTS[int(number) - 1] for number in rows] == sorted(COUNTS, reverse=True)[:10]
    assert f"{len(COUNTS) - 10} more. --all shows every region" in out


def test_each_way_to_see_the_rest_works(cli):
    every = list(range(1, len(COUNTS) + 1))
    assert titles(cli("regions", *PAIR, "--all")) == every
    assert titles(cli("regions", *PAIR, "--limit=2")) == every
    assert titles(cli("regions", *PAIR, "--region=30")) == [30]
    assert len(cli("regions", *PAIR, "--format=tsv").out.splitlines()) == len(COUNTS) + 1


def test_all_is_never_ignored(cli):
    cli("regions", *PAIR, "--all", "--region=1").fails("contradict", status=2)
    assert "--all has no effect on bed" in cli("regions", *PAIR, "--all", "--format=bed").err
