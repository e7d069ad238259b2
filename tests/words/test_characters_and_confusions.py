"""Characters, aligned words and confusions."""

import copy
import dataclasses
import json
import pickle
import random
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coalign
from coalign import CoalignWarning, ErrorCount, InputError, word_errors

from samples import mutate, random_sequence

tools = st.sampled_from(["kaldi", "sclite", "jiwer"])
units = st.sampled_from(["words", "characters", "graphemes"])
ODD = "aaAb c  ,;*{@\t\r\n\x1c\xa0éÉß\u0301яи\u0306й\u2000\u3000😀"


class Unplain(str):
    """A subclass takes the general way."""


@given(st.lists(st.text(ODD, max_size=12), min_size=2, max_size=2), tools, units, st.data())
def test_plain_strings_score_as_any_others_do(pair, like, tokens, data):
    options = {
        "tokens": tokens,
        "ignore_case": data.draw(st.sampled_from([None, True, False])),
        "ignore_punctuation": data.draw(st.booleans()),
    }
    for keep in (str, lambda x: x.encode("ascii", "ignore").decode(), lambda x: x.replace("{", "")):
        a, b = map(keep, pair)
        found, general = word_errors([(a, b), (Unplain(a), b)], like, **options).utterances
        assert found == general


def test_many_different_words_in_one_utterance():
    a = " ".join(map(str, range(700)))
    assert word_errors([(a, a.replace(" 5", " x5"))]).substitutions.value == 111


@pytest.mark.parametrize("tokens", ["words", "characters"])
def test_jiwer_takes_the_same_tie(tokens):
    jiwer, draw = pytest.importorskip("jiwer"), random.Random(0)
    texts = [f"a{random_sequence(draw, draw.randint(0, 30), 'aabя   ')}" for _ in range(3000)]
    pairs = list(zip(texts[::2], texts[1::2], strict=True))
    found = word_errors(pairs, "jiwer", tokens=tokens)
    theirs = getattr(jiwer, f"process_{tokens}")(texts[::2], texts[1::2])
    assert found.words == theirs.hits + theirs.substitutions + theirs.deletions
    for kind in ("substitutions", "deletions", "insertions"):
        assert getattr(found, kind).value == getattr(theirs, kind)
    step = {"equal": "M", "substitute": "M", "delete": "D", "insert": "I"}
    for own, chunks in zip(found.utterances, theirs.alignments, strict=True):
        lengths = (
            max(x.ref_end_idx - x.ref_start_idx, x.hyp_end_idx - x.hyp_start_idx) for x in chunks
        )
        steps = "".join(step[x.type] * n for x, n in zip(chunks, lengths, strict=True))
        assert own.alignment.steps == steps


@pytest.mark.parametrize("tokens", ["words", "characters"])
def test_jiwer_takes_out_the_same_punctuation(tokens):
    jiwer, draw = pytest.importorskip("jiwer"), random.Random(0)
    process, bare = getattr(jiwer, f"process_{tokens}"), jiwer.RemovePunctuation()
    for _ in range(500):
        a, b = (f"{random_sequence(draw, 12, 'abя  ,—' + chr(9))}a" for _ in "ab")
        theirs = process(bare(a), bare(b))
        found = word_errors([(a, b)], "jiwer", tokens=tokens, ignore_punctuation=True)
        assert found.words == theirs.hits + theirs.substitutions + theirs.deletions
        assert found.errors.value == theirs.substitutions + theirs.deletions + theirs.insertions


@pytest.mark.parametrize(
    ("pair", "options", "tokens", "errors"),
    [
        (("今天天气很好", "今天天汽 很好"), {"tokens": "characters"}, 6, 1),
        (("a b", "ab"), {"tokens": "characters"}, 2, 0),
        ((" a b", "ab"), {"tokens": "characters", "like": "jiwer"}, 3, 1),
        ((["ab", "c"], "a bc"), {"tokens": "characters"}, 3, 0),
        (("{ ab / c } d", "cd"), {"tokens": "characters"}, 2, 0),
        (("कि 👍🏽", "क 👍"), {"tokens": "graphemes"}, 2, 2),
        (("कि 👍🏽", "क 👍"), {"tokens": "characters"}, 4, 2),
        (("Don't — stop!", "Dont stop"), {"ignore_punctuation": True}, 2, 0),
        (("{ a. / , } b", "b"), {"ignore_punctuation": True}, 1, 0),
        (("{ a / b }", "a"), {"like": "jiwer"}, 5, 4),
    ],
)
def test_what_counts_as_a_token(pair, options, tokens, errors):
    found = word_errors([pair], **options)
    assert (found.words, found.errors.value) == (tokens, errors)


def errors_of(alignment):
    return Counter((x, y) for x, y in zip(*alignment.rows, strict=True) if x != y)


sentences = st.lists(st.sampled_from("aabcd"), max_size=7).map(" ".join)


