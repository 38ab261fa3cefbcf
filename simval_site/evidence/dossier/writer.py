"""A document with the habits that the dossier's sections share."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any

from django.utils import dateformat, timezone
from msgspec.structs import replace

from analysis.explain.explanation import Explanation, FigureTable
from analysis.pdf.document import Document


class Writer(Document):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.methods: dict[str, list[str]] = {}  # each formula, once, with the results that use it

    def result(self, explanation: Explanation, source: str) -> None:
        """In full, but for its formulas, which wait for the appendix."""
        for formula in explanation.formulas:
            self.methods.setdefault(formula, []).append(source)
        self.explanation(replace(explanation, formulas=()), level=None)

    def rows(self, title: str, columns: Sequence[str], rows: Iterable[Sequence[str]], note: str = "") -> None:
        """A table without its empty columns, or nothing if it has no rows."""
        if body := list(rows):
            used = [n for n in range(len(columns)) if any(row[n] for row in body)]
            cells = tuple(tuple(row[n] for n in used) for row in body)
            self.table(FigureTable(title, tuple(columns[n] for n in used), cells, note))

    def known(self, facts: Iterable[tuple[str, str]]) -> None:
        """Those facts that have a value."""
        self.facts([(name, value) for name, value in facts if value])

    def label(self, title: str) -> None:
        self.heading(title, 3, listed=False)


def day(moment: date) -> str:
    return dateformat.format(timezone.localtime(moment) if isinstance(moment, datetime) else moment, "j F Y")


def lines(*parts: str) -> str:
    return "\n".join(part for part in parts if part)
