import doctest
import math
import pickle
import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign import CoalignWarning, ErrorCount, InputError, LimitError, word_errors
from coalign._words import corpus

import oracle
from samples import mutate

KINDS = ("errors", "substitutions", "deletions", "insertions")
TOOLS = {
    "kaldi": ({"match": 0, "mismatch": -1, "gap": -1, "ignore_case": False}, "IDM"),
    "sclite": ({"match": 0, "mismatch": -4, "gap": -3, "ignore_case": True}, "MID"),
}
tools, cases = st.sampled_from(list(TOOLS)), st.sampled_from([None, True, False])
word = st.sampled_from(["a", "A", "b", "cc", "d", "é", "É"])
utterances = st.lists(word, max_size=5)
alternatives = st.lists(st.lists(word, max_size=2), min_size=2, max_size=3)


def brute_force(a, b, like, ignore_case=None):
    """The best score, and the four counts of each tie, with the tool's own tie first."""
    options, priority = TOOLS[like]
    options = options if ignore_case is None else options | {"ignore_case": ignore_case}
    if like == "sclite" and ignore_case is None:  # It folds only A to Z.
        a, b = ([word.replace("É", "other") for word in words] for words in (a, b))
    score, ties = oracle.optimal(a, b, options)
    ties.sort(key=lambda steps: [priority.index(step) for step in reversed(steps)])
    stats = "mismatches", "deletions", "insertions"
    counts = [[oracle.statistic(stat, steps, a, b, options) for stat in stats] for steps in ties]
    return score, [(sum(each), *each) for each in counts]


def ranges(ties):
    return [ErrorCount(each[0], min(each), max(each)) for each in zip(*ties, strict=True)]


def counts_of(result):
    return [getattr(result, kind) for kind in KINDS]


@given(utterances, utterances, tools, cases, st.sampled_from([" ".join, list, tuple, iter]))
def test_an_utterance_against_brute_force(a, b, like, ignore_case, form):
    [found] = word_errors([(form(a), form(b))], like, ignore_case=ignore_case).utterances
    ties = brute_force(a, b, like, ignore_case)[1]
    assert (found.words, counts_of(found)) == (len(a), ranges(ties))
    assert found.depends_on_tie == (len(set(ties)) > 1)


@given(st.lists(st.tuples(utterances, utterances), min_size=1, max_size=3), tools)
def test_totals_range_over_every_choice_of_ties(pairs, like):
    choices = product(*(dict.fromkeys(brute_force(a, b, like)[1]) for a, b in pairs))
    totals = [tuple(map(sum, zip(*choice, strict=True))) for choice in choices]
    found = word_errors(iter(pairs), like)
    assert (found.words, counts_of(found)) == (sum(len(a) for a, _ in pairs), ranges(totals))


def readings_of(places):
    """In the order that they are preferred."""
    choices = sorted(product(*places), key=lambda choice: choice.count([]))
    return [[word for words in choice for word in words] for choice in choices]


def written(places):
    return " ".join("{ " + " / ".join(" ".join(x) or "@" for x in each) + " }" for each in places)


@given(
    st.lists(alternatives, min_size=1, max_size=2), st.lists(alternatives, max_size=1), word, tools
)
def test_alternatives_against_brute_force(places, heard, last, like):
    pairs = product(readings_of(places), ([*b, last] for b in readings_of(heard)))
    scored = [(a, b, *brute_force(a, b, like)) for a, b in pairs]
    best = [each for each in scored if each[2] == max(score for _, _, score, _ in scored)]
    [found] = word_errors([(written(places), f"{written(heard)} {last}")], like).utterances
    assert (list(found.alignment.a), list(found.alignment.b)) == best[0][:2]
    assert (found.words, counts_of(found)) == (
        len(best[0][0]),
        ranges([tie for *_, ties in best for tie in ties]),
    )


