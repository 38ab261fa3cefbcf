"""CSV that opens rightly in Excel, and whose text cannot run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

Row = Sequence[object] | Mapping[str, object]  # its cells in order, or by column

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?[\d,]*\.?\d+(e[+-]?\d+)?%?")
# Where Excel splits on semicolons, it starts a new cell inside our text.
_FORMULA_AFTER_SEMICOLON = re.compile(r"(?<=[;\t\r\n])(?=\"*[=+\-@])")


def csv_text(columns: Sequence[str], rows: Iterable[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    for row in (columns, *rows):
        cells = [row.get(column) for column in columns] if isinstance(row, Mapping) else row
        writer.writerow([_inert(cell) for cell in cells])
    return text.getvalue()


def csv_bytes(columns: Sequence[str], rows: Iterable[Row]) -> bytes:
    """With the byte-order mark, without which Excel takes UTF-8 for the local code page."""
    return csv_text(columns, rows).encode("utf-8-sig")


def _inert(cell: object) -> object:
    if not isinstance(cell, str) or _NUMBER.fullmatch(cell):
        return cell
    text = _FORMULA_AFTER_SEMICOLON.sub("'", cell)
    return f"'{text}" if _FORMULA_START.match(cell) else text
