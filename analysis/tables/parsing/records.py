"""Cuts JSON and JSON Lines into cells. A row's number is its place in the list, or its line."""

import json
import re
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, as_cells
from analysis.tables.parsing.workbook import cell_of, grid_of_rows

OPENING = re.compile(rb'\s*(\{\s*["}]|\[\s*[\[{\]])')
UNSTORABLE = re.compile("[\0\ud800-\udfff]")
Record = dict[str, Any]


def is_json(content: bytes, file_name: str) -> bool:
    content = _without_wrapping(content[:65_536])
    named = file_name.casefold().endswith((".json", ".jsonl", ".ndjson"))
    return bool(OPENING.match(content) or (named and re.match(rb"\s*[\[{]", content)))


def read_json(content: bytes, context: ReadContext) -> Grid:
    try:
        items, numbers = _items(_without_wrapping(content), context)
        limits.check_shape(len(items), 1, context.name)
        if items and all(isinstance(item, list) for item in items):
            width = max(map(len, items))
            limits.check_shape(len(items), width, context.name)
            return grid_of_rows(
                [[*map(_scalar, item), *[""] * (width - len(item))] for item in items], context
            )
        if not any(isinstance(item, dict | list) for item in items):
            items = [{"value": item} for item in items]
        return _grid_of_records(items, numbers or list(range(1, len(items) + 1)), context)
    except RecursionError:
        raise InputError(f"{context.name} is nested too deeply to be a table.") from None


def _without_wrapping(content: bytes) -> bytes:
    """Blank lines in place of opening comments and of the fence that pasted JSON comes in."""
    if not (opening := re.match(rb"(?:(?://|#|```).*\n)+", content)):
        return content
    return b"\n" * opening[0].count(b"\n") + content[opening.end() :].rstrip().removesuffix(b"```")


def _items(content: bytes, context: ReadContext) -> tuple[list[Any], list[int]]:
    """The rows, and their lines if this is JSON Lines."""
    line = 0
    try:
        try:
            return _rows_in(json.loads(content, strict=False), context), []
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
        limits.check_shape(content.count(b"\n"), 1, context.name)
        items, numbers = [], []
        for line, text in enumerate(content.split(b"\n")):
            if text.strip():
                items.append(json.loads(text.decode(), strict=False))
                numbers.append(line + 1)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{context.name}, line {line + error.lineno} is not valid JSON: {error.msg}."
        ) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{context.name} holds a number too long to read.") from None
    return items, numbers


def _rows_in(document: Any, context: ReadContext) -> list[Any]:
    if isinstance(document, list):
        return document
    if isinstance(document.get("columns"), list) and isinstance(document.get("data"), list):
        return [document["columns"], *document["data"]]
    lists = {key: value for key, value in document.items() if isinstance(value, list) and value}
    tables = [key for key, value in lists.items() if isinstance(value[0], dict)]
    if len(tables) > 1:
        names = listed([f'"{_scalar(key)}"' for key in tables])
        raise InputError(
            f"{context.name} holds several lists of records: {names}. Save one of them by itself."
        )
    if tables:
        context.notes.append(f'The records are those under "{_scalar(tables[0])}".')
        return lists[tables[0]]
    if lists:
        if len({len(value) for value in lists.values()}) > 1:
            raise InputError(f"{context.name} holds lists of different lengths, so they are not columns.")
        return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]
    if not document or not all(isinstance(value, dict) for value in document.values()):
        return [document]
    inner = dict.fromkeys(key for value in document.values() for key in value)
    if all(key.isdecimal() for key in inner):  # as pandas writes a table
        return [{name: column.get(key) for name, column in document.items()} for key in inner]
    return [{"key": key, **record} for key, record in document.items()]


def _grid_of_records(items: list[Any], numbers: list[int], context: ReadContext) -> Grid:
    for item, number in zip(items, numbers, strict=True):
        if not isinstance(item, dict):
            raise InputError(f"{context.name}, row {number} is not a record of names and values.")
    records = [_flattened(item) for item in items]
    keys = list(dict.fromkeys(key for record in records for key in record))
    limits.check_shape(len(records), len(keys), context.name)
    columns = [as_cells(cell_of(_scalar(record.get(key))) for record in records) for key in keys]
    return Grid([" ".join(_scalar(key).split()) for key in keys], columns, np.array(numbers, dtype=np.int64))


def _flattened(record: Record) -> Record:
    if dict not in map(type, record.values()):
        return record
    flat: Record = {}
    for key, value in record.items():
        nested = isinstance(value, dict)
        flat |= (
            {f"{key}.{inner}": each for inner, each in _flattened(value).items()} if nested else {key: value}
        )
    return flat


def _scalar(value: Any) -> Any:
    if isinstance(value, str):
        return UNSTORABLE.sub("\ufffd", value)
    return json.dumps(value) if isinstance(value, list | dict) else value
