"""Writes variants as VCF 4.2, with no samples and so no genotypes."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from coalign._engine.encode.pair import Tokens
from coalign._errors import InputError, quoted, warn
from coalign._io.names import reference_name, warn_if_rna
from coalign._io.tables import Row
from coalign._io.tsv import tsv_line
from coalign._io.variants import Allele, Seen, VariantCounts, differences
from coalign._queries.variants import Difference
from coalign._results.alignments import Alignments

_NO_BASE = re.compile("[^ACGTUMRSVWYHKDBNacgtumrsvwyhkdbn]")
_AMBIGUOUS = re.compile("[^ACGTN]")
_FIELDS = (
    ("READS", "1", "Integer", "How many reads have it"),
    ("SUPPORT", "1", "Float", "The share of the tied alignments that have it"),
    ("REGION", "2", "Integer", "The first and last position of the stretch where the ties differ"),
    ("TIES", "1", "String", "The exact number of alternatives in that stretch"),
)
_DEPTH_FIELDS = (
    ("DP", "1", "Integer", "How many reads cover it"),
    ("AF", "A", "Float", "The share of those that have it"),
)


def check_reference(a: Tokens) -> None:
    if not a:
        raise InputError("VCF has no empty reference, and a is empty. Choose another format.")
    _nucleotides(a)


def _nucleotides(letters: Tokens) -> str:
    if not isinstance(letters, str):
        raise InputError("VCF holds nucleotides, and these are tokens. Use tsv or jsonl.")
    if odd := _NO_BASE.search(letters):
        raise InputError(f"VCF holds nucleotides, and {quoted(odd[0])} is none. Use tsv or jsonl.")
    return letters


def alleles(rule: str, result: Alignments) -> list[Difference]:
    """One read's differences, joined so that no two records overlap, and all can be applied."""
    a, read, joined = str(result.a), differences(rule, result), list[Difference]()
    _warn_if_scattered(read, result)
    for each in read:
        _nucleotides(each.alt)
        if joined and _padded(each, a)[0] < _padded(joined[-1], a)[1]:
            each = _joined(joined.pop(), each, a)
        joined.append(each)
    if joined and not _padded(joined[0], a)[2]:
        raise InputError("VCF cannot delete a whole reference, and b is empty. Use tsv or jsonl.")
    return joined


def _warn_if_scattered(read: list[Difference], result: Alignments) -> None:
    """Linear gaps score the same in pieces as in one, and a rule may pick the pieces."""
    gaps = [each for each in read if each.kind != "substitution"]
    supports = (min(x.support, y.support) for x, y in pairwise(gaps) if x.kind == y.kind)
    if min(supports, default=1) < 1 and result.bounds("gap_opens")[0] < len(gaps):
        warn(
            "A gap is written in pieces that another tie has in one. "
            "--minimize gap_opens joins them, and so does a scoring with --gap-open."
        )


def _padded(each: Difference, a: str) -> Allele:
    return padded(a, (each.a_start, each.a_stop, each.alt))


def padded(a: str, allele: Allele | Seen) -> Allele:
    """No allele may be empty, so a gap takes in the base before it or, at the start, after it."""
    start, stop, alt = allele[:3]
    if alt and start < stop:
        return start, stop, alt
    if start:
        return start - 1, stop, f"{a[start - 1]}{alt}"
    return start, stop + 1, f"{alt}{a[stop : stop + 1]}"


def _joined(left: Difference, right: Difference, a: str) -> Difference:
    """With the ties of the less certain of the two."""
    doubted = min(left, right, key=lambda each: each.support)
    alt = f"{left.alt}{a[left.a_stop : right.a_start]}{right.alt}"
    return doubted._replace(a_start=left.a_start, a_stop=right.a_stop, alt=alt)


def vcf_lines(
    counts: VariantCounts, rows: Iterable[Row], with_depth: bool = False
) -> Iterator[str]:
    """The rows must be of `alleles`, and `padded`."""
    contig = reference_name(counts.a_id, "VCF")
    warn_if_rna(counts.a, "VCF")
    yield f"##fileformat=VCFv4.2\n##source=coalign\n##contig=<ID={contig},length={len(counts.a)}>\n"
    for name, number, kind, text in _FIELDS + _DEPTH_FIELDS * with_depth:
        yield f'##INFO=<ID={name},Number={number},Type={kind},Description="{text}">\n'
    yield tsv_line(["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO"])
    for row in rows:
        ref, alt = _allele(row["ref"]), _allele(row["alt"])
        if ref == alt:
            warn("VCF cannot tell a from A, or U from T, so such differences were left out.")
        else:
            yield tsv_line([contig, row["a_start"] + 1, ".", ref, alt, ".", ".", _info(row)])


def _allele(letters: str) -> str:
    allele = letters.upper().replace("U", "T")
    if _AMBIGUOUS.search(allele):
        warn("Some alleles have ambiguity codes such as R, which strict readers of VCF refuse.")
    return allele


def _info(row: Row) -> str:
    info = f"READS={row['reads']};SUPPORT={row['support']:.6g}"
    if row["region_count"]:
        info += f";REGION={row['region_start'] + 1},{row['region_stop']};TIES={row['region_count']}"
    if "depth" in row:
        info += f";DP={row['depth']};AF={row['share']:.6g}"
    return info
