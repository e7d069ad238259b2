"""Reads a matrix in the NCBI and EMBOSS layout: a line of letters, then a row for each letter."""

import re
from collections.abc import Hashable, Iterator
from fractions import Fraction

from coalign._errors import InputError, quoted, warn
from coalign._limits import Limits
from coalign._scoring.numbers import parse_number, plain_minus
from coalign._text import Lines, Source, decode_legacy, name_of

_INFINITY = re.compile(r"[+-]?(inf|infinity|∞)", re.IGNORECASE)
_LAYOUT = "A matrix file has a line of letters, then a row of scores for each letter."


class _MatrixLimits(Limits):
    _remedy = f"No option raises that for a matrix, so check that this is the right file. {_LAYOUT}"


def read_matrix(path: Source) -> dict[tuple[Hashable, Hashable], Fraction]:
    name = name_of(path)
    lines = list(_content(path))
    start = next((k for k in range(len(lines) - 1) if _is_header(lines, k)), None)
    if start is None:
        raise InputError(f"{name} holds no matrix. {_LAYOUT}")
    (header_number, header), *body = lines[start:]
    letters = _letters(header)
    if len(set(letters)) < len(letters):
        twice = next(letter for letter in letters if letters.count(letter) > 1)
        raise InputError(
            f"{name}, line {header_number}: {quoted(twice)} heads two columns. Remove one."
        )

    body = [(number, _label_first(cells, letters)) for number, cells in body]
    rows: dict[str, list[Fraction]] = {}
    labelled = len(body[0][1]) > len(letters) or parse_number(body[0][1][0]) is None
    labels = {cells[0] for _, cells in body}
    for number, cells in body:
        place = f"{name}, line {number}"
        if not labelled:
            if len(rows) == len(letters):
                raise InputError(f"{place}: there are more rows than letters. {_LAYOUT}")
            cells = [letters[len(rows)], *cells]
        letter, *values = cells
        if letter not in letters and letter.swapcase() in set(letters) - labels:
            letter = letter.swapcase()
        if letter in rows or not _can_name_a_row(letter, letters):
            fault = "has a second row" if letter in rows else "is not a letter"
            raise InputError(f"{place}: {quoted(letter)} {fault}. {_LAYOUT}")
        if len(values) != len(letters):
            raise InputError(
                f"{place}: expected {len(letters)} scores for {quoted(letter)}, one for each "
                f"letter in line {header_number}, and found {len(values)}."
            )
        rows[letter] = [_score(value, place) for value in values]
    if missing := [letter for letter in letters if letter not in rows]:
        ending = f"{name} ends at line {body[-1][0]} with no row for {quoted(missing[0])}"
        if not labelled:
            raise InputError(f"{ending}. Is it truncated?")
        warn(f"{ending}, so its column serves for both. Is the file truncated?")
    return {(x, y): score for x in rows for y, score in zip(letters, rows[x], strict=True)}


def _label_first(cells: list[str], letters: list[str]) -> list[str]:
    """Move a row's letter to its start, if it stands after or among a full set of scores."""
    words = [k for k, cell in enumerate(cells) if _number(cell) is None]
    if len(cells) != len(letters) + 1 or len(words) != 1 or cells[0] in letters:
        return cells
    return [cells[words[0]], *cells[: words[0]], *cells[words[0] + 1 :]]


def _can_name_a_row(label: str, letters: list[str]) -> bool:
    """A row needs no column of its own, but a total's caption or a stray score is no letter."""
    if label in letters:
        return True
    if _number(label) is not None:
        return any(_number(letter) is not None for letter in letters)
    return len(label) == 1 or any(len(letter) > 1 for letter in letters)


def _content(path: Source) -> Iterator[tuple[int, list[str]]]:
    """Yield the cells of each line that is neither blank nor a comment."""
    lines = Lines(path, _MatrixLimits(max_memory=100_000_000))
    for line in lines:
        line = decode_legacy(line).replace("\u200b", "").strip()
        if line.lstrip('"').startswith("#") or re.fullmatch('"?sep=."?', line):
            continue
        cells = _split(re.sub(r"\s#(\s.*)?$", "", line))
        # A semicolon starts a comment, but also a header whose corner cell is empty.
        if cells and not (line.startswith(";") and line.count(";") < len(cells)):
            yield lines.number, cells


def _split(line: str) -> list[str]:
    """Split on the strongest separator in the line, which leaves decimal commas alone."""
    spaced_decimals = re.fullmatch(r"[^\s,]+(\s+[^\s,]+(,\d+)?)+", line)
    separator = next((mark for mark in ";|" if mark in line), None)
    if separator is None:
        separator = r"\s" if spaced_decimals or "," not in line else ","
    cells = re.findall(rf'"([^"]*)"|([^"\s{separator}]+)', line)
    return [cell for quoted, bare in cells if (cell := (quoted or bare).strip())]


def _letters(header: list[str]) -> list[str]:
    """The letters of a header, without the label that a spreadsheet may have in its corner."""
    corner = len(header[0]) > 1 and len(header) > 1 and all(len(cell) == 1 for cell in header[1:])
    return header[1:] if corner else header


def _is_header(lines: list[tuple[int, list[str]]], k: int) -> bool:
    """Tell the line of letters from a title above it, by the row that follows."""
    letters, row = _letters(lines[k][1]), lines[k + 1][1]
    numbers = [_number(cell) is not None for cell in row]
    if all(len(letter) == 1 for letter in letters) and any(numbers[1:]):
        return True
    return (row[0] in letters and any(numbers[1:])) or (all(numbers) and len(row) == len(letters))


def _number(cell: str) -> Fraction | None:
    return parse_number(cell.replace(",", "."))


def _score(cell: str, place: str) -> Fraction:
    score = _number(cell)
    if score is None and _INFINITY.fullmatch(plain_minus(cell)):
        raise InputError(
            f"{place}: {cell} is infinite, but scores must be finite. "
            "To rule a pair out, give it a large negative score."
        )
    if score is None:
        raise InputError(f"{place}: expected a score, such as -1 or 0.5, and found {quoted(cell)}.")
    return score
