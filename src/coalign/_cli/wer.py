"""The wer command."""

from itertools import islice
from typing import Any

import click

from coalign._cli import completion, options
from coalign._cli.invocation import Invocation
from coalign._errors import quoted, shortened
from coalign._io.transcript_layouts import LAYOUTS
from coalign._io.transcripts import MISSING, Corpus, read_corpus
from coalign._io.word_errors import word_error_texts
from coalign._words.corpus import score_corpus
from coalign._words.readings import has_marks
from coalign._words.scorer import Scorer
from coalign._words.splitting import UNITS, Unit
from coalign._words.tools import TOOLS

_FORMATS = ("pretty", "json", "tsv", "jsonl")
_USUAL_LIMIT = 10
_UTTERANCES_TO_JUDGE = 1000


@options.command(
    "wer",
    options.LIMITS,
    "data/test/text hypotheses.txt",
    "ref.trn hyp.trn --like sclite --show --confusions 20",
    "ref.txt hyp.txt --tokens characters --ignore-punctuation",
    "ref.txt hyp.txt --ignore-case -o utterances.tsv",
)
@click.argument("ref", shell_complete=completion.files)
@click.argument("hyp", shell_complete=completion.files)
@click.option(
    "--like",
    type=click.Choice(list(TOOLS), case_sensitive=False),
    default="kaldi",
    help="The tool whose scores and tie-break to use.  [default: kaldi]",
)
@click.option(
    "--tokens",
    type=click.Choice(UNITS),
    help="Characters or graphemes give the character error rate.  [default: words]",
)
@click.option("--show", is_flag=True, help="Show the aligned words of each utterance with errors.")
@click.option(
    "--confusions",
    type=click.IntRange(0),
    metavar="N",
    help="List the N commonest errors, with their ranges over ties.",
)
@click.option("--ignore-punctuation", is_flag=True, help="Take it out of both files.")
@click.option(
    "--ignore-case/--no-ignore-case",
    default=None,
    help="Whether a and A are equal.  [default: only like sclite]",
)
@click.option(
    "--layout",
    type=click.Choice(list(LAYOUTS)),
    help="Lines of 'id words', 'words (id)' or words alone.  [default: by content]",
)
@click.option(
    "--missing",
    type=click.Choice(MISSING),
    help="What to do with an utterance that one file lacks.  [default: refuse]",
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    metavar="N",
    help=f"How many utterances that depend on the tie to show.  [default: {_USUAL_LIMIT}]",
)
@click.option(
    "--all",
    "everything",
    is_flag=True,
    help="Show them all, and name every missing or repeated id.",
)
@options.format_of(_FORMATS)
@options.width
@options.output
def wer(
    ref: str,
    hyp: str,
    like: str,
    tokens: Unit | None,
    show: bool,
    confusions: int | None,
    ignore_punctuation: bool,
    ignore_case: bool | None,
    layout: str | None,
    missing: str | None,
    limit: int | None,
    everything: bool,
    **shared: Any,
) -> None:
    """Count the word or character errors of two transcripts, with their ranges over ties.

    REF and HYP are files with an utterance on each line, or - for standard input. The json format
    has the totals and the utterances; tsv and jsonl have a row for each utterance.
    """
    if ref == hyp == "-":
        raise click.UsageError("Standard input can stand for only one of the files.")
    if everything and limit is not None:
        raise options.contradiction("--all", "--limit")
    invocation = Invocation(shared)
    invocation.protect([ref, hyp])
    format, note = invocation.format(_FORMATS), invocation.terminal.note
    if format != "pretty" and limit is not None:
        note(f"--limit has no effect on {format}, which has every utterance.")
    if (confusions is not None and format in ("tsv", "jsonl")) or (show and format == "tsv"):
        flag = "--show" if confusions is None else "--confusions"
        raise click.UsageError(f"{format} has no place for {flag}. Use --format json or pretty.")
    corpus = read_corpus(
        ref,
        hyp,
        invocation.limits,
        layout=layout,
        missing=missing,
        name_all=everything,
        like_sclite=like == "sclite",
    )
    scorer, ids = (
        Scorer(like, ignore_case, tokens, ignore_punctuation, *invocation.bounds),
        list(corpus),
    )
    if ignore_case is None and (words := _differing_in_case(corpus, scorer)):
        what = "Case beyond A to Z" if scorer.ignore_case else "Case"
        note(f"{what} matters to {like}, so {words} differ. --ignore-case makes them equal.")
    if like == "jiwer" and any("{" in x and has_marks(x) for x, _ in corpus.values()):
        note("jiwer knows no alternatives, so { A / B } counts as words. --like sclite reads them.")
    result = score_corpus(
        corpus.values(), scorer, lambda index: f"Utterance {shortened(ids[index])}"
    )
    if format == "pretty":
        from coalign._display.terminal import word_errors as views

        shown = None if everything else _USUAL_LIMIT if limit is None else limit
        with invocation.output() as stream:
            console = invocation.console(stream)
            if show:
                views.print_aligned_words(console, result, ids)
            console.print(views.WordErrorsView(result, ids, shown, scorer.job.rules.label))
            if confusions is not None:
                console.print(views.ConfusionsView(result, confusions))
    else:
        invocation.write(word_error_texts(result, ids, format, show, confusions))


def _differing_in_case(corpus: Corpus, scorer: Scorer) -> str | None:
    """Two words of an early utterance that only case keeps from matching."""
    for reference, hypothesis in islice(corpus.values(), _UTTERANCES_TO_JUDGE):
        said = reference.split()
        spellings, exact = {word.casefold(): word for word in said}, set(map(scorer.key, said))
        for word in hypothesis.split():
            if scorer.key(word) not in exact and word.casefold() in spellings:
                return f"{quoted(spellings[word.casefold()])} and {quoted(word)}"
    return None


COMMANDS = [wer]
