"""Word errors of a seeded corpus, beside jiwer."""

import json
import random
import subprocess
import sys
import tempfile
from functools import partial
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

import coalign

from benchmarks.timing import best_times, check, duration, ratio, row, table

UTTERANCES, VOCABULARY = 100_000, 20_000
LATIN, CYRILLIC = "abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшыя"
JIWER_SCRIPT = """
import sys, jiwer
a, b = (dict(line.partition(" ")[::2] for line in open(p, encoding="utf-8")) for p in sys.argv[1:])
found = jiwer.process_words(list(a.values()), [b[id] for id in a])
print(found.substitutions + found.deletions + found.insertions)
"""


def corpus(letters, error_rate):
    """Utterances of 5 to 35 words, whose frequencies follow Zipf's law."""
    rng = random.Random(1)
    words = ["".join(rng.choices(letters, k=rng.randint(2, 9))) for _ in range(VOCABULARY)]
    weights = list(accumulate(1 / rank for rank in range(1, VOCABULARY + 1)))
    draw = partial(rng.choices, words, cum_weights=weights)
    references, hypotheses = [], []
    for _ in range(UTTERANCES):
        said, heard = draw(k=rng.randint(5, 35)), []
        for word in said:
            if rng.random() >= error_rate:
                heard.append(word)
            else:  # Of five errors, three substitute, one deletes and one inserts.
                heard += rng.choice([draw(), draw(), draw(), [], [word, *draw()]])
        references.append(" ".join(said))
        hypotheses.append(" ".join(heard))
    return references, hypotheses


def in_python(references, hypotheses):
    import jiwer

    def ours():
        return coalign.word_errors(zip(references, hypotheses, strict=True)).errors.value

    def theirs():
        found = jiwer.process_words(references, hypotheses)
        return found.substitutions + found.deletions + found.insertions

    return best_times({"coalign": ours, "jiwer": theirs}, budget=15)


def from_files(references, hypotheses):
    def run(*arguments):
        line = [sys.executable, *arguments, *paths]
        return json.loads(subprocess.check_output(line))

    def ours():
        return run("-m", "coalign", "wer", "--layout=kaldi", "--format=json")["errors"]["value"]

    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "ref"), Path(folder, "hyp")
        for path, texts in zip(paths, (references, hypotheses), strict=True):
            path.write_text("".join(f"utt{k} {text}\n" for k, text in enumerate(texts)), "utf-8")
        return best_times({"coalign": ours, "jiwer": partial(run, "-c", JIWER_SCRIPT)}, budget=15)


def transcripts(*_):
    if not find_spec("jiwer"):
        print("\nThe transcripts section needs jiwer, from the peers extra.")
        return
    table(f"{UTTERANCES:,} utterances", "coalign", "jiwer", "Speed-up")
    for title, measure, letters, error_rate in [
        ("`word_errors`, 15% errors", in_python, LATIN, 0.15),
        ("`word_errors`, 50% errors", in_python, LATIN, 0.5),
        ("`word_errors`, 15% errors, in Cyrillic", in_python, CYRILLIC, 0.15),
        ("`coalign wer`, 15% errors, from files to JSON", from_files, LATIN, 0.15),
    ]:
        times, errors = measure(*corpus(letters, error_rate))
        check(errors["coalign"] == errors["jiwer"], f"the word errors {errors}")
        own, theirs = times["coalign"], times["jiwer"]
        row(title, duration(own), duration(theirs), ratio(theirs, own))
