"""The parts of settings that kinds of check share. These are stored: add fields, never change them."""

from typing import Literal

from msgspec import Struct

from analysis.editions import FIRST_EDITION
from analysis.stats.behaviour.figures import Criterion, Scope
from analysis.tables.recipe import Filter

MOST_SEED = 2**53  # JSON readers keep whole numbers exact up to here

Method = Literal["one-sample", "one-period", "welch", "paired"]
Alternative = Literal["two-sided", "greater", "less"]
# "textbook" takes every value for an independent period. It is kept so that stored checks verify.
Rules = Literal["textbook", "behaviour"]


class Limits(Struct, frozen=True):
    """A tolerance, in the measure's unit or in per cent."""

    low: float
    high: float
    percent: bool = False

    def no_wider_than(self, other: "Limits") -> bool:
        return self.percent == other.percent and other.low <= self.low and self.high <= other.high


class Column(Struct, frozen=True):
    """A column of a dataset's files or, with `is_measure`, the measure with that key in its periods."""

    name: str
    label: str
    unit: str = ""
    is_measure: bool = False


class History(Struct, frozen=True):
    """What the study's record showed when the check was run."""

    late_tolerances: tuple[str, ...] = ()  # subjects whose tolerance was set or widened after a result
    demoted: tuple[str, ...] = ()  # measures that ceased to be primary after a result
    other_versions: tuple[str, ...] = ()  # already judged on the same held-back data
    range_stated_first: bool = False
    expectation_changed: bool = False  # of a sensitivity check
    looks: int = 1  # how many different sets of data this version has been compared on, this one included


class Settings(Struct, frozen=True, kw_only=True):
    alpha: float = 0.05
    beta: float = 0.05
    history: History = History()
    edition: int = FIRST_EDITION  # of the methods that made the check

    def tolerances(self) -> dict[str, Limits | None]:
        """By subject: a measure's key or a column's name."""
        return {}


class MeasureSettings(Struct, frozen=True):
    key: str
    label: str
    unit: str = ""
    primary: bool = True
    tolerance: Limits | None = None
    target: float | None = None
    target_is_one_period: bool = False
    scope: Scope = "mean"
    criterion: Criterion | None = None


class BreakdownSettings(Struct, frozen=True):
    """A breakdown is always compared slot by slot. With a tolerance, it counts in the verdict."""

    key: str
    label: str
    unit: str = ""
    tolerance: Limits | None = None
    axis_label: str = ""
    must_pass: bool = (
        True  # False: a slot that is shown to be out fails the model, but an open one bars nothing
    )

    @property
    def subject(self) -> str:
        """Its name in `History`, where a measure may have the same key."""
        return f"breakdown {self.key}"


class ComparisonSettings(Settings, frozen=True):
    """Data: "simulated" and, unless every measure has a target, "real"."""

    measures: tuple[MeasureSettings, ...]
    paired: bool = False
    method: Method | None = None  # None chooses from the data
    alternative: Alternative = "two-sided"
    breakdowns: tuple[BreakdownSettings, ...] = ()
    rules: Rules = "textbook"

    def tolerances(self) -> dict[str, Limits | None]:
        stated = {measure.key: measure.tolerance for measure in self.measures}
        return stated | {breakdown.subject: breakdown.tolerance for breakdown in self.breakdowns}


COMPARISON_LABELS = {"alternative": "Sides of the t-test", "paired": "Matched with the real periods"}


class OneMeasureSettings(ComparisonSettings, frozen=True):
    """`measures` holds one."""


class TableSettings(Settings, frozen=True, kw_only=True):
    """Data: "table", which may be any dataset."""

    filters: tuple[Filter, ...] = ()
