"""A study that was worked out from tables. Plain values, so a page can store and change them."""

from typing import Literal

from msgspec import Struct

from analysis.checks.settings import Scope
from analysis.study_file.schema import WrittenTolerance
from analysis.tables.recipe import Breakdown, Definition, Filter, Grouping

# A row is a whole period, a part of one (an hour, a site), or one event in a log.
RowKind = Literal["period", "part", "event"]


class Layout(Struct, frozen=True):
    """How one side's rows stand to runs and periods."""

    grouping: Grouping
    rows: RowKind = "period"
    noun: str = "period"  # what one period is called
    hour: str = ""  # the column that gives each row's hour of the day
    category: str = ""  # another column that divides a period, such as the ward
    columns: tuple[str, ...] = ()  # those that could be measures
    unit_is_guess: bool = False  # the clock's unit was chosen to fit the other side's rows a day
    filters: tuple[Filter, ...] = ()

    @property
    def key_columns(self) -> set[str]:
        """Those that say which run, period or part of one a row belongs to."""
        return {self.grouping.column, self.grouping.run, *self.grouping.within, self.hour, self.category} - {
            ""
        }


class MeasureChoice(Struct, frozen=True, kw_only=True):
    key: str
    label: str
    simulated: Definition
    real: Definition
    unit: str = ""
    decimals: int = 1
    tolerance: WrittenTolerance | None = None  # as a study file writes it
    scope: Scope = "behaviour"
    primary: bool = True
    is_guess: bool = False  # the columns' names differ, and nobody said that they belong together


class ChartChoice(Struct, frozen=True, kw_only=True):
    """A breakdown: by hour or by category."""

    key: str
    label: str
    simulated: Breakdown
    real: Breakdown
    unit: str = ""
    decimals: int = 1
    axis_label: str = ""
    measure: str = ""  # the key of the measure that it breaks down, if any
    tolerance: WrittenTolerance | None = None  # None borrows its measure's, to object with


class InferredStudy(Struct, frozen=True, kw_only=True):
    simulated: Layout
    real: Layout
    measures: tuple[MeasureChoice, ...] = ()
    charts: tuple[ChartChoice, ...] = ()
    version: str = "Model"  # its name
    matched: bool | None = None  # None leaves it to the periods' keys
    independent: bool = False
    alpha: float = 0.05
    beta: float = 0.05

    @property
    def noun(self) -> str:
        return self.real.noun if self.real.noun != "period" else self.simulated.noun
