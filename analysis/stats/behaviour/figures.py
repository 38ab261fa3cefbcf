"""Figures that are stored with a measure's result. No numpy here, so any page can read them."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

Objection = Literal["timing", "spread"]
Criterion = Literal["ashrae-14-monthly", "ashrae-14-hourly", "moriasi-2015", "tag-flows"]
# What a measure's use needs: the right mean alone, or the right timing and spread as well.
Scope = Literal["mean", "behaviour"]
# What makes a measure inadequate: its mean, an objection, or its criterion.
Fault = Literal["high", "low", "timing", "spread", "criterion"]

CRITERIA: dict[Criterion, str] = {
    "ashrae-14-monthly": "ASHRAE Guideline 14, monthly",
    "ashrae-14-hourly": "ASHRAE Guideline 14, hourly",
    "moriasi-2015": "Moriasi and others (2015), river flow",
    "tag-flows": "TAG unit M3.1, link flows",
}


def verdict_words(verdict: str, faults: Sequence[Fault], only_on_average: bool) -> str:
    """For a table's cell. It names the fault where the difference of means would not show it."""
    if only_on_average:
        return "adequate on average"
    if faults and faults[0] not in ("high", "low"):
        return f"inadequate on {' and '.join(faults)}"
    return verdict


class Distance(Struct, frozen=True):
    """How far the model is from the real system once the difference of means is taken out."""

    kind: Objection
    distance: float
    chance: float  # the most that chance would give, at alpha
    p_value: float  # of so large an excess over the tolerance, or over 0 without one
    stands: bool = False  # the distance less `chance` still exceeds the tolerance


class Fit(Struct, frozen=True):
    """The mean run against the real history. A figure that would divide by zero is None."""

    rmse: float
    mae: float
    r_squared: float | None
    nse: float | None
    kge: float | None
    pbias: float | None  # positive when the model is too high
    nmbe: float | None  # positive when the model is too low
    cv_rmse: float | None
    theil_bias: float | None
    theil_variance: float | None
    theil_covariance: float | None


class Envelope(Struct, frozen=True):
    """The global rank envelope test: is the real history more extreme than the runs are?"""

    p_value: float
    runs: int


class Peak(Struct, frozen=True):
    value: float
    period: str


class CriterionResult(Struct, frozen=True):
    name: Criterion
    met: bool | None  # None when it cannot be worked out
    figures: dict[str, float | None] = {}


class Condition(Struct, frozen=True):
    """The difference within one level of context, such as Mondays. A lead, and never a verdict."""

    context: str
    level: str
    periods: int  # real ones
    difference: float | None = None  # None when one side has no period at this level
    low: float | None = None  # None with too few periods
    high: float | None = None
    stands_out: bool = False  # clearly outside the tolerance, though many levels were looked at
