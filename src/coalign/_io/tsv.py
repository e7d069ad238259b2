"""Tab-separated lines whose text stays text, in a spreadsheet too."""

import re
from collections.abc import Iterable

# A leading dash is left alone before letters and dashes: that is a gapped row, and it cannot run.
_FORMULA = re.compile(r"\s*([=+@]|-.*[^A-Za-z*? -])", re.DOTALL)


def text_cell(text: str) -> str:
    if text.isalnum():
        return text
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if re.search('[\t\r\n"]', text) else text


def tsv_line(cells: Iterable[object]) -> str:
    return "\t".join(map(str, cells)) + "\n"
