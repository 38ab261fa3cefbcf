"""Refuses a workbook that would fill the memory, before the workbook library opens it."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.xls_size import xls_cells

BLOCK = 4 * limits.MEGABYTE
XLSX_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell)?(\s[^>]*)?>")
ODS_REPEATS = re.compile(rb"""-repeated=["'](\d{1,12})""")


def check_workbook_size(content: bytes, file_name: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
                raise InputError(
                    f"{file_name} unpacks to more than the {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB "
                    "that simval reads from a workbook. Save the sheet as CSV."
                )
            if not {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
                raise InputError(f"{file_name} is not an xlsx or ods workbook. Unzip it, or save it as one.")
            for part in archive.infolist():
                extents = _ods_extents if part.filename == "content.xml" else _xlsx_extents
                if any(cells > limits.MAX_SHEET_CELLS for cells in extents(blocks_of(archive, part))):
                    raise InputError(
                        f"{file_name} has a sheet that spans more than {limits.MAX_SHEET_CELLS:,} cells. "
                        "Clear any stray cells far from the table, or save the sheet as CSV."
                    )
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError):
        raise InputError(damaged(file_name)) from None


def check_xls_size(content: bytes, file_name: str) -> None:
    try:
        cells = xls_cells(content)
    except (ValueError, struct.error):
        raise InputError(damaged(file_name)) from None
    if cells > limits.MAX_SHEET_CELLS:
        raise InputError(
            f"{file_name} has sheets that span more than {limits.MAX_SHEET_CELLS:,} cells in all. "
            "Clear any stray cells far from the table, or save the sheet as CSV."
        )


def damaged(file_name: str) -> str:
    return f"{file_name} is damaged, has a password or is not a workbook. Save a plain copy as xlsx or CSV."


def blocks_of(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """The part in blocks that end between tags. Reading it also proves its stated size."""
    with archive.open(part) as file:
        rest = b""
        while block := file.read(BLOCK):
            whole, mark, rest = (rest[-BLOCK:] + block).rpartition(b">")
            yield whole + mark


def _xlsx_extents(blocks: Iterator[bytes]) -> Iterator[int]:
    rows = columns = 0
    for block in blocks:
        if cells := XLSX_FILLED_CELL.findall(block):
            rows = max(rows, *(int(row[:12]) for row in {row for _, row in cells}))
            columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
            yield rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(letters[:8].upper()[::-1]))


def _ods_extents(blocks: Iterator[bytes]) -> Iterator[int]:
    row = column = widest = 0
    for block in blocks:
        for kind, attributes in ODS_TAG.findall(block):
            repeats = int(found[1]) if (found := ODS_REPEATS.search(attributes)) else 1
            if not kind:
                row = widest = 0
            elif kind == b"-row":
                row, column = row + repeats, 0
            else:
                column += repeats
                if b"value-type" in attributes:
                    widest = max(widest, column)
                    yield row * widest
