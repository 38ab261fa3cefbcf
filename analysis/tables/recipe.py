"""How the rows of a dataset become periods. Plain values: stored with the dataset, written in study files."""

from typing import Literal

from msgspec import Struct
from msgspec.structs import force_setattr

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
    "ratio",  # the column's sum over the sum of `per`
]


class Part(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    pass


class Filter(Part, frozen=True):
    column: str
    test: Literal["=", "!=", "<", "<=", ">", ">=", "present"] = "="
    value: str | float = ""


class Grouping(Part, frozen=True):
    """How rows are divided into runs and periods.

    By row, `column` (if any) holds each period's key; by day, week or shift, a timestamp or a clock.
    Runs come from `run` and `each_file`. Where `run` is not given, the `within` columns name the runs.
    """

    by: Literal["row", "column", "file", "day", "week", "shift"] = "row"
    column: str = ""
    shift_starts: tuple[str, ...] = ()  # "06:00"
    within: tuple[str, ...] = ()  # further key columns, outermost first: the run, for days within runs
    each_file: bool = False  # files are replications, so a period never spans two of them
    clock_unit: str = ""  # of any clock that is a plain number, hourly breakdowns included
    clock_start: str = "00:00"  # the time of day when such a clock reads zero
    run: str = ""  # the column that names the run
    one_run: bool = False  # the modeller says that there are no runs, whatever the columns suggest
    consecutive: bool | None = None  # whether periods follow each other in time; None leaves it to the keys
    rename: dict[str, str] = {}  # a key in `column`: what the other side calls it
    empty_days: bool = False  # by day: one with no rows is a period too, in every run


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
    weight: str = ""  # for a mean: the column that says how much each row counts
    unweighted: bool = False  # the modeller says that each row counts the same, though it is an average
    per: str = ""  # for a ratio, which is a percentage if `to_unit` is %
    complete: bool = False  # a period with a blank cell has no figure


class Breakdown(Part, frozen=True):
    """A labelled row of numbers from a period's rows."""

    by: Literal["category", "hour", "bins", "columns"]
    value: Definition = Definition(statistic="count")
    column: str = ""  # the categories, the timestamp or the clock
    edges: tuple[float, ...] = ()  # of a histogram of `value`
    columns: dict[str, str] = {}  # label: column, where the file has a column for each label
    labels: tuple[str, ...] = ()  # the labels to show, in order; none means all, in natural order
    rename: dict[str, str] = {}  # a category or hour in `column`: the label to give it
    hour_labels: bool = (
        False  # `column` says which hour, so 8 is 08:00 whatever the dataset's clock counts in
    )


class Context(Part, frozen=True):
    """Text that describes a period, such as its weekday or staffing."""

    column: str
    part: Literal["value", "weekday"] = "value"
    rename: dict[str, str] = {}  # a value in `column`: the text to show


class Recipe(Part, frozen=True):
    filters: tuple[Filter, ...] = ()
    period: Grouping = Grouping()
    measures: dict[str, Definition] = {}
    breakdowns: dict[str, Breakdown] = {}
    context: dict[str, Context] = {}
    only_periods: tuple[str, ...] = ()  # keys to keep; none means all


class PeriodData(Struct, frozen=True):
    """The figures of one period in one run."""

    key: str  # unique in its dataset
    values: dict[str, float | None]
    series: dict[str, dict[str, float | None]] = {}
    context: dict[str, str] = {}
    run: str = ""  # empty where the data is one run
    period: str = ""  # the key that runs share, and that matches the real side

    def __post_init__(self) -> None:
        if not self.period:
            force_setattr(self, "period", self.key)


def columns_of(way: Definition | Breakdown | Context) -> set[str]:
    """The columns that a measure, breakdown or piece of context is made from."""
    if isinstance(way, Breakdown):
        return {way.column, *way.columns.values(), *columns_of(way.value)} - {""}
    if isinstance(way, Context):
        return {way.column}
    return {way.column, way.since, way.clock, way.weight, way.per} - {""}


def columns_in(recipe: Recipe) -> set[str]:
    """The columns that make the recipe's periods and figures."""
    names = {recipe.period.column, recipe.period.run, *recipe.period.within} - {""}
    for ways in (recipe.measures, recipe.breakdowns):
        for way in ways.values():
            names |= columns_of(way)
    return names
