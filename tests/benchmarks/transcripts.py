"""Word errors of a seeded corpus, beside RapidFuzz, jiwer and sclite."""

import random
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

import coalign

from benchmarks.timing import best_times, check, duration, row, table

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


def beside_rapidfuzz(references, hypotheses):
    from rapidfuzz.distance.Levenshtein import editops

    pairs = list(zip(references, hypotheses, strict=True))
    return {
        "coalign": lambda: coalign.word_errors(pairs).errors.value,
        "`split` and RapidFuzz": lambda: sum(len(editops(a.split(), b.split())) for a, b in pairs),
    }


def by_characters(references, hypotheses):
    import jiwer

    def theirs():
        found = jiwer.process_characters(references, hypotheses)
        return found.substitutions + found.deletions + found.insertions

    pairs = list(zip(references, hypotheses, strict=True))
    return {
        "coalign": lambda: coalign.word_errors(pairs, "jiwer", tokens="characters").errors.value,
        "jiwer": theirs,
    }


def number_after(pattern, *command):
    return lambda: int(
        re.search(pattern, subprocess.check_output(command, text=True))[1].replace(",", "")
    )


def wer(*arguments):
    return number_after(r"\nerrors +([\d,]+)", sys.executable, "-m", "coalign", "wer", *arguments)


def from_files(folder, references, hypotheses):
    paths = Path(folder, "ref"), Path(folder, "hyp")
    for path, texts in zip(paths, (references, hypotheses), strict=True):
        path.write_text("".join(f"utt{k} {text}\n" for k, text in enumerate(texts)), "utf-8")
    theirs = number_after(r"(\d+)", sys.executable, "-c", JIWER_SCRIPT, *paths)
    return {"coalign": wer("--layout=kaldi", *paths), "jiwer": theirs}


def with_alternatives(folder, references, hypotheses):
    """One utterance of 2,600 words, with 100 `{ uh / @ }`."""
    said, heard = (" ".join(texts[:130]).split() for texts in (references, hypotheses))
    for place in range(2600, 0, -26):
        said.insert(place, "{ uh / @ }")
    paths = Path(folder, "ref.trn"), Path(folder, "hyp.trn")
    for path, words in zip(paths, (said, heard), strict=True):
        path.write_text(f"{' '.join(words)} (s_1)\n")
    sclite = "sctk", "sclite", "-r", paths[0], "trn", "-h", paths[1], "trn", "-i", "rm"
    theirs = number_after(r"Total Error .*\( *(\d+)\)", *sclite, "-o", "dtl", "stdout")
    return {"coalign": wer("--layout=trn", "--like=sclite", *paths), "sclite": theirs}


def transcripts(*_):
    if not find_spec("jiwer"):
        print("\nThe transcripts section needs jiwer, from the peers extra.")
        return
    table(f"{UTTERANCES:,} utterances", "coalign", "Peer", "Our time over its")
    latin = corpus(LATIN, 0.15)
    with tempfile.TemporaryDirectory() as folder:
        jobs = {
            "`word_errors`": beside_rapidfuzz(*latin),
            "the same in Cyrillic": beside_rapidfuzz(*corpus(CYRILLIC, 0.15)),
            "by characters": by_characters(*latin),
            "`coalign wer`, from files to the totals": from_files(folder, *latin),
        }
        if shutil.which("sctk"):
            jobs["one of 2,600 words with 100 alternatives"] = with_alternatives(folder, *latin)
        for title, runs in jobs.items():
            times, errors = best_times(runs, budget=5)
            check(len(set(errors.values())) == 1, f"the word errors {errors}")
            own, (peer, theirs) = times.pop("coalign"), times.popitem()
            row(title, duration(own), f"{peer} {duration(theirs)}", f"{own / theirs:.2f}")
