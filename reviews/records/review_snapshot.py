"""Everything that opening a review freezes. It is stored."""

from msgspec import Struct

from analysis.provenance import Provenance
from analysis.tables.recipe import PeriodData
from reviews.records.history_band import HistoryBand
from reviews.records.report import Report
from reviews.records.style import Format


class ShownMeasure(Struct, frozen=True):
    key: str
    form: Format
    values: tuple[float, ...]  # every period's, rounded and sorted. Experts get only a summary of them
    runs: int = 1  # that cover the same periods. Each gives a value of its own for a period


class ShownQuestion(Struct, frozen=True):
    id: int  # its place among the review's questions, from 1, which holds in any database
    cause: str
    effect: str


class ShownAssumption(Struct, frozen=True):
    number: int
    statement: str


class ReviewSnapshot(Struct, frozen=True):
    version: str
    paired: bool
    period_noun: str
    output: Provenance
    periods: tuple[PeriodData, ...]  # those behind `reports`, in the same order
    reports: tuple[Report, ...]
    measures: tuple[ShownMeasure, ...]
    questions: tuple[ShownQuestion, ...]
    assumptions: tuple[ShownAssumption, ...]
    real: Provenance | None = None  # of the history behind `bands`
    bands: tuple[HistoryBand, ...] = ()

    def pages_before(self) -> list[str]:
        """Answered before the expert sees anything of the model."""
        return ["ranges", "directions"] if self.questions else ["ranges"]

    def pages_after(self) -> list[str]:
        reports = [f"report-{number}" for number in range(1, len(self.reports) + 1)]
        return [*reports, "ratings", *(["assumptions"] if self.assumptions else [])]

    def pages(self) -> list[str]:
        return self.pages_before() + self.pages_after()
