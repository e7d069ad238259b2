"""Fuzzes a file reader with atheris. The outcome must be a result or an `InputError`.

python tests/fuzz/readers.py sequences|reads|matrix [CORPUS] [-max_total_time=300]
"""

import bz2
import gzip
import io
import lzma
import sys
import tempfile
import warnings
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path

_FASTA = b"title\n>one first\nACGT-N*\n; note\n>two\n1 acgt acgt 8\n"
_MATRIX = b"# comment\n   A  C\nA  2 -1.5\nC -1  3\n"
SEEDS = {
    "sequences": [
        _FASTA,
        _FASTA.decode().encode("utf-16"),
        *(module.compress(_FASTA) for module in (gzip, bz2, lzma)),
        b"@read\nACGT\n+\nII@I\n",
        b"LOCUS x 4 bp\nDEFINITION a\n  b\nVERSION x.1\nORIGIN\n 1 acgt\n//\n",
        b"ID   x; SV 1; 4 BP.\nDE   a\nSQ   Sequence\n acgt 4\n//\n",
        b"ACGT ACGT\nACGT\n",
    ],
    "reads": [
        b"@one\nACGTTGCATG\n+\nIIIIIIIIII\n" + b"@two x\nCATGCACGTN\n+\n@III5III!~\n" * 3,
        b">one\nACGTTTTGCATG\n>two\nacgtgcatg\n",
    ],
    "matrix": [
        _MATRIX,
        gzip.compress(_MATRIX),
        b'sep=;\nx;A;C\nA;2;"-1,5"\nC;1/3;3e1\n',
        b",A,C\nA,2,-1\nC,-1,3\n",
        b"A\tC\n1\t2\n3\t4\n",
    ],
}


def read(kind, content, path):
    import coalign

    path.write_bytes(content)
    if kind == "reads":
        return run_reads(path, len(content))
    with warnings.catch_warnings(action="ignore"), suppress(coalign.InputError):
        if kind == "matrix":
            coalign.score("AC", "CA", matrix=path)
        else:
            # A small file can expand past the limit, and refusing it is then right.
            with suppress(coalign.LimitError):
                coalign.read_sequences(path, max_memory="1MB")


def run_reads(path, choice):
    """Through the compiled code that reads users' ids, letters and qualities."""
    from coalign._cli.main import run

    reference = path.with_name("reference.fa")
    reference.write_text(">reference\nGGACGTTGCATGCCAT\n")
    jobs = "batch --format=sam", "batch --add=cigar,transitions --margin=3", "variants --format=vcf"
    options = "--scoring=blastn", "--mode=overlap", "--strand=both", "--max-memory=2MB"
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as said:
        status = run([*jobs[choice % 3].split(), str(path), f"--reference={reference}", *options])
    assert status in (0, 1)
    assert "Unexpected" not in said.getvalue()


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["coalign"]):
        import coalign._cli.batch
        import coalign._scoring.matrix_file  # noqa: F401

    kind = sys.argv.pop(1)
    with tempfile.TemporaryDirectory() as folder:
        seeds, scratch = Path(folder, "seeds"), Path(folder, "input")
        seeds.mkdir()
        for number, seed in enumerate(SEEDS[kind]):
            (seeds / str(number)).write_bytes(seed)
        atheris.Setup([*sys.argv, str(seeds)], lambda content: read(kind, content, scratch))
        atheris.Fuzz()
