"""What checks give back. Light enough for any page."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from analysis.checks.settings import Limits
from analysis.explain.explanation import Explanation
from analysis.stats.behaviour.figures import (
    Condition,
    CriterionResult,
    Distance,
    Envelope,
    Fault,
    Fit,
    Objection,
    Peak,
    Scope,
    verdict_words,
)

RowVerdict = Literal["adequate", "inadequate", "inconclusive", "untested"]

OUTLOOKS = {"adequate": "good", "inadequate": "bad", "inconclusive": "open"}


class Outcome(Struct, frozen=True):
    verdict: str
    result: object
    explanation: Explanation


class MeasureResult(Struct, frozen=True):
    """One measure taken alone. Figures that could not be worked out are None, and `problem` says why."""

    key: str
    label: str
    unit: str
    primary: bool
    verdict: RowVerdict
    method: str = ""
    reason: str = ""
    problem: str = ""
    fails_overall: bool = False
    simulated_mean: float | None = None
    real_mean: float | None = None
    difference: float | None = None
    low: float | None = None  # of the interval that the verdict rests on
    high: float | None = None
    level: float | None = None
    tolerance: Limits | None = None  # in the measure's unit
    # A check made by the textbook rules has none of what follows.
    summary: str = ""  # one sentence: what is off, and by how much
    faults: tuple[Fault, ...] = ()
    only_on_average: bool = False  # a pass, though single periods are, or may be, too far out
    runs: int | None = None
    periods: int | None = None  # real ones that were used
    matched: bool = False
    interval_from: str = ""  # the widest of the intervals: see `stats.behaviour.intervals.Source`
    scope: Scope = "mean"
    objections: tuple[Objection, ...] = ()
    distances: tuple[Distance, ...] = ()
    varies: Literal["too much", "too little", ""] = ""  # single values; empty where the SDs are alike
    area: float | None = None
    fit: Fit | None = None
    envelope: Envelope | None = None
    inside_central_90: float | None = None  # the share of real periods inside the runs' central 90%
    simulated_peak: Peak | None = None
    real_peak: Peak | None = None
    criterion: CriterionResult | None = None
    conditions: tuple[Condition, ...] = ()  # largest difference first

    @property
    def outlook(self) -> str:
        return OUTLOOKS.get(self.verdict, "plain")

    @property
    def verdict_words(self) -> str:
        return verdict_words(self.verdict, self.faults, self.only_on_average)


class SlotResult(Struct, frozen=True):
    """One hour or category of a breakdown. With too few values it is untested."""

    name: str
    verdict: RowVerdict
    simulated_mean: float | None = None
    real_mean: float | None = None
    difference: float | None = None
    low: float | None = None
    high: float | None = None
    periods: int = 0
    fails_overall: bool = False  # still inadequate when alpha is shared among the slots


class BreakdownResult(Struct, frozen=True):
    key: str
    label: str
    unit: str
    verdict: RowVerdict
    slots: tuple[SlotResult, ...] = ()
    tolerance: Limits | None = None  # as stated. Only a breakdown that has one counts in the verdict
    fails_overall: bool = False
    summary: str = ""
    problem: str = ""
    must_pass: bool = True  # False: it counts only if it is shown to be out

    @property
    def outlook(self) -> str:
        return OUTLOOKS.get(self.verdict, "plain")


class ComparisonResult(Struct, frozen=True):
    verdict: RowVerdict
    measures: tuple[MeasureResult, ...]
    detail: object = None  # of a single measure: the whole textbook Comparison
    breakdowns: tuple[BreakdownResult, ...] = ()
    looks: int = 1


def with_notes(explanation: Explanation, notes: Sequence[str]) -> Explanation:
    return replace(explanation, cautions=(*explanation.cautions, *notes))
