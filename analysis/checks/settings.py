"""All that a check needs besides its data and its seed. These are stored: add fields, never change them."""

from typing import Literal

from msgspec import Struct

from analysis.tables.recipe import Filter

MOST_SEED = 2**53  # JSON readers keep whole numbers exact up to here

Method = Literal["one-sample", "one-period", "welch", "paired"]
Alternative = Literal["two-sided", "greater", "less"]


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


class Settings(Struct, frozen=True, kw_only=True):
    alpha: float = 0.05
    beta: float = 0.05
    history: History = History()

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


class ComparisonSettings(Settings, frozen=True):
    """Sources: "simulated" and, unless every measure has a target, "real"."""

    measures: tuple[MeasureSettings, ...]
    paired: bool = False
    method: Method | None = None  # None chooses from the data
    alternative: Alternative = "two-sided"

    def tolerances(self) -> dict[str, Limits | None]:
        return {measure.key: measure.tolerance for measure in self.measures}


class OneMeasureSettings(ComparisonSettings, frozen=True):
    """`measures` holds one."""


class ExpectedRangeSettings(Settings, frozen=True):
    """Source: "simulated"."""

    measure: Column
    low: float | None = None
    high: float | None = None
    every_run: bool = False


class TableSettings(Settings, frozen=True, kw_only=True):
    """Source: "table", which may be any dataset."""

    filters: tuple[Filter, ...] = ()


class FitSettings(TableSettings, frozen=True):
    values: Column
    groups: Column | None = None
    families: tuple[str, ...] = ()  # none means all
    parameters: dict[str, float] = {}  # of the one family, as stated
    step: float | None = None
    resamples: int = 999


class IndependenceSettings(TableSettings, frozen=True):
    values: Column


class HomogeneitySettings(TableSettings, frozen=True):
    values: Column
    groups: Column


class AdequacySettings(TableSettings, frozen=True):
    """With a "real" source as well, the reference is read from its periods, joined on their keys."""

    simulated: Column
    reference: Column
    method: Literal["exact", "noisy", "deterministic"]
    tolerance: Limits | None = None
    logs: bool = False

    def tolerances(self) -> dict[str, Limits | None]:
        return {self.simulated.name: self.tolerance}


class ContentsSettings(TableSettings, frozen=True):
    clock: Column
    component: Column
    contents: Column
    totals: Column | None = None


class TraceSettings(TableSettings, frozen=True):
    clock: Column
    in_system: Column
    busy: Column
    servers: int


class AnalyticSettings(TableSettings, frozen=True):
    outputs: dict[str, Column]  # by the names that `queue_values` gives
    arrival_rate: float
    mean_service: float
    servers: int = 1
    service_sd: float | None = None
    poisson_arrivals: bool = True
    tolerance: Limits | None = None

    def tolerances(self) -> dict[str, Limits | None]:
        return {column.name: self.tolerance for column in self.outputs.values()}


class LittlesLawSettings(TableSettings, frozen=True):
    in_system: Column
    arrival_rate: Column
    time_in_system: Column
    tolerance: Limits

    def tolerances(self) -> dict[str, Limits | None]:
        return {self.in_system.name: self.tolerance}


class EchoedInput(Struct, frozen=True):
    observed: Column
    specified: float


class EchoSettings(TableSettings, frozen=True):
    inputs: tuple[EchoedInput, ...]
    tolerance: Limits | None = None

    def tolerances(self) -> dict[str, Limits | None]:
        return {each.observed.name: self.tolerance for each in self.inputs}


class SensitivitySettings(TableSettings, frozen=True):
    """A "real" source, if there is one, has the same columns, and is not filtered."""

    setting: Column
    output: Column
    expected: Literal["rise", "fall", "stay"]
    negligible: float = 0.0
    streams: Column | None = None
    tolerance: Limits | None = None  # on the simulated change minus the real one

    def tolerances(self) -> dict[str, Limits | None]:
        """A wider margin helps only an expectation of no change."""
        margin = Limits(-self.negligible, self.negligible) if self.expected == "stay" else Limits(0, 0)
        return {self.output.name: margin, f"{self.output.name} against real": self.tolerance}
