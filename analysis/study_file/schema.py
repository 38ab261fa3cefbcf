"""What a study file may say, as it is written."""

from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from analysis.stats.behaviour.figures import Criterion
from analysis.tables.read_options import Reading
from analysis.tables.recipe import Definition, Filter, Grouping, Statistic

Text = Annotated[str, Meta(pattern=r"\S")]
Key = Annotated[str, Meta(pattern=r"^[\w-]+\Z")]
Slug = Annotated[str, Meta(pattern=r"^[a-z0-9][a-z0-9-]*\Z")]
Risk = Annotated[float, Meta(gt=0, lt=0.5)]
Decimals = Annotated[int, Meta(ge=0, le=10)]
WrittenTolerance = float | str | tuple[float | str, float | str]
Overrides = dict[str, str | dict[str, Any]]  # a column's name, or the keys that differ


class Entry(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    pass


class MeasureEntry(Entry, frozen=True, kw_only=True):
    key: Key | None = None
    label: Text | None = None
    unit: str = ""
    decimals: Decimals = 1
    step: Annotated[float, Meta(gt=0)] | None = None
    tolerance: WrittenTolerance | None = None
    scope: Literal["mean", "behaviour"] = "mean"
    criterion: Criterion | None = None
    primary: bool = True
    target: float | None = None
    one_period: bool = False
    expected: tuple[float, float] | None = None
    column: str = ""
    statistic: Statistic = "value"
    since: str = ""
    percentile: float | None = None
    threshold: float | None = None
    clock: str = ""
    from_unit: str = ""
    to_unit: str = ""
    weight: str = ""
    unweighted: bool = False
    per: str = ""
    complete: bool = False


class BreakdownEntry(Entry, frozen=True, kw_only=True):
    key: Key | None = None
    label: Text | None = None
    unit: str = ""
    decimals: Decimals = 0
    step: Annotated[float, Meta(gt=0, lt=1e100)] | None = None
    axis_label: str = ""
    must_pass: bool = True
    tolerance: WrittenTolerance | None = None
    by: Literal["category", "hour", "bins", "columns"]
    value: Definition = Definition(statistic="count")
    column: str = ""
    edges: tuple[float, ...] = ()
    columns: dict[str, str] = {}
    labels: tuple[str, ...] = ()
    rename: dict[str, str] = {}
    hour_labels: bool = False


class ContextEntry(Entry, frozen=True, kw_only=True):
    key: Key | None = None
    label: Text | None = None
    column: str
    part: Literal["value", "weekday"] = "value"
    rename: dict[str, str] = {}


class SourceEntry(Entry, frozen=True, kw_only=True):
    origin: str = ""
    file: Text | None = None
    files: Text | tuple[Text, ...] = ()
    reading: Reading = Reading()
    filters: tuple[Filter, ...] = ()
    period: str | Grouping = ""
    run: Text | bool = True  # a column's name; false for none; true to have simval look for one
    consecutive: bool | None = None
    only_periods: tuple[str | int, ...] = ()
    measures: Overrides = {}
    breakdowns: Overrides = {}
    context: Overrides = {}


class RealEntry(SourceEntry, frozen=True, kw_only=True):
    name: Text | None = None
    use: Literal["calibration", "validation"] = "validation"
    independent: bool = False


class VersionEntry(SourceEntry, frozen=True, kw_only=True):
    name: Text
    changes: str = ""
    paired: bool | None = None


class StudyEntry(Entry, frozen=True, kw_only=True):
    format: int = 1
    name: Text
    slug: Slug | None = None
    purpose: str = ""
    conditions: str = ""
    period_noun: Text = "day"
    alpha: Risk = 0.05
    beta: Risk = 0.05
    measures: Annotated[tuple[MeasureEntry, ...], Meta(min_length=1)]
    breakdowns: tuple[BreakdownEntry, ...] = ()
    context: tuple[ContextEntry, ...] = ()
    real: RealEntry | tuple[RealEntry, ...] = ()
    versions: tuple[VersionEntry, ...] = ()
    report_title: str = ""
    layout: tuple[dict[str, Any], ...] = ()
    merged_labels: tuple[Key, ...] = ()
    common_labels: tuple[Key, ...] = ()
