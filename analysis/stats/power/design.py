"""How a comparison's standard error and degrees of freedom follow from the number of runs."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from analysis.errors import InputError

Method = Literal["one-sample", "one-period", "welch", "paired"]

MOST_PERIODS = 1_000_000_000


@dataclass(frozen=True)
class Precision:
    """The standard error of a difference, and its degrees of freedom."""

    se: float
    df: float


@dataclass(frozen=True)
class Design:
    """What a plan needs to know about the runs.

    Args:
        sd: The standard deviation between runs, or between differences when paired.
        method: "one-sample", "one-period", "welch" or "paired".
        real_sd: For Welch only: that between real periods. The default is `sd`.
        real_periods: For Welch only: their number. The default is as many as the runs.

    Example:
        >>> simval.Design(sd=2).precision(runs=16).se
        0.5
    """

    sd: float
    method: Method = "one-sample"
    real_sd: float | None = None
    real_periods: int | None = None

    def __post_init__(self) -> None:
        if self.method not in get_args(Method):
            raise InputError(f"The method must be one of {', '.join(get_args(Method))}, not {self.method!r}.")
        if self.method != "welch" and (self.real_sd is not None or self.real_periods is not None):
            raise InputError(
                "The real periods' number and standard deviation apply only to the Welch method."
            )
        for name, sd in (("standard deviation", self.sd), ("real standard deviation", self.real_sd or 0.0)):
            if sd != 0 and not 1e-100 < sd < 1e100:
                raise InputError(f"The {name} must be a positive number of workable size, not {sd:g}.")
        if not (self.sd or self.real_sd):
            raise InputError(
                "The standard deviation must be above 0: without variation there is nothing to test."
            )
        if self.real_periods is not None and self.real_periods < 2:
            raise InputError(f"The Welch method needs at least 2 real periods, not {self.real_periods}.")
        if (self.real_periods or 0) > MOST_PERIODS:
            raise InputError(f"The number of real periods must be at most {MOST_PERIODS:,}.")

    def precision(self, runs: int) -> Precision:
        if self.method == "one-period":
            return Precision(self.sd * math.sqrt(1 + 1 / runs), runs - 1)
        simulated = self.sd / math.sqrt(runs)
        if self.method != "welch":
            return Precision(simulated, runs - 1)
        periods = self.real_periods or runs
        real = (self.sd if self.real_sd is None else self.real_sd) / math.sqrt(periods)
        se = math.hypot(simulated, real)
        return Precision(se, 1 / ((simulated / se) ** 4 / (runs - 1) + (real / se) ** 4 / (periods - 1)))
