"""Differences of form between the two sources, which would give a report away whatever the model is like."""

from collections.abc import Sequence

from msgspec import Struct

from analysis.tables.recipe import PeriodData
from reviews.reports.style import Style


class Flag(Struct, frozen=True):
    code: str  # the same for as long as the fault is, so that an acceptance stays with it
    text: str


def audit(style: Style, real: Sequence[PeriodData], simulated: Sequence[PeriodData]) -> list[Flag]:
    flags = []
    for key, form in style.measures.items():
        in_real, in_simulated = (any(p.values.get(key) is None for p in side) for side in (real, simulated))
        if in_real != in_simulated:
            side = "real" if in_real else "simulated"
            flags.append(
                Flag(f"blanks:{key}", f"{form.label} is sometimes blank, but only on {side} reports.")
            )
    return flags
