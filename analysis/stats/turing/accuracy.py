"""The panel's balanced accuracy, with an interval that treats both reports and experts as samples.

Everything here works on a stack of rounds, so that planning runs the very code that scores.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from analysis.stats.samples import Floats

Flags = NDArray[np.bool_]

# Real variances are ratios of small whole numbers; anything below this is rounding.
NO_VARIANCE = 1e-15


@dataclass(frozen=True)
class Accuracy:
    """One value per round, NaN where it is undefined."""

    estimate: Floats
    low: Floats
    high: Floats
    report_variance: Floats  # Σ v_g
    residual_variance: Floats  # V_0
    expert_variance: Floats  # V_x
    most_judgments: Floats  # the cap on the effective number of judgments


def gives_both_calls(called_simulated: Any, answered: int) -> Any:
    """Each call at least a tenth of the time: calling everything "real" must not pass a model."""
    return (10 * called_simulated >= answered) & (10 * (answered - called_simulated) >= answered)


def balanced_accuracy(on_real: Flags, on_simulated: Flags, counted: Flags, alpha: float) -> Accuracy:
    """`on_real` and `on_simulated` say which calls were right, by round, expert and report.

    `counted` says, by round and expert, whose calls to use.
    """
    experts = counted.sum(axis=1).astype(np.float64)
    expert_df = np.maximum(experts - 1, 1)
    sizes = np.array([[on_real.shape[2]], [on_simulated.shape[2]]], dtype=np.float64)
    # Too few reports or experts divide by zero, and the NaN that results is the answer.
    with np.errstate(divide="ignore", invalid="ignore"):
        parts = [_one_source(right & counted[:, :, None], experts) for right in (on_real, on_simulated)]
        by_expert, by_source, residuals = (np.stack(part) for part in zip(*parts, strict=True))
        balanced = by_expert.mean(axis=0)
        estimate = balanced.sum(axis=1) / experts
        between_experts = (counted * (balanced - estimate[:, None]) ** 2).sum(axis=1) / expert_df / experts
        of_reports, residual = by_source.sum(axis=0), residuals.sum(axis=0)
        of_experts = np.where(experts > 1, np.maximum(0, between_experts - residual), 0)
        variance = of_reports + of_experts
        flat = variance < NO_VARIANCE
        df = variance**2 / ((by_source**2 / (sizes - 1)).sum(axis=0) + of_experts**2 / expert_df)
        df = np.where(flat, sizes.sum() - 2, df)
        cap = 4 * experts / (1 / sizes).sum()
        effective = np.where(flat, cap / experts, np.minimum(cap, estimate * (1 - estimate) / variance))
        low, high = wilson(estimate, effective, stdtrit(df, 1 - alpha))
    return Accuracy(estimate, low, high, of_reports, residual, of_experts, cap)


def wilson(share: Floats | float, size: Floats, quantile: Floats | float) -> tuple[Floats, Floats]:
    pull = quantile**2 / size
    centre = (share + pull / 2) / (1 + pull)
    reach = np.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return np.maximum(0, centre - reach), np.minimum(1, centre + reach)


def _one_source(right: Flags, experts: Floats) -> tuple[Floats, Floats, Floats]:
    """Each expert's accuracy, v_g, and this source's term of V_0."""
    reports = right.shape[2]
    by_expert, by_report = right.sum(axis=2, dtype=np.float64), right.sum(axis=1, dtype=np.float64)
    total = by_report.sum(axis=1)
    # Sums of squares times the number of cells are whole numbers, and so exact. A 0 or 1 is its own square.
    cells = experts * reports
    of_reports = reports * (by_report**2).sum(axis=1) - total**2
    of_experts = experts * (by_expert**2).sum(axis=1) - total**2
    left_over = cells * total - total**2 - of_reports - of_experts
    report_variance = of_reports / cells / experts / (reports - 1)
    mean_square = left_over / cells / (np.maximum(experts - 1, 1) * (reports - 1))
    return by_expert / reports, report_variance / (4 * reports), mean_square / (4 * cells)
