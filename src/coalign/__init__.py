"""Count, list and explain every optimal alignment of two sequences."""

from coalign._api import align, align_within, fill, rescore, score
from coalign._batch.many import align_many
from coalign._errors import CoalignError, CoalignWarning, InputError, LimitError
from coalign._io.formats import write_alignments
from coalign._io.graphs import write_graph
from coalign._io.records import Record
from coalign._io.sequences import read_sequences
from coalign._queries.gaps import Gap
from coalign._queries.statistics import Statistic
from coalign._results.alignment import Alignment
from coalign._results.alignments import Alignments
from coalign._results.listed import AlignmentSlice
from coalign._results.near import NearOptimal
from coalign._results.regions import Region, Variant
from coalign._results.table import Direction, Table
from coalign._scoring.scoring import Scoring
from coalign._words.corpus import word_errors
from coalign._words.results import ErrorCount, UtteranceErrors, WordErrors

__version__ = "0.3.0"

__all__ = [
    "Alignment",
    "AlignmentSlice",
    "Alignments",
    "CoalignError",
    "CoalignWarning",
    "Direction",
    "ErrorCount",
    "Gap",
    "InputError",
    "LimitError",
    "NearOptimal",
    "Record",
    "Region",
    "Scoring",
    "Statistic",
    "Table",
    "UtteranceErrors",
    "Variant",
    "WordErrors",
    "align",
    "align_many",
    "align_within",
    "fill",
    "read_sequences",
    "rescore",
    "score",
    "word_errors",
    "write_alignments",
    "write_graph",
]
