"""The one rule that turns a round's figures into a verdict."""

from typing import Literal

from analysis.errors import InputError
from analysis.stats.samples import require_risk

Verdict = Literal["distinguishable", "indistinguishable", "inconclusive"]

# With one report of a source, a result is about that report and not about the model.
FEWEST_OF_A_SOURCE = 2


def require_settings(alpha: float, margin: float, seed: int) -> None:
    require_risk(alpha, "alpha")
    if not 0 < margin < 0.5:
        raise InputError(f"margin must be above 0 and below 0.5 (0.15 means 35% to 65% right), not {margin}.")
    require_seed(seed)


def require_seed(seed: int) -> None:
    if seed < 0:
        raise InputError(f"seed must be 0 or more, not {seed}.")


def within_margin(low: float, high: float, margin: float) -> bool:
    """False for an undefined (NaN) interval."""
    return low >= 0.5 - margin and high <= 0.5 + margin


def decide(
    *,
    enough_reports: bool,
    panel_can_tell: bool,
    near_chance: bool,
    an_expert_can_tell: bool,
    controls_missed: bool = False,
) -> Verdict:
    if not enough_reports:
        return "inconclusive"
    if panel_can_tell:
        return "distinguishable"
    if near_chance and not an_expert_can_tell and not controls_missed:
        return "indistinguishable"
    return "inconclusive"