@pytest.mark.parametrize("seed", range(20))
def test_alternatives_in_a_band_and_in_blocks(seed, monkeypatch):
    monkeypatch.setattr("coalign._words.best_readings._BLOCK_BYTES", 1000)
    draw, like = random.Random(seed), ["kaldi", "sclite"][seed % 2]
    places = [[[x]] for x in draw.choices("abcd", k=80)]
    for place in draw.sample(range(80), 5):
        places[place] = [draw.choices("abcd", k=draw.randint(0, 6)) for _ in range(2)]
    heard = list(mutate(draw, "".join(draw.choice(readings_of(places))), 0.1, "abcd"))
    each = word_errors([(a, heard) for a in readings_of(places)], like).utterances
    best = [x for x in each if x.alignment.score == max(y.alignment.score for y in each)]
    text = " ".join(written([x]) if len(x) > 1 else x[0][0] for x in places)
    [found] = word_errors([(text, heard)], like).utterances
    assert found.alignment == best[0].alignment
    for own, *theirs in zip(*map(counts_of, (found, *best)), strict=True):
        least, greatest = min(x.least for x in theirs), max(x.greatest for x in theirs)
        assert own == ErrorCount(theirs[0].value, least, greatest)


def test_hundreds_of_alternatives():
    found = word_errors([("a { uh / @ } " * 500, "a " * 499 + "uh b")])
    assert (found.words, found.errors) == (501, ErrorCount(1, 1, 1))


def test_sclite_ties_can_differ_in_their_errors():
    """Three substitutions cost as much as four gaps."""
    found = word_errors([("a b c", "x y a")], "sclite")
    assert (found.errors, found.substitutions) == (ErrorCount(3, 3, 4), ErrorCount(3, 0, 3))


@pytest.mark.parametrize(
    ("reference", "hypothesis", "words", "errors"),
    [
        ("{ a / { b / c d } } e", "c d e", 3, 0),
        ("a b", "{ x / a } b", 2, 0),
        ("{ and/or / either } way", "and/or way", 2, 0),
        ("a / b { c / d }", "a / b d", 4, 0),
        ("{breath} @ a", "a", 3, 2),
        (["{", "a", "/", "b", "}"], "a", 5, 4),
        ("caf\u00e9", "cafe\u0301", 1, 0),
        ([1, 2, 3], [1, 3], 3, 1),
    ],
)
def test_what_counts_as_a_word(reference, hypothesis, words, errors):
    found = word_errors([(reference, hypothesis)])
    assert (found.words, found.errors.value) == (words, errors)


def test_rates_without_words():
    found = word_errors([("", ""), ("", "uh"), ("a b", "")])
    assert [each.rate for each in found.utterances] == [0, math.inf, 1]
    assert (found.rate, word_errors([]).rate) == (1.5, 0)


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ("ref.trn", "zip"),
        ({"a": "b"}, "not be a dict"),
        (("ab", "cd"), r"pairs\[0\]: Expected \(reference, hypothesis\)"),
        ([("a", "b"), ("a", "b", "c")], r"pairs\[1\]: Expected"),
        ([("a", None)], "hypothesis must be a string"),
        ([(math.nan, "a")], "reference must be a string"),
        ([(b"a", "a")], "reference must be a string"),
        ([([["a"]], ["a"])], "Each word must be"),
        ([("{ a / b } { c", "a")], "never closed"),
        ([("{ a / b } }", "a")], "closes nothing"),
    ],
)
def test_bad_pairs(pairs, message):
    with pytest.raises(InputError, match=message):
        word_errors(pairs)


def test_bad_options():
    with pytest.raises(InputError, match="Did you mean 'sclite'"):
        word_errors([], "sclight")
    with pytest.raises(InputError, match="ignore_case"):
        word_errors([], ignore_case="no")


def test_lists_of_utterances_are_warned_of():
    with pytest.warns(CoalignWarning, match="'a b' counts as one word") as caught:
        word_errors([(["a b", "c d"], ["a b", "c e"])])
    assert len(caught) == 1


def test_limits_and_progress():
    with pytest.raises(LimitError, match=r"pairs\[1\].*max_cells"):
        word_errors([("a", "b"), ("a " * 99, "b " * 99)], max_cells=100)
    calls = []
    word_errors([("a", "a")] * 300, progress=lambda *call: calls.append(call))
    assert calls == [("Scoring", 0, 300), ("Scoring", 256, 300)]


def test_results_pickle_and_print():
    found = coalign.word_errors([("d e f", "e f f")])
    assert pickle.loads(pickle.dumps(found)) == found
    assert repr(found) == (
        "<WordErrors 66.67% of 3 words: errors 2, substitutions 0 (0 to 2), "
        "deletions 1 (0 to 1), insertions 1 (0 to 1)>"
    )
    assert doctest.testmod(corpus) == (0, 1)
