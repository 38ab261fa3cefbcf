"""A study file with its defaults filled in and its data files loaded."""

from typing import Any, Literal

from msgspec import Struct

from analysis.tables.read_options import Reading
from analysis.tables.recipe import Recipe


class TolerancePlan(Struct, frozen=True):
    """Bounds on simulated minus real, in the measure's unit or as a percentage of the real mean."""

    lower: float
    upper: float
    percent: bool = False


class MeasurePlan(Struct, frozen=True):
    key: str
    label: str
    unit: str
    decimals: int
    step: float | None
    tolerance: TolerancePlan | None
    primary: bool
    target: float | None  # the real value, where it is one known figure
    one_period: bool  # the target was observed in one period, and is not a constant
    expected: tuple[float, float] | None
    scope: Literal["mean", "behaviour"] = "mean"
    criterion: str = ""


class BreakdownPlan(Struct, frozen=True):
    key: str
    label: str
    unit: str
    decimals: int
    axis_label: str
    step: float | None
    tolerance: TolerancePlan | None = None
    must_pass: bool = True


class ContextPlan(Struct, frozen=True):
    key: str
    label: str


class DataFile(Struct, frozen=True):
    name: str
    content: bytes


class DatasetPlan(Struct, frozen=True):
    name: str
    origin: str
    files: tuple[DataFile, ...]
    reading: Reading
    recipe: Recipe
    independent: bool = False  # of real data: consecutive periods do not affect each other
    find_runs: bool = False  # the file says nothing of runs, so `settled_recipe` looks for them
    files_mirror_real: bool = False  # the real data has as many files, so they may be sites and not runs


class RealPlan(Struct, frozen=True):
    use: Literal["calibration", "validation"]
    dataset: DatasetPlan


class VersionPlan(Struct, frozen=True):
    name: str
    changes: str
    paired: bool  # driven by the real periods' inputs, so periods match by key
    dataset: DatasetPlan
    paired_is_said: bool = True


class StudyPlan(Struct, frozen=True):
    name: str
    slug: str  # empty when the file gives none
    purpose: str
    conditions: str
    period_noun: str
    alpha: float
    beta: float
    measures: tuple[MeasurePlan, ...]
    breakdowns: tuple[BreakdownPlan, ...]
    context: tuple[ContextPlan, ...]
    real: tuple[RealPlan, ...]
    versions: tuple[VersionPlan, ...]  # oldest first
    report_title: str
    layout: tuple[dict[str, Any], ...]
    merged_labels: tuple[str, ...]
    common_labels: tuple[str, ...]
