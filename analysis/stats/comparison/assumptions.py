"""Evidence against what a t-test assumes of its periods: independent, and roughly normal."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import stats

from analysis.stats.comparison.sample import Sample
from analysis.stats.independence import Independence, check_independence
from analysis.stats.samples import Floats, is_constant

# A warning should be rare on sound data, so these checks ask for stronger evidence than a verdict does.
WARNING_LEVEL = 0.01
FEWEST_FOR_SHAPIRO, MOST_FOR_SHAPIRO = 4, 5000

Side = Literal["simulated", "real", "differences"]


@dataclass(frozen=True)
class Assumptions:
    side: Side
    n: int
    independence: Independence
    normality_p_value: float | None  # None when it cannot be tested

    @property
    def autocorrelated(self) -> bool:
        return self.independence.verdict == "dependent"

    @property
    def not_normal(self) -> bool:
        return self.normality_p_value is not None and self.normality_p_value <= WARNING_LEVEL


def check_assumptions(sample: Sample, side: Side) -> Assumptions:
    values = sample.array
    independence = check_independence(values, alpha=WARNING_LEVEL)
    return Assumptions(side, sample.n, independence, normality_p_value(values) if sample.sd else None)


def normality_p_value(values: Floats) -> float | None:
    """Shapiro-Wilk. Past 5,000 values, where it is not reliable, on 5,000 evenly spaced quantiles."""
    if values.size < FEWEST_FOR_SHAPIRO or is_constant(values):
        return None
    standard = (values - values.mean()) / values.std()
    if values.size > MOST_FOR_SHAPIRO:
        standard = np.quantile(standard, (np.arange(MOST_FOR_SHAPIRO) + 0.5) / MOST_FOR_SHAPIRO)
    return None if is_constant(standard) else float(stats.shapiro(standard).pvalue)
