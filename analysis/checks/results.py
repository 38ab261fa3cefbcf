"""What checks give back. Light enough for any page."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from analysis.checks.settings import Limits
from analysis.explain.explanation import Explanation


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
    verdict: Literal["adequate", "inadequate", "inconclusive", "untested"]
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

    @property
    def outlook(self) -> str:
        return {"adequate": "good", "inadequate": "bad", "inconclusive": "open"}.get(self.verdict, "plain")


class ComparisonResult(Struct, frozen=True):
    verdict: Literal["adequate", "inadequate", "inconclusive", "untested"]
    measures: tuple[MeasureResult, ...]
    detail: object = None  # of a single measure: the whole Comparison


def with_notes(explanation: Explanation, notes: Sequence[str]) -> Explanation:
    return replace(explanation, cautions=(*explanation.cautions, *notes))
