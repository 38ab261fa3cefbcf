"""How much larger a new round would have to be to reach a verdict."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtrit

from analysis.stats.samples import Floats
from analysis.stats.turing.accuracy import NO_VARIANCE, Accuracy, wilson

MOST_ADDED = 1000
# A new round's estimate will wander. This much slack leaves about four chances in five of a verdict.
SLACK = float(ndtri(0.9))


@dataclass(frozen=True)
class Shortfall:
    """Either addition would do, unless `both_needed`. None where it may not be enough."""

    more_reports: int | None
    more_experts: int | None
    both_needed: bool
    assumed_accuracy: float


def shortfall(accuracy: Accuracy, *, reports: int, experts: int, alpha: float, margin: float) -> Shortfall:
    """Projects one round's variances. A dip below chance that is not clear is taken to be luck."""
    assumed = max(0.5, float(accuracy.estimate[0]))
    added = np.arange(1.0, MOST_ADDED + 1)
    longer, wider, same = 1 + 2 * added / reports, 1 + added / experts, np.ones_like(added)

    def first_settled(deck_growth: Floats, panel_growth: Floats) -> int | None:
        size, df = _projected(accuracy, reports, experts, deck_growth, panel_growth)
        low, high = wilson(assumed, size, np.asarray(stdtrit(df, 1 - alpha) + SLACK, dtype=np.float64))
        settled = np.flatnonzero((low > 0.5) | ((low >= 0.5 - margin) & (high <= 0.5 + margin)))
        return int(settled[0]) + 1 if settled.size else None

    pairs = first_settled(longer, same)
    # One expert shows nothing of how experts differ.
    more_experts = first_settled(same, wider) if experts > 1 else None
    if pairs is None and more_experts is None and (both := first_settled(wider, wider)):
        return Shortfall(2 * -(-both * reports // (2 * experts)), both, True, assumed)
    return Shortfall(pairs and 2 * pairs, more_experts, False, assumed)


def _projected(
    accuracy: Accuracy, reports: int, experts: int, deck_growth: Floats, panel_growth: Floats
) -> tuple[Floats, Floats]:
    """The larger round's effective number of judgments, and its degrees of freedom."""
    now, cap, estimate = accuracy.report_variance[0], accuracy.most_judgments[0], accuracy.estimate[0]
    report_df, expert_df = reports * deck_growth - 2, np.maximum(experts * panel_growth - 1, 1)
    if now + accuracy.expert_variance[0] < NO_VARIANCE:
        return cap / experts * deck_growth, report_df
    # More experts average away their own noise, but not what they all see in a report.
    noise = min(accuracy.residual_variance[0], now)
    of_reports = (now - noise + noise / panel_growth) / deck_growth
    of_experts = accuracy.expert_variance[0] / panel_growth
    variance = of_reports + of_experts
    size = np.minimum(cap * deck_growth * panel_growth, estimate * (1 - estimate) / variance)
    return size, variance**2 / (of_reports**2 / report_df + of_experts**2 / expert_df)
