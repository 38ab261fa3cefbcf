"""A table with a row per judgment, as `simval round export` writes it."""

import re
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.stats.turing.judgments import SOURCES, Judgment, Source
from analysis.tables.table import Table, loose, place

REQUIRED = ("expert", "report", "source", "call")
OPTIONAL = ("confidence", "position", "cues")
CONFIDENCE_WORDS = {"guessing": 1, "fairlysure": 2, "certain": 3}
# Exports put an apostrophe before anything that a spreadsheet would run as a formula.
FORMULA_GUARD = re.compile(r"^'(?=[=+\-@])")


@dataclass(frozen=True)
class _Row:
    table: Table
    number: int
    cells: dict[str, str]

    def fault(self, column: str, problem: str) -> InputError:
        where = place(self.table.file_name, self.number, self.table.column(column).name)
        return InputError(f"{where}: {problem}")

    def name(self, column: str) -> str:
        if not self.cells[column]:
            raise self.fault(column, f"the {column} is blank, and must be named.")
        return self.cells[column]

    def source(self, column: str) -> Source:
        text = self.cells[column]
        for source in SOURCES:
            if text.casefold() == source:
                return source
        found = f'"{text[:40]}"' if text else "a blank"
        raise self.fault(column, f'found {found}, where "real" or "simulated" is needed.')

    def whole_number(self, column: str) -> int | None:
        text = self.cells.get(column, "")
        if column == "confidence" and loose(text) in CONFIDENCE_WORDS:
            return CONFIDENCE_WORDS[loose(text)]
        if text and not re.fullmatch(r"-?[0-9]{1,15}(\.0*)?", text):
            words = ', "guessing", "fairly sure" or "certain"' if column == "confidence" else ""
            raise self.fault(column, f'"{text[:40]}" is not a whole number{words}.')
        return int(float(text)) if text else None


def read_judgments(table: Table) -> tuple[list[Judgment], dict[str, Source]]:
    """The judgments and the deck. A row with neither expert nor call only adds its report to the deck."""
    judgments: list[Judgment] = []
    deck: dict[str, Source] = {}
    declared_in: dict[str, int] = {}
    judged_in: dict[tuple[str, str], int] = {}
    for row in _rows(table):
        report, source = row.name("report"), row.source("source")
        first = declared_in.setdefault(report, row.number)
        if deck.setdefault(report, source) != source:
            raise row.fault("source", f"report {report} is {source} here but {deck[report]} in row {first}.")
        if not row.cells["expert"] and not row.cells["call"]:
            continue
        expert = row.name("expert")
        if (earlier := judged_in.setdefault((expert, report), row.number)) != row.number:
            problem = f"{expert} already judged report {report} in row {earlier}. Keep the final call only."
            raise row.fault("report", problem)
        cues = tuple(filter(None, map(str.strip, row.cells.get("cues", "").split("; "))))
        confidence, position = row.whole_number("confidence"), row.whole_number("position")
        judgments.append(Judgment(expert, report, source, row.source("call"), confidence, position, cues))
    return judgments, deck


def _rows(table: Table) -> list[_Row]:
    present = {loose(column.name) for column in table.columns}
    names = [*REQUIRED, *(name for name in OPTIONAL if name in present)]
    columns = [[FORMULA_GUARD.sub("", text.strip()) for text in table.texts(name)] for name in names]
    return [
        _Row(table, number, dict(zip(names, cells, strict=True)))
        for number, *cells in zip(table.rows.tolist(), *columns, strict=True)
        if any(cells)
    ]
