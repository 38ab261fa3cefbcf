"""Figures that are stored with a measure's result. No numpy here, so any page can read them."""

from typing import Literal

from msgspec import Struct

Objection = Literal["timing", "spread"]
Criterion = Literal["ashrae-14-monthly", "ashrae-14-hourly", "moriasi-2015", "tag-flows"]


class Distance(Struct, frozen=True):
    """How far the model is from the real system once the difference of means is taken out."""

    kind: Objection
    distance: float
    chance: float  # the most that chance would give, at alpha
    p_value: float | None = None  # of an excess over the tolerance this large; None without a tolerance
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
