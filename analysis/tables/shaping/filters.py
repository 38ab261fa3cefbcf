"""Choosing the rows that a recipe keeps."""

import math
import operator
import re
from collections.abc import Sequence
from datetime import datetime

import numpy as np

from analysis.errors import InputError
from analysis.explain.wording import count, listed
from analysis.notes import NoteKind, of_kind
from analysis.tables.recipe import Filter
from analysis.tables.shaping.describe import describe_filter, plain
from analysis.tables.shaping.retyping import typed_by_kept_rows
from analysis.tables.shaping.rows import FileRows, Mask, Rows, joined
from analysis.tables.table import Table

_TESTS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def filtered_rows(tables: Sequence[Table], filters: Sequence[Filter], notes: list[str]) -> Rows:
    if not tables:
        raise InputError("There is no file to read.")
    for table in tables:
        if table.frame.empty:
            raise InputError(f"{table.file_name} has no rows.")
    rows = Rows(tuple(map(FileRows, tables)))
    for rule in filters:
        keep = joined([_passes(file, rule) for file in rows])
        if not keep.any():
            held = [f'"{label}"' for label in rows.files[0].labelled(rule.column).labels[:1000]]
            hint = f" That column holds {listed(held, 5)}." if held else ""
            hint += "".join(f" {note}" for note in of_kind(rows.files[0].table.notes, NoteKind.LEFT_OUT))
            raise InputError(f"{rows.name}: no row is left where {describe_filter(rule)}.{hint}")
        notes.append(f"Kept {keep.sum():,} of {count(len(rows), 'row')}, where {describe_filter(rule)}.")
        rows = rows.where(keep)
    return Rows(tuple(map(typed_by_kept_rows, rows)))


def _passes(file: FileRows, rule: Filter) -> Mask:
    """A blank cell passes only "!="."""
    if rule.test == "present":
        return file.cells(rule.column).notna().to_numpy()
    if rule.test not in ("=", "!="):
        file = typed_by_kept_rows(file)
    test, kind = _TESTS[rule.test], file.column(rule.column).kind
    if kind == "datetime":
        moment = _moment(file, rule)
        return test(file.times(rule.column).astype(moment.dtype), moment)
    if kind == "number":
        return test(file.cells(rule.column).to_numpy(), _number(file, rule))
    if rule.test not in ("=", "!="):
        return test(file.numbers(rule.column), 0.0)  # refuses the text, unless every cell is blank
    cells, wanted = file.labelled(rule.column), plain(rule.value).strip().casefold()
    return np.array([test(label.casefold(), wanted) for label in [*cells.labels, ""]])[cells.codes]


def _moment(file: FileRows, rule: Filter) -> np.datetime64:
    """A date with no time stands for the whole of that day."""
    text = plain(rule.value).strip()
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise _unlike(file, rule, "dates, so write a date such as 2026-01-31 or 2026-01-31 08:00") from None
    if moment.tzinfo:
        raise _unlike(file, rule, "local times, so leave out the time zone")
    return np.datetime64(moment if len(text) > len("2026-01-31") else moment.date())


def _number(file: FileRows, rule: Filter) -> float:
    text = plain(rule.value).strip()
    if file.column(rule.column).unit == "min" and (time := re.fullmatch(r"(\d+):(\d\d)(?::(\d\d))?", text)):
        return (int(time[1]) * 3600 + int(time[2]) * 60 + int(time[3] or 0)) / 60
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if math.isnan(value):
        raise _unlike(file, rule, "numbers, so write a number such as 12.5")
    return value


def _unlike(file: FileRows, rule: Filter, advice: str) -> InputError:
    return InputError(
        f'{file.table.file_name}, column "{rule.column}" cannot be compared with "{plain(rule.value)}". '
        f"It holds {advice}."
    )