@given(st.lists(st.tuples(sentences, sentences), max_size=3), tools)
def test_confusions_against_listing_the_ties(pairs, like):
    found, expected = word_errors(pairs, like), {}
    for each in found.utterances:
        own, ties = errors_of(each.alignment), list(map(errors_of, each.alignments))
        assert each.alignment in each.alignments
        assert each.alignment.deletions == each.deletions.value
        for confusion in set().union(*ties):
            counts = [tie[confusion] for tie in ties]
            more = own[confusion], min(counts), max(counts)
            expected[confusion] = [
                *map(sum, zip(expected.get(confusion, [0] * 3), more, strict=True))
            ]
    assert found.confusions() == {key: ErrorCount(*counts) for key, counts in expected.items()}
    values = [each.value for each in found.confusions().values()]
    assert values == sorted(values, reverse=True)


def test_alignments_keep_the_spelling_and_confusions_join_the_cases():
    found = word_errors([("The Cat", "the hat"), (["cat"], ["HAT"])], "sclite")
    assert found.utterances[0].alignment.rows == (("The", "Cat"), ("the", "hat"))
    assert found.confusions() == {("cat", "hat"): ErrorCount(2, 2, 2)}


def test_utterances_are_still_plain_values():
    words = ["a", "b"]
    [each] = word_errors([(words, "a c")]).utterances
    words.clear()
    by_hand = coalign.UtteranceErrors(*(getattr(each, x.name) for x in dataclasses.fields(each)))
    assert (by_hand, hash(by_hand), len(dataclasses.astuple(each))) == (each, hash(each), 5)
    for other in (pickle.loads(pickle.dumps(each)), copy.deepcopy(each), each):
        assert other.alignment.rows == (("a", "b"), ("a", "c"))
    assert pickle.loads(pickle.dumps(by_hand))._repr_html_()
    with pytest.raises(InputError, match="no words"):
        _ = by_hand.alignment


def test_a_script_without_spaces_gets_one_note(recwarn):
    sentences = [("今天天气很好", "今天天汽很好")] * 3
    word_errors(sentences, tokens="words")
    word_errors(
        [("今天 天气 很 好", "今天 天汽 很 好"), ("the word 今天天气很好 is a long one", "")]
    )
    assert not recwarn
    with pytest.warns(CoalignWarning, match="--tokens characters") as caught:
        word_errors(sentences)
    assert len(caught) == 1
    with pytest.warns(CoalignWarning, match="--tokens characters"):
        word_errors([("今天 天气 很 好", "今天天汽很好")])


@pytest.mark.parametrize("tokens", ["words", "characters"])
def test_a_whole_recording_as_one_utterance(tokens):
    draw, vocabulary = random.Random(0), "".join(map(chr, range(0x100, 0x900)))
    spelled = {x: random_sequence(draw, draw.randint(2, 8), "abcdefghijklmno") for x in vocabulary}
    said = random_sequence(draw, 20_000, vocabulary)
    pair = tuple(" ".join(map(spelled.get, x)) for x in (said, mutate(draw, said, 0.1, vocabulary)))
    found = word_errors([pair], tokens=tokens)
    assert 0.1 < found.rate < 0.2
    assert sum(each.value for each in found.confusions().values()) == found.errors.value


def test_the_command_shows_words_and_confusions(cli):
    Path("ref").write_text("u1 d e f\nu2 same\nu3 [b]天气[/b] 好\n", "utf-8")
    Path("hyp").write_text("u1 e f f\nu2 same\nu3 x 好\n", "utf-8")
    line = "wer", "ref", "hyp", "--show", "--confusions=2"
    shown = cli(*line).out
    assert "u2" not in shown
    assert "a 1 [b]天气[/b] 好 2\n    ........... ||\nb 1 x           好 2" in shown
    assert "╰" in shown
    assert "2 of the 3 confusions that kaldi gives are missing from some other tie." in shown
    assert "... and 3 more" in shown
    whole = json.loads(cli(*line, "--format=json").out)
    assert (len(whole["confusions"]), whole["more_confusions"]) == (2, 3)
    assert whole["confusions"][1] == {
        "reference": "d", "hypothesis": None, "value": 1, "least": 0, "greatest": 1
    }  # fmt: skip
    assert whole["utterances"][0]["alignment"][0] == ["d", None]
    assert "CER" in cli(*line, "--tokens=characters", "--ignore-punctuation").out
    cli(*line, "--format=tsv").fails("--format json", status=2)


def test_the_notebook_shows_them_too():
    found = word_errors([("d e <i>", "e <i> <i>")])
    for html in (found._repr_html_(), found.utterances[0]._repr_html_()):
        assert "&lt;i&gt;" in html
        assert "<i>" not in html
    assert "not in every tie" in found._repr_html_()


def test_jiwer_takes_braces_for_words_and_the_command_says_so(cli):
    Path("ref").write_text("{ a / b } (u1)\n")
    assert "knows no alternatives" in cli("wer", "ref", "ref", "--like=jiwer").err
    assert "alternatives" not in cli("wer", "ref", "ref").err


def test_the_command_says_when_no_confusion_is_in_doubt_and_where_cer_is(cli):
    Path("ref").write_text("a b (u1)\n")
    Path("hyp").write_text("a c (u1)\n")
    assert "Every tie has each confusion" in cli("wer", "ref", "hyp", "--confusions=1").out
    cli("cer", "ref", "hyp").fails("--tokens characters", status=2)
