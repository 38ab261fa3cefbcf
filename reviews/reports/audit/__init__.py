"""Differences of form between the two sources, which would give a report away whatever the model is like."""

from collections.abc import Sequence

from analysis.tables.recipe import PeriodData
from reviews.reports.audit.flags import Flag
from reviews.reports.style import Style

__all__ = ["Flag", "audit"]


def audit(
    style: Style, real: Sequence[PeriodData], simulated: Sequence[PeriodData], *, paired: bool = False
) -> list[Flag]:
    """Give it every period that could be drawn, so that its flags say nothing of the deck."""
    from reviews.reports.audit.checks import all_flags  # numpy loads only when it is needed

    return list(all_flags(style, (real, simulated), paired)) if real and simulated else []
