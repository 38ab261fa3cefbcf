"""CSV that opens rightly in Excel, and whose text cannot run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?[\d,]*\.?\d+(e[+-]?\d+)?%?")
# Where Excel splits on semicolons, it starts a new cell inside our text.
_FORMULA_AFTER_SEMICOLON = re.compile(r"(?<=[;\t\r\n])(?=\"*[=+\-@])")


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in (columns, *rows))
    return text.getvalue()


def csv_bytes(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """With the byte-order mark, without which Excel takes UTF-8 for the local code page."""
    return csv_text(columns, rows).encode("utf-8-sig")


def _inert(cell: object) -> object:
    if not isinstance(cell, str) or _NUMBER.fullmatch(cell):
        return cell
    text = _FORMULA_AFTER_SEMICOLON.sub("'", cell)
    return f"'{text}" if _FORMULA_START.match(cell) else text
