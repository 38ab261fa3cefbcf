"""Vensim's export with time running across, read with a row for each time.

A row named "Time" gives the times of the variables under it, and may come again for data with other times.
A constant has only one value.
"""

import csv
import io
import re
from itertools import pairwise

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, grid_of_records
from analysis.tables.parsing.spellings import is_label
from analysis.tables.parsing.value_headers import WEEKDAY
from analysis.tables.read_options import Reading

OPENING = re.compile(r'"?Time(?: \(\w+\))?"?([\t,;])')
TIME = re.compile(r"Time( \(\w+\))?")
NUMBER = re.compile(r"-?\d+([.,]\d+)?([eE][-+]?\d+)?")


def recognises(head: str, reading: Reading) -> bool:
    if reading.transposed is False or not (opening := OPENING.match(head)):
        return False
    first, *others = _rows(head, opening[1])
    times = first[1:] if others else first[1:-1]  # a long first line is cut off
    times = [time for time in times if time]
    if len(times) < 3 or not all(map(NUMBER.fullmatch, times)):
        return False
    rises = all(a < b for a, b in pairwise(float(time.replace(",", ".")) for time in times))
    return rises and all(is_label(row[0]) and not WEEKDAY.fullmatch(row[0]) for row in others[:20])


def read(content: bytes, context: ReadContext) -> Grid:
    text = content.decode()
    opening = OPENING.match(text)
    assert opening
    rows = _rows(text, opening[1])
    limits.check_shape(max(map(len, rows)), len(rows), context.name)
    records: dict[str, dict[str, str]] = {}
    times: list[str] = []
    names: set[str] = set()
    for name, *values in rows:
        if TIME.fullmatch(name):
            times, name = values, rows[0][0]
        elif any(values[len(times) :]):
            raise InputError(f'{context.name}: "{name[:80]}" has more values than there are times.')
        while name in names:  # the same variable from another run
            name += " (again)"
        names |= {name} - {rows[0][0]}
        for time, value in zip(times, values, strict=False):
            if NUMBER.fullmatch(time):
                records.setdefault(time, {})[name] = "" if value == ":NA:" else value
    context.settle(transposed=True)
    context.notes.append("Time runs across the file, as Vensim writes it, so the table is turned round.")
    in_order = sorted(records, key=lambda time: float(time.replace(",", ".")))
    return grid_of_records([records[time] for time in in_order], context.name)


def _rows(text: str, delimiter: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text), delimiter=delimiter)
    return [[cell.strip() for cell in row] for row in rows if any(row)]
