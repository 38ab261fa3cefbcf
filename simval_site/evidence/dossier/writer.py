"""A document with the habits that the dossier's sections share."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from string import ascii_uppercase
from typing import Any

from django.utils import dateformat, timezone
from msgspec.structs import replace

from analysis.charts.spec import Chart
from analysis.explain.caution_ranking import split_cautions
from analysis.explain.explanation import Explanation, FigureTable
from analysis.pdf.document import Document

LOW_CHART = 125  # points


class Writer(Document):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.methods: dict[str, list[str]] = {}  # each formula, once, with the results that use it
        self._held_back: dict[str, Explanation] = {}  # by source, as "check 3"
        self._letters = iter(ascii_uppercase)

    def result(self, explanation: Explanation, source: str) -> None:
        """In full, but for its formulas, which wait for their appendix."""
        self._keep_formulas(explanation, source)
        self._rest(self._lead(explanation))

    def main_points(self, explanation: Explanation, source: str) -> None:
        """For the body: the verdict, its gravest cautions, and its main chart."""
        self.mark(source)
        self._keep_formulas(explanation, source)
        self._held_back[source] = self._lead(explanation)

    def bring_forward(self, source: str, charts: Sequence[Chart]) -> None:
        """Prints now these charts, of those that `main_points` left for the appendix."""
        rest = self._held_back[source]
        for chart in charts:
            self.chart(chart, height=None if chart.y.categories else LOW_CHART)
        self._held_back[source] = replace(rest, charts=tuple(c for c in rest.charts if c not in charts))

    def holds_back(self, source: str) -> bool:
        return source in self._held_back

    def remainder(self, source: str) -> None:
        """For an appendix: all that `main_points` left out."""
        rest = self._held_back.pop(source)
        self.pointer(f"{rest.verdict}. The verdict is explained on", source)
        self.hold()
        self._rest(rest)

    def appendix(self, title: str) -> None:
        self.heading(f"Appendix {next(self._letters)}: {title}", numbered=False)

    def _lead(self, explanation: Explanation) -> Explanation:
        """Prints what could change a decision, and returns the rest."""
        grave, others = split_cautions(explanation.cautions, explanation.outlook)
        self.verdict_with_chart(replace(explanation, cautions=tuple(grave)))
        return replace(explanation, cautions=tuple(others), charts=explanation.charts[1:])

    def _rest(self, explanation: Explanation) -> None:
        self.workings(replace(explanation, formulas=()))

    def _keep_formulas(self, explanation: Explanation, source: str) -> None:
        for formula in explanation.formulas:
            self.methods.setdefault(formula, []).append(source)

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


def in_full(source: str) -> str:
    """The mark of a result's place in the appendices."""
    return f"{source} in full"


def day(moment: date) -> str:
    return dateformat.format(timezone.localtime(moment) if isinstance(moment, datetime) else moment, "j F Y")


def lines(*parts: str) -> str:
    return "\n".join(part for part in parts if part)
