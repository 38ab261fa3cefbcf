"""A table with a row per judgment, as `simval round export` writes it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.stats.turing.judgments import ORIGINS, SOURCES, Judgment, Origin
from analysis.tables.table import Table, loose, place

REQUIRED = ("expert", "report", "source", "call")
OPTIONAL = ("confidence", "position", "cues")
CONFIDENCE_WORDS = {"guessing": 1, "fairlysure": 2, "certain": 3}
# Exports put an apostrophe before anything that a spreadsheet would run as a formula.
FORMULA_GUARD = re.compile(r"^'(?=[=+\-@])")

Word = TypeVar("Word", bound=str)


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

    def one_of(self, column: str, words: Sequence[Word]) -> Word:
        text = self.cells[column]
        for word in words:
            if text.casefold() == word:
                return word
        found = f'"{text[:40]}"' if text else "a blank"
        also = ', or "control" for an altered report' if "control" in words else ""
        raise self.fault(column, f'found {found}, where "real" or "simulated" is needed{also}.')

    def whole_number(self, column: str) -> int | None:
        text = self.cells.get(column, "")
        if column == "confidence" and loose(text) in CONFIDENCE_WORDS:
            return CONFIDENCE_WORDS[loose(text)]
        if text and not re.fullmatch(r"-?[0-9]{1,15}(\.0*)?", text):
            words = ', "guessing", "fairly sure" or "certain"' if column == "confidence" else ""
            raise self.fault(column, f'"{text[:40]}" is not a whole number{words}.')
        return int(float(text)) if text else None


def read_judgments(table: Table) -> tuple[list[Judgment], dict[str, Origin]]:
    """The judgments and the deck. A row with neither expert nor call only adds its report to the deck."""
    judgments: list[Judgment] = []
    deck: dict[str, Origin] = {}
    declared_in: dict[str, int] = {}
    judged_in: dict[tuple[str, str], int] = {}
    names: dict[str, str] = {}  # each expert goes by the first spelling of their name
    for row in _rows(table):
        report, source = row.name("report"), row.one_of("source", ORIGINS)
        first = declared_in.setdefault(report, row.number)
        if deck.setdefault(report, source) != source:
            raise row.fault("source", f"report {report} is {source} here but {deck[report]} in row {first}.")
        if not row.cells["expert"] and not row.cells["call"]:
            continue
        expert = names.setdefault(_plain(row.name("expert")), " ".join(row.name("expert").split()))
        if (earlier := judged_in.setdefault((expert, report), row.number)) != row.number:
            problem = f"{expert} already judged report {report} in row {earlier}. Keep the final call only."
            raise row.fault("report", problem)
        cues = tuple(filter(None, map(str.strip, row.cells.get("cues", "").split("; "))))
        confidence, position = row.whole_number("confidence"), row.whole_number("position")
        call = row.one_of("call", SOURCES)
        judgments.append(Judgment(expert, report, source, call, confidence, position, cues))
    return judgments, deck


def spelling_notes(table: Table) -> list[str]:
    """A sentence for each expert whose name is written in more than one way."""
    spellings: dict[str, dict[str, int]] = {}
    for row in _rows(table):
        if name := row.cells["expert"]:
            spellings.setdefault(_plain(name), {}).setdefault(name, row.number)
    notes = []
    for first_rows in spellings.values():
        if len(first_rows) > 1:
            ways = listed([f"“{name}” (row {row}{_unseen_in(name)})" for name, row in first_rows.items()])
            notes.append(f"Counted as one expert, since they differ only in case or spacing: {ways}.")
    return notes


def _unseen_in(name: str) -> str:
    if "\N{NO-BREAK SPACE}" in name:
        return ", with a no-break space"
    return ", with a doubled space" if "  " in name else ""


def _plain(name: str) -> str:
    """The same for names that differ only in case, in spacing, or in how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def _rows(table: Table) -> list[_Row]:
    present = {loose(column.name) for column in table.columns}
    names = [*REQUIRED, *(name for name in OPTIONAL if name in present)]
    columns = [[FORMULA_GUARD.sub("", text.strip()) for text in table.texts(name)] for name in names]
    return [
        _Row(table, number, dict(zip(names, cells, strict=True)))
        for number, *cells in zip(table.rows.tolist(), *columns, strict=True)
        if any(cells)
    ]
