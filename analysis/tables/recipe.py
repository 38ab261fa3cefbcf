"""How the rows of a dataset become periods. Plain values: stored with the dataset, written in study files."""

from typing import Literal

from msgspec import Struct

Statistic = Literal[
    "value",  # the period's one value
    "count",
    "sum",
    "mean",
    "median",
    "percentile",
    "minimum",
    "maximum",
    "share_over",
    "time_weighted_mean",
]


class Part(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    pass


class Filter(Part, frozen=True):
    column: str
    test: Literal["=", "!=", "<", "<=", ">", ">=", "present"] = "="
    value: str | float = ""


class Grouping(Part, frozen=True):
    """By row, `column` (if any) holds each period's key; by day, week or shift, a timestamp or a clock."""

    by: Literal["row", "column", "file", "day", "week", "shift"] = "row"
    column: str = ""
    shift_starts: tuple[str, ...] = ()  # "06:00"
    within: tuple[str, ...] = ()  # further key columns, outermost first: the run, for days within runs
    each_file: bool = False  # files are replications, so a period never spans two of them
    clock_unit: str = ""  # of any clock that is a plain number, hourly breakdowns included
    clock_start: str = "00:00"  # the time of day when such a clock reads zero


class Definition(Part, frozen=True):
    """One number from a period's rows."""

    column: str = ""
    statistic: Statistic = "value"
    since: str = ""  # each row's value is `column` minus this column: the gap between two timestamps
    percentile: float | None = None
    threshold: float | None = None  # in `to_unit`; the share is a percentage
    clock: str = ""  # for a time-weighted mean
    from_unit: str = ""
    to_unit: str = ""


class Breakdown(Part, frozen=True):
    """A labelled row of numbers from a period's rows."""

    by: Literal["category", "hour", "bins", "columns"]
    value: Definition = Definition(statistic="count")
    column: str = ""  # the categories, the timestamp or the clock
    edges: tuple[float, ...] = ()  # of a histogram of `value`
    columns: dict[str, str] = {}  # label: column, where the file has a column for each label
    labels: tuple[str, ...] = ()  # the labels to show, in order; none means all, in natural order


class Context(Part, frozen=True):
    """Text that describes a period, such as its weekday or staffing."""

    column: str
    part: Literal["value", "weekday"] = "value"


class Recipe(Part, frozen=True):
    filters: tuple[Filter, ...] = ()
    period: Grouping = Grouping()
    measures: dict[str, Definition] = {}
    breakdowns: dict[str, Breakdown] = {}
    context: dict[str, Context] = {}
    only_periods: tuple[str, ...] = ()  # keys to keep; none means all


class PeriodData(Struct, frozen=True):
    key: str
    values: dict[str, float | None]
    series: dict[str, dict[str, float | None]] = {}
    context: dict[str, str] = {}
