"""Kolmogorov-Smirnov, Anderson-Darling and chi-square tests, with p-values by parametric bootstrap."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.stats.inputs.counted_values import CountedValues
from analysis.stats.inputs.exact_values import ExactValues
from analysis.stats.inputs.families.base import Distribution
from analysis.stats.samples import Floats

Progress = Callable[[float], None]

VALUES_IN_A_BATCH = 100_000


@dataclass(frozen=True)
class FitTest:
    statistic: float
    p_value: float


@dataclass(frozen=True)
class ChiSquare:
    """`table_p_value` is the textbook's, from the chi-square distribution on `df`."""

    statistic: float
    p_value: float
    cells: int
    df: int
    table_p_value: float


@dataclass(frozen=True)
class Goodness:
    ks: FitTest
    anderson_darling: FitTest
    chi_square: ChiSquare | None
    p_value: float
    resample_size: int


def goodness_of_fit(
    sample: Floats,
    fitted: Distribution,
    *,
    refit: bool,
    step: float,
    resamples: int,
    rng: np.random.Generator,
    progress: Progress,
    cap: float | None = None,
) -> Goodness:
    """Test a sorted sample. With `refit`, each resample has its parameters estimated as the sample's were."""
    data = CountedValues(sample, fitted, refit, step, cap) if step else ExactValues(sample, fitted, refit)
    batch = max(1, VALUES_IN_A_BATCH // data.row_length)
    found = [data.observed[None, :]]
    for done in range(0, resamples, batch):
        found.append(data.resample(rng, min(batch, resamples - done)))
        progress(min(1.0, (done + batch) / resamples))

    df = data.cells - 1 - (len(fitted.parameters) if refit else 0)
    statistics = np.vstack(found)[:, : 3 if df > 0 else 2]
    p_values = np.column_stack([_share_at_least(column) for column in statistics.T])
    ks, anderson, *chi = (
        FitTest(float(s), float(p)) for s, p in zip(statistics[0], p_values[0], strict=True)
    )
    chi_square = None
    if chi:
        table_p_value = float(special.chdtrc(df, max(0.0, chi[0].statistic)))
        chi_square = ChiSquare(chi[0].statistic, chi[0].p_value, data.cells, df, table_p_value)
    # Three chances to reject would exceed alpha, so the least p-value is itself ranked among the resamples'.
    least = p_values.min(axis=1)
    return Goodness(ks, anderson, chi_square, float(np.mean(least <= least[0])), data.resample_size)


def _share_at_least(statistics: Floats) -> Floats:
    """For each, the share that are as large. Near-ties and failed refits count in the fit's favour."""
    known = np.where(np.isnan(statistics), np.inf, statistics)
    return (known.size - np.searchsorted(np.sort(known), known * (1 - 1e-7) - 1e-9)) / known.size
