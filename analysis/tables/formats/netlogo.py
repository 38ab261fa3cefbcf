"""NetLogo BehaviorSpace's "spreadsheet" output, read as its "table" output would be.

Each run has a block of columns, one for each reporter. The run's number and settings come first, and the
measurements follow under a heading of their own: one row for the end of the run, or one for each step.
"""

import csv
import io
import re
from collections import defaultdict

from analysis.errors import InputError
from analysis.tables import limits
from analysis.tables.parsing.grid import Grid, ReadContext, grid_of_records
from analysis.tables.read_options import Reading

RUN_NUMBERS = re.compile(r'^[" ]*\[run\snumber\][" ]*([,;\t])[" ]*\d', re.M)
EACH_STEP = "[all run data]"
MEASUREMENTS = (EACH_STEP, "[initial & final values]", "[final value]")
LAST_STEP = ("[steps]", "[total steps]")
Rows = list[list[str]]


def recognises(head: str, reading: Reading) -> bool:
    is_spreadsheet = RUN_NUMBERS.search(head) or any(heading in head for heading in MEASUREMENTS)
    return "BehaviorSpace results" in head[:2000] and bool(is_spreadsheet)


def read(content: bytes, context: ReadContext) -> Grid:
    text = content.decode()
    opening = RUN_NUMBERS.search(text)
    if not opening:
        raise InputError(
            f"{context.name} is NetLogo's spreadsheet output, but has lost its row [run number]."
        )
    lines = csv.reader(io.StringIO(text[opening.start() :]), delimiter=opening[1], skipinitialspace=True)
    rows = [row for line in lines if any(row := [cell.strip() for cell in line])]
    heading = next((index for index, row in enumerate(rows) if row[0] in MEASUREMENTS), len(rows))
    columns_of_run = defaultdict(list)
    for index, run in enumerate(rows[0][1:], start=1):
        if run:
            columns_of_run[run].append(index)
    limits.check_shape(len(columns_of_run) * (len(rows) - heading), heading, context.name)
    if heading == len(rows) - 1:
        raise InputError(f"{context.name} is NetLogo's spreadsheet output, cut off before its measurements.")
    records = []
    for columns in columns_of_run.values():
        settings = _settings(rows[:heading], columns[0])
        records += [settings | step for step in _measurements(rows[heading:], columns)]
    context.notes.append(
        "This is NetLogo's spreadsheet output, read with a row for each measurement of a run."
    )
    return grid_of_records(records, context.name)


def _settings(rows: Rows, column: int) -> dict[str, str]:
    """Without the [min], [max] and [mean] that NetLogo works out from the measurements."""
    settings = {"[run number]": rows[0][column]}
    for row in rows[1:]:
        if row[0] in LAST_STEP:
            settings["[step]"] = _cell(row, column)
        elif not row[0].startswith("["):
            settings[row[0]] = _cell(row, column)
    return settings


def _measurements(rows: Rows, columns: list[int]) -> list[dict[str, str]]:
    if not rows:
        return [{}]  # an experiment with no reporters
    heading, *lines = rows
    steps = []
    for step, line in enumerate(lines):
        cells = {_cell(heading, column): _cell(line, column) for column in columns}
        if any(cells.values()):  # a run that has ended leaves its columns blank
            steps.append({"[step]": str(step)} | cells if heading[0] == EACH_STEP else cells)
    return steps


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""
