"""What the page "Is this right?" asks and shows, as plain values that are stored between visits."""

import hashlib
from typing import Literal

from msgspec import Struct

from analysis.checks.settings import Scope
from analysis.inference.overrules import NOTHING_SAID, Overrules

Side = Literal["real", "simulated"]
SIDES: tuple[Side, Side] = ("real", "simulated")
SIDE_NAMES: dict[Side, str] = {"real": "Real data", "simulated": "Model’s output"}

MOST_ROWS = 60  # of measures, and of charts
BY_HOUR, BY_COLUMNS, BY_CATEGORY = "hour", "columns", "category:"  # the last comes before a column's name
SUMMARIES = {
    "mean": "Mean",
    "sum": "Total",
    "median": "Median",
    "percentile": "90th percentile",
    "maximum": "Highest",
    "minimum": "Lowest",
    "count": "Number of rows",
}


class MeasureRow(Struct, frozen=True, kw_only=True):
    """As it was typed. With no `summary`, simval chooses that and the weights."""

    number: int  # by which charts name it
    label: str = ""
    real: str = ""
    simulated: str = ""
    summary: str = ""
    real_weight: str = ""
    simulated_weight: str = ""
    unit: str = ""
    simulated_unit: str = ""  # where it has to be converted
    tolerance: str = ""
    scope: Scope = "behaviour"

    @property
    def is_complete(self) -> bool:
        return self.summary == "count" or bool(self.real and self.simulated)


class ChartRow(Struct, frozen=True, kw_only=True):
    measure: int | None = None  # None where the files have a column for each slot
    by: str = BY_HOUR
    family: str = ""  # the key of those columns
    label: str = ""


class Answers(Struct, frozen=True, kw_only=True):
    said: Overrules = NOTHING_SAID
    run: str = ""
    noun: str = ""
    matched: bool | None = None
    held_back: bool = False
    measures: tuple[MeasureRow, ...] = ()
    charts: tuple[ChartRow, ...] = ()
    # The files or their periods have changed, so simval is to make its suggestions again.
    wants_suggestions: bool = True


class Taken(Struct, frozen=True):
    """The columns that were used on one side."""

    period: str = ""
    hour: str = ""
    has_parts: bool = False  # a period has several rows


class RowFigures(Struct, frozen=True):
    """Shown beside a measure's tolerance. Nothing here gives the model's error away, short of a gross one."""

    real: str = ""
    mismatch: str = ""
    is_guess: bool = False


class Shown(Struct, frozen=True, kw_only=True):
    """What came of trying the answers on the files."""

    tables: tuple[int | None, ...] = ()  # tells one reading of the files from another
    problem: str = ""
    sentences: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    unused: str = ""  # columns of figures that are in no measure
    real: Taken = Taken()
    simulated: Taken = Taken()
    runs: str = ""  # in words
    noun: str = ""
    matched: bool | None = None
    categories: tuple[str, ...] = ()  # columns that a chart could be by
    figures: dict[int, RowFigures] = {}  # by the measure's number
    period_count: int = 0  # in all runs

    def marks(self) -> set[str]:
        """One for each thing that a person must have seen before the comparison runs."""
        texts = [*self.sentences, *self.doubts, *(each.mismatch for each in self.figures.values())]
        return {hashlib.sha256(text.encode()).hexdigest()[:12] for text in texts if text}
