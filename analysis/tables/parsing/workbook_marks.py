"""What the workbook library does not report: cells that show an error, and merged cells in ods."""

import html
import io
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from analysis.errors import InputError
from analysis.tables.parsing.merged_cells import Merge
from analysis.tables.parsing.workbook_size import blocks_of, damaged
from analysis.tables.parsing.xls_size import SHEET_START, workbook_stream

XLSX_ERROR = re.compile(
    rb"""<(?:\w+:)?c\s([^<>]*\bt=["']e["'][^<>]*)>(?:<(?:\w+:)?f\b[^<]*(?:</[^<]*)?)?<[^<>]*>(#[^<]*)"""
)
ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell)?(\s[^>]*)?>(?:<text:p>(#[^<]{1,12})<)?")
XLS_SHEET_NAME, XLS_FORMULA, XLS_FLAG_OR_ERROR, XLS_END = 0x85, 0x06, 0x205, 0x0A
XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


@dataclass
class Marks:
    errors: list[tuple[int, str]] = field(default_factory=list)  # the row from 1, and what the cell shows
    merges: list[Merge] = field(default_factory=list)


def marks_in_sheet(content: bytes, sheet: str, file_name: str) -> Marks:
    """Of a workbook whose size has been checked."""
    try:
        if not content.startswith(b"PK"):
            return Marks(list(_xls_errors(workbook_stream(content), sheet)))
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return Marks(list(_xlsx_errors(archive, sheet)))
            return _ods_marks(archive, sheet)
    except (ValueError, IndexError, struct.error):
        raise InputError(damaged(file_name)) from None


def _attribute(tag: bytes, name: str) -> str:
    found = re.search(rb"""(?:^|[\s:])%s=(["'])(.*?)\1""" % name.encode(), tag)
    return html.unescape(found[2].decode(errors="replace")) if found else ""


def _xlsx_errors(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, str]]:
    parts = {part.filename.casefold(): part for part in archive.infolist()}
    sheets = re.findall(rb"<(?:\w+:)?sheet\s[^<]*", archive.read("xl/workbook.xml"))
    links = {_attribute(tag, "id") for tag in sheets if _attribute(tag, "name") == sheet}
    relations = parts.get("xl/_rels/workbook.xml.rels")
    for tag in re.findall(rb"Relationship\s[^<]*", archive.read(relations) if relations else b""):
        path = "xl/" + _attribute(tag, "Target").casefold().lstrip("/").removeprefix("xl/")
        if _attribute(tag, "Id") not in links or path not in parts:
            continue
        for block in blocks_of(archive, parts[path]):
            for attributes, shown in XLSX_ERROR.findall(block) if b">#" in block else ():
                if row := re.search(r"\d+", _attribute(attributes, "r")):
                    yield int(row[0]), shown[:12].decode(errors="replace")


def _ods_marks(archive: zipfile.ZipFile, sheet: str) -> Marks:
    marks, is_wanted = Marks(), False
    row = next_row = column = 0
    for block in blocks_of(archive, archive.getinfo("content.xml")):
        for kind, attributes, shown in ODS_TAG.findall(block):
            if not kind:
                is_wanted, next_row = _attribute(attributes, "name") == sheet, 0
            elif is_wanted and kind == b"-row":
                row, column = next_row, 0
                next_row += int(_attribute(attributes, "number-rows-repeated") or 1)
            elif is_wanted:
                if b"spanned" in attributes:
                    height = int(_attribute(attributes, "number-rows-spanned") or 1)
                    marks.merges.append(((row, column), (row + height - 1, column)))
                if shown and b"formula" in attributes:
                    marks.errors.append((row + 1, shown.decode(errors="replace")))
                column += int(_attribute(attributes, "number-columns-repeated") or 1)
    return marks


def _xls_errors(stream: bytes, sheet: str) -> Iterator[tuple[int, str]]:
    for kind, record in _xls_records(stream, 0):
        if kind != XLS_SHEET_NAME:
            continue
        encoding = "utf-16-le" if record[7] & 1 else "latin-1"
        if record[8:].decode(encoding, "replace") != sheet:
            continue
        for inner, cell in _xls_records(stream, struct.unpack_from("<I", record)[0]):
            if inner == XLS_FLAG_OR_ERROR and cell[7]:
                yield struct.unpack_from("<H", cell)[0] + 1, XLS_ERRORS.get(cell[6], "#N/A")
            elif inner == XLS_FORMULA and cell[6] == 2 and cell[12:14] == b"\xff\xff":
                yield struct.unpack_from("<H", cell)[0] + 1, XLS_ERRORS.get(cell[8], "#N/A")


def _xls_records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """To the end of the part that begins there. A chart is a part within its sheet."""
    depth = 0
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<2H", stream, position)
        yield kind, stream[position + 4 : position + 4 + length]
        position += 4 + length
        depth += (kind == SHEET_START) - (kind == XLS_END)
        if depth <= 0:
            return
